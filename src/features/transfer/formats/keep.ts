import { hasPictureExtension } from '../../../notes/pictures/file-name';
import { markdownLink, oneLine } from '../../../notes/syntax/plain-text';
import { normalizeText } from '../../../notes/text';
import { ARCHIVED_TAG } from '../../../notes/transferred';
import { passOver, type Reading } from '../files/file-set';
import { identityLink } from '../identity/identity';
import { identityPath } from '../identity/zip-names';
import { editorHtmlBody } from '../import/editor-html';
import { ATTACHMENT } from '../import/findings';
import { isYes, jsonFields, listOf, stringOf, type JsonFields } from '../import/json-fields';
import { folderOf, nameOf, withoutExtension, type SourceFile } from '../files/source-file';
import { attachmentMark } from '../pictures/marks';
import type { AttachedPicture, NotePictures } from '../pictures/note-pictures';
import { NOT_AMONG_FILES, pictureIn, type PictureFiles } from '../pictures/picture-files';
import { withKeepFormats } from './keep-formats';

const SIGNS = ['textcontent', 'listcontent', 'usereditedtimestampusec', 'createdtimestampusec'];
const FORMATS_LEFT_OUT = 'Its formatted copy has other words, so its plain text was imported.';

export const isKeepNote = (json: JsonFields) => SIGNS.some((key) => key in json);

const objectsIn = (list: unknown) => listOf(list).map(jsonFields);

type Words = (plain: unknown, html: unknown) => string;

function taskLine({ text, texthtml, ischecked }: JsonFields, words: Words): string {
  return `- [${isYes(ischecked) ? 'x' : ' '}] ${words(text, texthtml).replace(/\r?\n/g, '\n  ')}`;
}

function formattedWords(plain: unknown, html: unknown, { file, findings }: Reading): string {
  const text = normalizeText(stringOf(plain));
  if (typeof html !== 'string' || !html) return text;
  if (!text.trim()) return editorHtmlBody(html).body;
  const formatted = withKeepFormats(text, html);
  if (formatted === undefined) findings.notice(file.label, FORMATS_LEFT_OUT);
  return formatted ?? text;
}

function picturesOf(note: SourceFile, names: string[]): NotePictures {
  function pictureNamed(name: string, files: PictureFiles): AttachedPicture {
    // Takeout often lists `.jpeg` and writes `.jpg`.
    const spellings = [name, name.replace(/\.jpeg$/i, '.jpg'), name.replace(/\.jpg$/i, '.jpeg')];
    const source = spellings.map((spelling) => files.find(spelling, note)).find(Boolean);
    const absent = { name, read: () => Promise.reject(new Error(NOT_AMONG_FILES)) };
    return { ...(source ? pictureIn(source) : absent), keys: [name] };
  }
  return {
    marks: names.map((name) => ({ name, key: name })),
    attached: (files) => names.map((name) => pictureNamed(name, files)),
  };
}

export function readKeepNote(json: JsonFields, reading: Reading): void {
  const { file, files, findings } = reading;
  const folder = folderOf(file.label);
  const contentIn = (words: Words) => [
    words(json.textcontent, json.textcontenthtml),
    objectsIn(json.listcontent)
      .map((item) => taskLine(item, words))
      .join('\n'),
  ];
  const plain = contentIn(stringOf);
  // Keep shows a card for each address; it stays when the address is deleted from the text.
  const links = objectsIn(json.annotations)
    .map(({ title, url }) => ({ title: stringOf(title), url: stringOf(url) }))
    .filter(({ url }) => url && !plain.some((text) => text.includes(url)));
  const attachments = objectsIn(json.attachments).map(({ filepath }) => stringOf(filepath));
  for (const name of attachments.filter((name) => !hasPictureExtension(name))) {
    if (!files.left.has(folder + name)) findings.skip(`${file.label}: ${name}`, ATTACHMENT);
  }
  const labels = listOf(json.labels).map((label) => stringOf(jsonFields(label).name ?? label));
  const bodyWith = (content: string[], link: typeof markdownLink) =>
    [
      ...content,
      ...links.map(({ title, url }) => link(title, url)),
      ...attachments.map(attachmentMark),
    ]
      .filter(Boolean)
      .join('\n\n');

  findings.add(file.label, {
    // The folder's name depends on the account's language.
    path: `keep/${stringOf(json.createdtimestampusec) || nameOf(identityPath(file))}`,
    title: oneLine(stringOf(json.title)),
    body: bodyWith(
      contentIn((text, html) => formattedWords(text, html, reading)),
      markdownLink,
    ),
    identity: { body: bodyWith(plain, identityLink) },
    tags: isYes(json.isarchived) ? [...labels, ARCHIVED_TAG] : labels,
    archived: isYes(json.isarchived),
    created: json.createdtimestampusec,
    modified: json.usereditedtimestampusec,
    pinned: isYes(json.ispinned),
    trashed: isYes(json.istrashed),
    pictures: picturesOf(file, attachments.filter(hasPictureExtension)),
  });

  const twin = `${withoutExtension(file.label)}.html`;
  passOver(reading, twin, 'A second copy of a Keep note, which was read from its JSON file.');
  passOver(reading, `${folder}Labels.txt`, 'Keep’s list of labels. Each note brings its own.');
  passOver(reading, `${folderOf(folder.slice(0, -1))}archive_browser.html`, 'Takeout’s index.');
}
