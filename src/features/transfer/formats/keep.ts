import { markdownLink, oneLine } from '../../../notes/syntax/plain-text';
import { passOver, type Reading } from '../files/file-set';
import { identityLink } from '../identity/identity';
import { ATTACHMENT } from '../import/findings';
import { isYes, jsonFields, listOf, stringOf, type JsonFields } from '../import/json-fields';
import { attachmentMark } from '../import/note-text';
import { folderOf, nameOf, withoutExtension } from '../files/source-file';

const SIGNS = ['textcontent', 'listcontent', 'usereditedtimestampusec', 'createdtimestampusec'];

export const isKeepNote = (json: JsonFields) => SIGNS.some((key) => key in json);

const objectsIn = (list: unknown) => listOf(list).map(jsonFields);

function taskLine({ text, ischecked }: JsonFields): string {
  return `- [${isYes(ischecked) ? 'x' : ' '}] ${stringOf(text).replace(/\r?\n/g, '\n  ')}`;
}

export function readKeepNote(json: JsonFields, reading: Reading): void {
  const { file, files, findings } = reading;
  const folder = folderOf(file.label);
  const text = stringOf(json.textcontent);
  const tasks = objectsIn(json.listcontent).map(taskLine).join('\n');
  // Keep shows a card for each address; it stays when the address is deleted from the text.
  const links = objectsIn(json.annotations)
    .map(({ title, url }) => ({ title: stringOf(title), url: stringOf(url) }))
    .filter(({ url }) => url && !text.includes(url) && !tasks.includes(url));
  const attachments = objectsIn(json.attachments).map(({ filepath }) => stringOf(filepath));
  for (const name of attachments) {
    if (!files.left.has(folder + name)) findings.skip(`${file.label}: ${name}`, ATTACHMENT);
  }
  const labels = listOf(json.labels).map((label) => stringOf(jsonFields(label).name ?? label));
  const bodyWith = (link: typeof markdownLink) =>
    [
      text,
      tasks,
      ...links.map(({ title, url }) => link(title, url)),
      ...attachments.map(attachmentMark),
    ]
      .filter(Boolean)
      .join('\n\n');

  findings.add(file.label, {
    // The folder's name depends on the account's language.
    path: `keep/${stringOf(json.createdtimestampusec) || nameOf(file.path)}`,
    title: oneLine(stringOf(json.title)),
    body: bodyWith(markdownLink),
    identity: { body: bodyWith(identityLink) },
    tags: isYes(json.isarchived) ? [...labels, 'archived'] : labels,
    created: json.createdtimestampusec,
    modified: json.usereditedtimestampusec,
    pinned: isYes(json.ispinned),
    trashed: isYes(json.istrashed),
  });

  const twin = `${withoutExtension(file.label)}.html`;
  passOver(reading, twin, 'A second copy of a Keep note, which was read from its JSON file.');
  passOver(reading, `${folder}Labels.txt`, 'Keep’s list of labels. Each note brings its own.');
  passOver(reading, `${folderOf(folder.slice(0, -1))}archive_browser.html`, 'Takeout’s index.');
}
