import { counted } from '../../../base/counted';
import { aliasesOf } from '../../../notes/syntax/aliases';
import { keysOfTitle } from '../../../notes/syntax/links';
import { relinker } from '../../../notes/syntax/relink';
import { titleKey, titleOf } from '../../../notes/syntax/title';
import { applyEdits, runBulk } from '../../../state/bulk-actions';
import type { Notebook } from '../../../state/notebook';
import type { Notice } from '../../../state/notices';
import type { OnProgress } from '../../../storage/edits/portions';
import { readHeads } from '../../../storage/notes/heads';
import { summariesLinkingTo } from '../../../storage/notes/summaries-by-title';
import { forgetTitles, formerTitlesOf, rememberTitle } from './former-titles';

/** The tab's watch on the note's title. */
interface TitleWatch {
  /** Whether the title is being typed. */
  isUnsettled(): boolean;
  /** Links are about to be written to it. */
  onUpdate(): unknown;
}

const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
const linksInNotes = (counts: number[]) =>
  `${counted(sum(counts), 'link')} in ${counted(counts.length, 'note')}`;

/** The links that a note's renaming has cut, as things stand now. Nothing if there are none. */
async function findCutLinks({ store, list, open }: Notebook, id: string) {
  await open.saver.settle();
  const [head] = await readHeads(store, [id]);
  if (!head || head.version.deleted) return undefined;
  const former = formerTitlesOf(id);
  const linking = await Promise.all(
    former.flatMap(keysOfTitle).map((key) => summariesLinkingTo(store, key)),
  );
  const ids = [...new Set(linking.flat().map((summary) => summary.id))];
  if (ids.length === 0) return undefined;

  await list.loadAll();
  const { text } = head.version;
  const title = titleOf(text);
  const others = list.rows.value.filter((row) => row.id !== id);
  const relink = relinker(
    { title, aliases: aliasesOf(text) },
    former.map((it) => ({ title: it })),
    others,
  );
  const counts = (await readHeads(store, ids))
    .map(({ version }) => relink(version.text).length)
    .filter(Boolean);
  const isShared = others.some((other) => titleKey(other.title) === titleKey(title));
  return counts.length > 0 ? { title, ids, counts, relink, isShared } : undefined;
}

/** Why an offer that was made has nothing to do now. */
function whyNoLinks({ list }: Notebook, id: string): string {
  const former = formerTitlesOf(id).map(titleKey);
  const heir = list.rows.value.find((row) => row.id !== id && former.includes(titleKey(row.title)));
  return heir
    ? `No link was changed: another note is now titled “${heir.title}”, and they lead there.`
    : 'No links are left to update.';
}

/** All is looked at anew, as the title and the linking notes may have changed since the offer. */
async function rewriteLinks(notebook: Notebook, id: string, onProgress: OnProgress) {
  const cut = await findCutLinks(notebook, id);
  // The writer may be typing on in the title, and then this one is not the last.
  if (cut?.title) rememberTitle(id, cut.title);
  const counts = new Map<string, number>();
  function change(text: string, _fields: unknown, linking: string) {
    const splices = cut?.relink(text) ?? [];
    if (splices.length > 0) counts.set(linking, splices.length);
    return { splices };
  }
  function done(notes: number) {
    if (counts.size === 0) return whyNoLinks(notebook, id);
    // A note could not take its change.
    if (notes < counts.size) return `Updated the links in ${counted(notes, 'note')}.`;
    return `Updated ${linksInNotes([...counts.values()])}.`;
  }
  return applyEdits(notebook, { ids: cut?.title ? cut.ids : [], change, done }, onProgress);
}

async function updateLinks(notebook: Notebook, id: string, title: TitleWatch): Promise<void> {
  title.onUpdate();
  await runBulk(notebook, 'Updating links', (onProgress) => rewriteLinks(notebook, id, onProgress));
  // After a failure, the next tab offers what is left.
  if (!(await findCutLinks(notebook, id)) && !title.isUnsettled()) forgetTitles(id);
}

/** The notice that offers `Update links` for a renamed note, if any link needs it. */
export async function offerFor(
  notebook: Notebook,
  id: string,
  title: TitleWatch,
): Promise<Notice | undefined> {
  const cut = await findCutLinks(notebook, id);
  if (title.isUnsettled()) return undefined;
  if (!cut) forgetTitles(id);
  // A note without a title cannot be linked to, but is likely to get one.
  if (!cut?.title) return undefined;
  const use = sum(cut.counts) === 1 ? 'uses' : 'use';
  const warning = cut.isShared ? ' Another note has the new title too.' : '';
  return {
    message: `${linksInNotes(cut.counts)} still ${use} the old title of “${cut.title}”.${warning}`,
    action: { label: 'Update links', run: () => updateLinks(notebook, id, title) },
    lasting: true,
    onDismiss: () => forgetTitles(id),
  };
}
