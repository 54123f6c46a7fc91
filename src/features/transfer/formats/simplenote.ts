import { normalizeText } from '../../../notes/text';
import { decodeText } from '../files/encoding';
import { passOver, type Reading } from '../files/file-set';
import {
  isYes,
  jsonFields,
  listOf,
  nameInFile,
  stringOf,
  type JsonFields,
} from '../import/json-fields';
import { NOTE_FILE_BYTES } from '../import/limits';
import { attempt } from '../import/read-text';
import { extensionOf, folderOf, readBytes } from '../files/source-file';
import { splitTags } from './markdown';

const TWIN = 'A second copy of a note in Simplenote’s JSON file.';

export const isSimplenote = (json: JsonFields) => 'activenotes' in json || 'trashednotes' in json;

/** Each note is there again as a `.txt`: above `source/`, or anywhere if the user moved things. */
async function passOverTwins(contents: unknown[], reading: Reading): Promise<void> {
  const folder = folderOf(reading.file.label);
  const root = folder.replace(/(?<=^|\/)source\/$/i, '');
  const texts = [root, `${root}trash/`]
    .flatMap((place) => reading.files.unclaimedIn(place))
    .filter(({ path, size }) => extensionOf(path) === 'txt' && size <= NOTE_FILE_BYTES);
  const keyOf = (text: unknown) => normalizeText(String(text)).trim();
  const known = new Set(root === folder && texts.length > 0 ? contents.map(keyOf) : []);
  for (const file of texts) {
    await reading.findings.pause();
    const text = root === folder && keyOf(decodeText(await readBytes(file)).text);
    if (text === false || known.has(text) || known.has(keyOf(text.replace(/\nTags:\n.*$/, '')))) {
      passOver(reading, file.label, TWIN);
    }
  }
}

export async function readSimplenote(json: JsonFields, reading: Reading): Promise<void> {
  const { file, findings } = reading;
  const active = listOf(json.activenotes);
  const items = [...active, ...listOf(json.trashednotes)];
  findings.expect({ notes: items.length });
  if (items.length === 0) return findings.skip(file.label, 'It holds no notes.');
  const contents: unknown[] = [];
  for (const [index, item] of items.entries()) {
    const { id, content, creationdate, lastmodified, pinned, tags } = jsonFields(item);
    const name = nameInFile(file.label, index, content);
    await attempt(findings, name, () => {
      if (content === undefined) throw new Error('It has no “content”.');
      contents.push(content);
      findings.add(name, {
        path: `simplenote/${stringOf(id)}`,
        body: stringOf(content),
        tags: splitTags(Array.isArray(tags) ? tags.map(stringOf) : stringOf(tags)),
        created: creationdate,
        modified: lastmodified,
        pinned: isYes(pinned),
        trashed: index >= active.length,
        addresses: [`simplenote://note/${stringOf(id)}`],
      });
    });
  }
  await passOverTwins(contents, reading);
}
