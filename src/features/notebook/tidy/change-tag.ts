import { holdInput } from '../../../state/input/hold-input';
import { loadTidy, type Command } from '../commands';

/** Without a tag, it first asks which. */
export const changeTag = (tag?: string): Command => ({
  title: 'Rename or remove a tag',
  run: (notebook) => holdInput(loadTidy().then((it) => it.changeTag(notebook, tag))),
});
