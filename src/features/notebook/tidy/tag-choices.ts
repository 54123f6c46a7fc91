// The pickers for tagging the chosen notes, and for changing a tag in every note.
import { counted } from '../../../base/counted';
import { suggest } from '../../../notes/search/suggestions';
import type { Splice } from '../../../notes/splice';
import { addTag, isTagName, isWithin, removeTag } from '../../../notes/tidy/tag-edits';
import { renamedTag, renameTag } from '../../../notes/tidy/tag-edits';
import { countFamilies } from '../../../notes/tidy/tag-tree';
import { applyEdits, editMany, runBulk, type ManyEdits } from '../../../state/bulk-actions';
import type { Notebook } from '../../../state/notebook';
import { foldEdits } from '../../../storage/edits/change-notes';
import { allSummaries } from '../../../storage/notes/summaries';
import { called, idsOf, type Chosen } from './chosen';
import { show, type Choice, type Picker } from './shown';

const MOST_CHOICES = 50;
const NOT_A_TAG = 'A tag has a letter and no spaces, as in #plan, #to-read or #work/q3.';

const nameIn = (typed: string) => typed.trim().replace(/^#/, '').normalize();
const ofText = (edit: (text: string) => Splice[]) => (text: string) => ({ splices: edit(text) });

async function tagsInUse({ list, open }: Notebook): Promise<Map<string, number>> {
  await open.saver.settle();
  await list.loadAll();
  await list.refresh([open.note.id]);
  return new Map(countFamilies(list.rows.value));
}

const matching = (tags: Iterable<string>, name: string) =>
  suggest([...new Set(tags)], (tag) => tag, name).slice(0, MOST_CHOICES);

export async function tagNotes(notebook: Notebook, notes: Chosen): Promise<void> {
  const known = await tagsInUse(notebook);
  const ids = idsOf(notes);
  const own = new Set(notes.flatMap(({ tags }) => tags));
  const allHave = (tag: string) => notes.every(({ tags }) => tags.includes(tag.toLowerCase()));

  const adding = (tag: string): Choice => ({
    title: `Add #${tag}`,
    aside: known.has(tag.toLowerCase()) ? undefined : 'New tag',
    run: () =>
      editMany(notebook, {
        ids,
        change: ofText((text) => addTag(text, tag)),
        doing: 'Tagging',
        done: (count) => (count > 0 ? `Added #${tag} to ${called(notes, count)}.` : 'No change.'),
      }),
  });
  const removing = (tag: string): Choice => ({
    title: `Remove #${tag}`,
    destructive: true,
    run: () =>
      editMany(notebook, {
        ids,
        change: ofText((text) => removeTag(text, (name) => name.toLowerCase() === tag)),
        doing: 'Removing the tag',
        done: (count) => `Removed #${tag} from ${called(notes, count)}.`,
      }),
  });

  function choices(typed: string): Choice[] {
    const name = nameIn(typed);
    const others = matching(known.keys(), name).filter((tag) => tag !== name.toLowerCase());
    const added = [...(isTagName(name) ? [name] : []), ...others].filter((tag) => !allHave(tag));
    const removals = matching(own, name).map(removing);
    // With the very tag on all of them already, Enter must not add a longer one.
    return name && !allHave(name)
      ? [...added.map(adding), ...removals]
      : [...removals, ...added.map(adding)];
  }
  const title = `Tag ${called(notes)}`;
  show({ picker: { title, label: 'Tag', choices, whenNone: NOT_A_TAG } });
}

/** Of the notes as they are stored now: the list may be behind on what was just typed or synced. */
function editFamily(notebook: Notebook, family: string, edits: Omit<ManyEdits, 'ids'>) {
  return runBulk(notebook, edits.doing, async (onProgress) => {
    await foldEdits(notebook.store);
    const tagged = (await allSummaries(notebook.store)).filter(({ tags }) =>
      tags.some((tag) => isWithin(tag, family)),
    );
    return applyEdits(notebook, { ...edits, ids: idsOf(tagged) }, onProgress);
  });
}

async function rename(notebook: Notebook, family: string, to: string, isMerge: boolean) {
  const what = isMerge ? `Merged #${family} into #${to}` : `Renamed #${family} to #${to}`;
  const changed = await editFamily(notebook, family, {
    change: ofText((text) => renameTag(text, family, to)),
    doing: 'Renaming the tag',
    done: (count) => `${what} in ${counted(count, 'note')}.`,
  });
  if (changed.length === 0) return;
  // A search for the old name would now find nothing.
  const { typed } = notebook.search;
  typed.value = typed.value.replace(/(?<=(?:^|\s)-?#)\S+/g, (tag) => renamedTag(tag, family, to));
}

function familyPicker(notebook: Notebook, family: string, known: Map<string, number>): Picker {
  const aside = counted(known.get(family) ?? 0, 'note');
  const hasChildren = [...known.keys()].some((tag) => tag !== family && isWithin(tag, family));
  const named = `#${family}${hasChildren ? ' and the tags under it' : ''}`;

  function renaming(to: string): Choice {
    const isMerge = known.has(to.toLowerCase()) && to.toLowerCase() !== family;
    const title = isMerge ? `Merge into #${to}` : `Rename to #${to}`;
    return { title, aside, run: () => rename(notebook, family, to, isMerge) };
  }
  const removing: Choice = {
    title: `Remove ${named}`,
    aside,
    destructive: true,
    run: () =>
      editFamily(notebook, family, {
        change: ofText((text) => removeTag(text, (name) => isWithin(name, family))),
        doing: 'Removing the tag',
        done: (count) => `Removed #${family} from ${counted(count, 'note')}.`,
      }),
  };

  function choices(typed: string): Choice[] {
    const name = nameIn(typed);
    if (!name) return [removing];
    const others = matching(known.keys(), name).filter(
      (tag) => tag !== family && tag !== name.toLowerCase(),
    );
    return [...(isTagName(name) ? [name] : []), ...others].map(renaming);
  }
  return { title: `Rename ${named}`, label: 'New name', choices, whenNone: NOT_A_TAG };
}

/** Offers to rename, merge or remove `family`. Without one, it first asks which tag. */
export async function changeTag(notebook: Notebook, family?: string): Promise<void> {
  const known = await tagsInUse(notebook);
  if (family) return show({ picker: familyPicker(notebook, family, known) });
  const choices = (typed: string) =>
    matching(known.keys(), nameIn(typed)).map((tag) => ({
      title: `#${tag}`,
      aside: counted(known.get(tag) ?? 0, 'note'),
      run: () => show({ picker: familyPicker(notebook, tag, known) }),
    }));
  const whenNone = known.size > 0 ? 'No tag has those letters.' : 'No note has a tag yet.';
  show({ picker: { title: 'Rename or remove a tag', label: 'Tag', choices, whenNone } });
}
