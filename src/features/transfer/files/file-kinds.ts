// What a file's name says. It only decides what goes unread; content decides the format.
import { hasPictureExtension } from '../../../notes/pictures/file-name';
import { ATTACHMENT } from '../import/findings';
import { extensionOf, nameOf, type SourceFile } from './source-file';

const among = (extensions: string) => {
  const known = new Set(extensions.split(' '));
  return ({ path }: SourceFile) => known.has(extensionOf(path));
};

export const namedAsZip = among('zip bear2bk bearnote textpack');
export const namedAsTar = among('tar tgz gz jex');
export const namedAsArchive = (file: SourceFile) => namedAsZip(file) || namedAsTar(file);
export const namedAsText = among('md markdown mdown mkd mkdn mdx txt text');
export const namedAsHtml = among('html htm xhtml');
export const namedAsJson = among('json');
export const namedAsXml = among('enex xml');
export const namedAsPicture = ({ path }: SourceFile) => hasPictureExtension(path);
const namedAsTable = among('csv tsv');
const namedAsAttachment = among(
  'heic bmp tif tiff ico mp3 m4a aac amr 3gp wav ogg flac mp4 mov ' +
    'webm mkv pdf rtf doc docx xls xlsx ppt pptx odt ods odp pages numbers key epub exe dmg',
);
const namedAsOtherArchive = among('7z rar bz2 xz zst tbz txz');

/** Joplin keeps attachments of any kind, even markdown and zips, under their ids. */
export const namedAsJoplinResource = ({ path }: SourceFile) =>
  /(^|\/)(resources|\.resource)\/[\da-f]{32}(\.[^/]*)?$/.test(path);
/** A note, but just as well a tag, a notebook or a revision. */
export const namedAsJoplinItem = ({ path }: SourceFile) => /(^|\/)[\da-f]{32}\.md$/.test(path);

export const EXPORT_INSTEAD = 'Export the notes from their app as Markdown, text or HTML.';

const HIDDEN =
  /(^|\/)(__MACOSX|node_modules|\.[^./][^/]*)\/|(^|\/)(\.[^./][^/]*|Thumbs\.db|desktop\.ini)$/i;

/** The name to report for a system file: a hidden folder is named once, not file by file. */
export function hiddenPart({ path, label, picked }: SourceFile): string | undefined {
  const hidden = HIDDEN.exec(path);
  if (!hidden || (picked && !/^\.(DS_Store|_)/.test(path))) return undefined;
  return label.slice(0, label.length - path.length + hidden.index + hidden[0].length);
}

/** Why a file is not even opened. One that the user picked gets the benefit of the doubt. */
export function reasonToLeave(file: SourceFile): string | undefined {
  if (namedAsTable(file)) return 'A table or database. Flyleaf keeps notes only.';
  if (namedAsOtherArchive(file)) return 'Not a zip or a tar. Unpack it and import the folder.';
  if (namedAsAttachment(file) || /\.textbundle\/assets\//i.test(file.path)) return ATTACHMENT;
  const kinds = [namedAsArchive, namedAsText, namedAsHtml, namedAsJson, namedAsXml];
  if (file.picked || !extensionOf(file.path) || kinds.some((is) => is(file))) return undefined;
  return `Not a kind of file that Flyleaf reads. ${EXPORT_INSTEAD} To import it as text, choose it by itself.`;
}

/** Whether the file is one note, or the twin of one; the indexes that exports add are not. */
export function standsForNote(file: SourceFile): boolean {
  const index = /^(index\.html|archive_browser\.html|Labels\.txt)$/.test(nameOf(file.path));
  return !index && !namedAsJoplinItem(file) && (namedAsText(file) || namedAsHtml(file));
}
