import { groupBy } from '../../../base/group-by';
import {
  checkbox,
  editorHtmlToMarkdown,
  type Converted,
  type MakeMark,
} from '../import/editor-html';
import { attachmentMark } from '../pictures/marks';
import { mediaKey, type Resource } from './evernote-pictures';

export interface EvernoteTask {
  title: string;
  /** As release 1 worded it. */
  identityTitle: string;
  done: boolean;
  /** The placeholder in the content where it belongs. */
  group: string;
}

export interface EvernoteContent {
  enml: string;
  tasks: EvernoteTask[];
  attachments: Resource[];
}

/** Evernote keeps its own features in style properties such as `--en-checked`. */
function feature(element: Element, name: string): string | undefined {
  const style = element.getAttribute('style') ?? '';
  return new RegExp(`-en-${name}\\s*:\\s*([^;]*)`, 'i').exec(style)?.[1]?.trim();
}

/** To an HTML parser, `<en-todo/>` opens an element and a DTD's declarations are text. */
export function asHtml(enml: string): string {
  return enml
    .slice(Math.max(0, enml.search(/<en-note/i)))
    .replace(/<(?!br\b)([a-z][\w-]*)(\s[^<>]*)?\/>/gi, '<$1$2></$1>')
    .replace(/<(\/?)en-note/gi, '<$1div');
}

function convertBoxes(root: HTMLElement): void {
  for (const todo of root.querySelectorAll('en-todo')) {
    const checked = todo.getAttribute('checked')?.toLowerCase() === 'true';
    todo.replaceWith(checkbox(todo, checked), ...todo.childNodes);
  }
  for (const item of root.querySelectorAll('li[style*="en-checked" i]')) {
    const line = item.firstChild?.nodeName === 'DIV' ? item.children[0] : item;
    line?.prepend(checkbox(item, feature(item, 'checked')?.toLowerCase() === 'true'));
  }
}

function convertCode(root: HTMLElement): void {
  for (const block of root.querySelectorAll('div[style*="en-codeblock" i]')) {
    const code = root.ownerDocument.createElement('pre');
    const language = feature(block, 'codeblockLanguage') ?? feature(block, 'syntaxLanguage');
    if (language) code.setAttribute('data-language', language);
    while (block.firstChild) code.append(block.firstChild);
    for (const line of code.querySelectorAll('div:not(:has(*))')) {
      // Evernote indents with no-break spaces.
      line.textContent = line.textContent.replaceAll('\u00a0', ' ');
    }
    block.replaceWith(code);
  }
}

function placeTasks(root: HTMLElement, tasks: EvernoteTask[]): void {
  const listOf = (group: EvernoteTask[]) => {
    const list = root.ownerDocument.createElement('ul');
    for (const { title, done } of group) {
      list.appendChild(root.ownerDocument.createElement('li')).append(checkbox(root, done), title);
    }
    return list;
  };
  const groups = groupBy(tasks, ({ group }): string | undefined => group);
  for (const placeholder of root.querySelectorAll('[style*="en-task-group" i]')) {
    const id = feature(placeholder, 'id');
    placeholder.replaceWith(listOf(groups.get(id) ?? []));
    groups.delete(id);
  }
  root.append(listOf([...groups.values()].flat()));
}

/** The content refers to an attachment by a hash of its bytes, which are not read yet. */
function markAttachments(
  root: HTMLElement,
  { attachments }: EvernoteContent,
  mark: MakeMark,
): void {
  for (const media of root.querySelectorAll('en-media')) {
    const type = media.getAttribute('type') ?? 'file';
    const [only, another] = attachments.filter((attachment) => attachment.type === type);
    const key = mediaKey(media.getAttribute('hash') ?? '', type);
    media.replaceWith(mark(only && !another ? only.name : type, key));
  }
}

/** `secrets` counts the stretches of encrypted text, which had to be left out. */
export function evernoteMarkdown(content: EvernoteContent): Converted & { secrets: number } {
  let secrets = 0;
  const converted = editorHtmlToMarkdown(asHtml(content.enml), (root, mark, asRelease1) => {
    const encrypted = root.querySelectorAll('en-crypt');
    secrets = encrypted.length;
    for (const secret of encrypted) secret.replaceWith(attachmentMark('encrypted text'));
    markAttachments(root, content, mark);
    convertBoxes(root);
    convertCode(root);
    const worded = (task: EvernoteTask) =>
      asRelease1 ? { ...task, title: task.identityTitle } : task;
    placeTasks(root, content.tasks.map(worded));
  });
  return { ...converted, secrets };
}
