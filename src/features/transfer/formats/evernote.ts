import { linkTarget } from '../../../notes/syntax/plain-text';
import { decodeChunks } from '../files/encoding';
import type { Reading } from '../files/file-set';
import { ATTACHMENT, type Findings } from '../import/findings';
import { nameInFile } from '../import/json-fields';
import { attempt } from '../import/read-text';
import { embeddedPictures, isEmbedded } from '../pictures/embedded';
import type { Mark, NotePictures } from '../pictures/note-pictures';
import {
  asHtml,
  evernoteMarkdown,
  type EvernoteContent,
  type EvernoteTask,
} from './evernote-content';
import { isPicture, ResourceReader, resourcePictures, type Resource } from './evernote-pictures';
import { childrenOf, enexNotes, textAt, type XmlElement } from './evernote-xml';

export const ENEX = /^\s*(<[?!][^>]*>\s*|\]>\s*)*<(en-export[\s>]|!doctype en-export)/i;

/** Flyleaf has no reminders or due dates, so they are kept as words. */
function inWords(label: string, date: string): string {
  return (
    date &&
    `${label} ${date.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)\d\dZ$/, '$1-$2-$3 $4:$5 UTC')}`
  );
}

/** For a date that was never set, Evernote may write the first or the last that it can hold. */
const ifSet = (date: string) =>
  /^([+-]?\d{9,}T|19700101T000000Z|0+(T|$))/i.test(date) ? '' : date;

function tasksOf(note: XmlElement): EvernoteTask[] {
  const weightOf = (task: XmlElement) => textAt(task, 'sortweight');
  return childrenOf(note, 'task')
    .sort((a, b) => Number(weightOf(a) > weightOf(b)) - Number(weightOf(a) < weightOf(b)))
    .map((task) => ({
      title: textAt(task, 'title') + inWords(', due', ifSet(textAt(task, 'duedate'))),
      identityTitle: textAt(task, 'title') + inWords(', due', textAt(task, 'duedate')),
      done: textAt(task, 'taskstatus').toLowerCase() === 'completed',
      group: textAt(task, 'taskgroupnotelevelid'),
    }));
}

function resourcesOf(note: XmlElement): Resource[] {
  return childrenOf(note, 'resource').map((resource) => {
    const type = textAt(resource, 'mime');
    const name = textAt(resource, 'resource-attributes', 'file-name') || type || 'file';
    return { name, type, data: childrenOf(resource, 'data')[0]?.data };
  });
}

function picturesOf(
  { enml, attachments }: EvernoteContent,
  marks: Mark[],
  reader: ResourceReader,
): NotePictures {
  for (const resource of attachments.filter(isPicture)) reader.expect(resource);
  // Only a web clip has pictures in its content, so only a clip's content is held on to.
  const html = marks.some(isEmbedded) ? asHtml(enml) : '';
  return {
    marks,
    async *attached() {
      yield* resourcePictures(attachments, marks, reader);
      yield* embeddedPictures(marks, () => html);
    },
  };
}

function addNote(note: XmlElement, name: string, findings: Findings, reader: ResourceReader): void {
  if (note.damage) throw new Error(note.damage);
  if (childrenOf(note, 'content')[0]?.children.length) {
    throw new Error('Its content is not wrapped in CDATA, as Evernote writes it.');
  }
  const leaveOut = (part: string, reason = ATTACHMENT) => findings.skip(`${name}: ${part}`, reason);
  const attachments = resourcesOf(note);
  for (const attachment of attachments) if (!isPicture(attachment)) leaveOut(attachment.name);
  const content = { enml: textAt(note, 'content'), tasks: tasksOf(note), attachments };
  const source = textAt(note, 'note-attributes', 'source-url');
  const sourceLine = /^https?:/i.test(source) && `Source: <${linkTarget(source)}>`;
  const reminder = textAt(note, 'note-attributes', 'reminder-time');
  const created = findings.date(name, textAt(note, 'created'));
  const { body, identity, marks, secrets } = evernoteMarkdown(content);
  if (secrets > 0)
    leaveOut('encrypted text', 'Encrypted in Evernote. Decrypt it there and export again.');
  const withDetails = (text: string, date: string) =>
    [text, inWords('Reminder:', date), sourceLine].filter(Boolean).join('\n\n');
  findings.add(name, {
    path: `evernote/${created ?? ''}`,
    title: textAt(note, 'title'),
    body: withDetails(body, ifSet(reminder)),
    identity: { body: withDetails(identity, reminder) },
    tags: childrenOf(note, 'tag').map(({ text }) => text),
    created,
    modified: textAt(note, 'updated'),
    addresses: [],
    pictures: picturesOf(content, marks, reader),
  });
}

export async function readEvernote({ file, findings }: Reading): Promise<void> {
  const chunks = decodeChunks(file.chunks(), (doubt) => findings.notice(file.label, doubt));
  const found: XmlElement[] = [];
  // Converting is the slow part, so a file over a limit is refused before any of it.
  await attempt(findings, file.label, async () => {
    for await (const { notes, kept } of enexNotes(chunks)) {
      await findings.pause();
      found.push(...notes);
      findings.spend('text', kept);
      findings.expect({ notes: found.length });
    }
    if (found.length === 0) throw new Error('It holds no notes.');
  });
  const reader = new ResourceReader(file, findings.pause);
  for (const [index, note] of found.entries()) {
    const name = nameInFile(file.label, index, textAt(note, 'title'));
    await attempt(findings, name, () => addNote(note, name, findings, reader));
    note.children = [];
  }
}
