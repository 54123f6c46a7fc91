import { memoryStore } from '../../tests/storage/memory-store';
import { fileOf, png } from '../../tests/storage/sample-pictures';
import { pictureLink } from '../notes/pictures/links';
import { changeNotes } from '../storage/edits/change-notes';
import { createNote } from '../storage/notes/note-commands';
import { dropPicture, receivePicture } from '../storage/pictures/pictures';
import { awaitedPictures } from '../storage/pictures/waiting';
import { createPictureSource } from './pictures';

test('what is known of a picture follows it as it is announced, arrives and goes', async () => {
  const store = await memoryStore();
  const source = createPictureSource(store, (hear) => ((store.announce = hear), () => undefined));
  const file = fileOf(png(1));
  const kinds = () => [file, 'map.png'].map((target) => source.known(target).kind);
  async function after(step) {
    const heard = new Promise((resolve) => source.onChange(resolve));
    await step();
    await heard;
    return kinds();
  }

  await Promise.all([source.find(file), source.find('map.png')]);
  expect(kinds()).toEqual(['missing', 'missing']);
  const announce = () => awaitedPictures.update(store, () => ({ [file]: 'on-its-way' }));
  expect(await after(announce)).toEqual(['on-its-way', 'missing']);
  const name = () => changeNotes(store, (it) => createNote(it, pictureLink(file, 'Map.png')));
  expect(await after(name)).toEqual(['on-its-way', 'on-its-way']);
  expect(await after(() => receivePicture(store, file, png(1)))).toEqual(['stored', 'stored']);
  expect(source.known('map.png')).toEqual({ kind: 'stored', file, width: 8, height: 6 });
  expect(await after(() => dropPicture(store, file))).toEqual(['on-its-way', 'on-its-way']);
});
