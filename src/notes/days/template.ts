import { frontMatterOf } from '../syntax/passages';
import { plainLine, titleKey } from '../syntax/title';

export const TEMPLATE_TITLE = 'Daily template';

const TEMPLATE_KEY = titleKey(TEMPLATE_TITLE);

/** A web page does not count, whatever it calls itself. */
export const isTemplate = ({ title, url }: { title: string; url?: string }): boolean =>
  !url && titleKey(title) === TEMPLATE_KEY;

/** Only what is the same on every device: a time or a weekday's name would not be. */
const PLACEHOLDER = /\{\{ *(?:date|title) *\}\}/gi;

const UNDERLINE = /^ {0,3}(?:=+|-+) *$/;
const hasText = (line: string) => line.trim() !== '';

function withoutTitle(lines: string[]): string[] {
  const at = lines.findIndex((line) => isTemplate({ title: plainLine(line) }));
  if (at < 0) return lines;
  const isUnderlined = !lines[at]?.startsWith('#') && UNDERLINE.test(lines[at + 1] ?? '');
  return lines.toSpliced(at, isUnderlined ? 2 : 1);
}

const trimmed = (lines: string[]) =>
  lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);

/** The lines that a template puts above a day's heading, and below it. */
export function fillTemplate(template: string, day: string) {
  const text = template.replace(PLACEHOLDER, day);
  const frontMatter = frontMatterOf(text);
  const lines = trimmed(withoutTitle(text.slice(frontMatter.length).split('\n')));
  // Templates from other apps write the heading themselves.
  const repeatsHeading = lines[0]?.trim() === `# ${day}`;
  return {
    above: frontMatter ? frontMatter.split('\n') : [],
    below: repeatsHeading ? trimmed(lines.slice(1)) : lines,
  };
}
