// A note is nothing but its text, so a title and tags from elsewhere have to be written into it.
import { escapeMarkdown, oneLine } from '../../../notes/syntax/plain-text';
import { frontMatterOf, passagesOf } from '../../../notes/syntax/passages';
import { shownText } from '../../../notes/syntax/shown-text';
import { tagsOf } from '../../../notes/syntax/tags';
import { plainLine, titleKey, titleOf } from '../../../notes/syntax/title';

const LONGEST_TAG = 100;

/** A lesser heading is the first of several parts, such as "Morning" in a diary, and no title. */
export function opensWithTitle(text: string): boolean {
  const start = text.trimStart().slice(0, 4000);
  const [first] = passagesOf(start);
  if (first?.block.kind !== 'heading' || first.block.size !== 1) return false;
  const upToItsEnd = start.slice(0, first.at + first.text.length);
  const isFirstLine = first.block.containers.length === 0 && !upToItsEnd.includes('\n');
  return isFirstLine && /[^\s#]/.test(shownText(first));
}

export function withTitle(title: string, body: string): string {
  const line = oneLine(title);
  if (!line) return body;
  const heading = `# ${plainLine(`# ${line}`) === line ? line : escapeMarkdown(line)}`;
  if (!body.trim()) return heading;
  const present = titleKey(titleOf(body));
  if (present === titleKey(line) || present === titleKey(plainLine(`# ${line}`))) return body;
  return `${heading}\n\n${body.replace(/^\n+/, '')}`;
}

/** The nearest thing to `label` that can follow a `#`; empty if there is none. */
export function tagOf(label: string): string {
  const name = label.trim().replace(/^#+/, '').normalize();
  const plain = (name.match(/[\p{L}\p{M}\p{N}_/-]+/gu) ?? []).join('-');
  const isTag = (tag: string) => tagsOf(`a #${tag}`)[0]?.length === tag.length;
  const trimmed = plain.replace(/^[/-]+|[/_-]+$/g, '').replace(/[/-]{2,}/g, '-');
  return (trimmed && [name, trimmed, `tag-${trimmed}`.slice(0, LONGEST_TAG)].find(isTag)) || '';
}

export function withTags(text: string, tags: string[]): string {
  if (tags.length === 0) return text;
  const absentFrom = (note: string) => {
    const present = new Set(tagsOf(note).map((tag) => tag.toLowerCase()));
    return [...new Set(tags)].filter((tag) => !present.has(tag.toLowerCase()));
  };
  const line = absentFrom(text)
    .map((tag) => `#${tag}`)
    .join(' ');
  if (!line) return text;
  const tagged = `${text.trimEnd()}\n\n${line}`.trimStart();
  if (absentFrom(tagged).length === 0) return tagged;
  // The text ends inside a code block that was never closed.
  return text.replace(/^(?= {0,3}(```|~~~))/m, `${line}\n\n`);
}

/** Front matter stays on top, where other apps expect it, unless it would become the title. */
export function withProperties(text: string, properties: string | undefined): string {
  if (properties === undefined) return text;
  const yaml = properties.trim();
  const body = text.replace(/^\n+/, '');
  if (!yaml) return body;
  const onTop = `---\n${yaml}\n---\n${text}`;
  if (titleOf(onTop) === titleOf(body)) return onTop;
  const fence = yaml.includes('```') ? '~~~~' : '```';
  return `${body.trimEnd()}\n\n${fence}yaml\n${yaml}\n${fence}\n`;
}

/** Takes the lines of one property out of what `withProperties` made. */
export function withoutProperty(text: string, property: string): string {
  const lines = `\n${property}\n`;
  const isOnTop = frontMatterOf(text).includes(lines);
  const at = isOnTop ? text.indexOf(lines) : text.lastIndexOf(lines);
  if (at < 0) return text;
  const rest = text.slice(0, at) + text.slice(at + lines.length - 1);
  if (!isOnTop) return rest.replace(/\n```yaml\n+```\n$/, '');
  // The key that is first now may be one that front matter cannot open with.
  const end = frontMatterOf(text).length - (text.length - rest.length);
  return withProperties(rest.slice(end + 1), rest.slice('---'.length, end - '---'.length));
}
