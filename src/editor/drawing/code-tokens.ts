import hljs from 'highlight.js/lib/common';
import type { Stretch } from './painting';

/** The preview's colours, by highlight.js's names for what it finds. */
const COLOURS = Object.entries({
  comment: 'comment quote meta',
  keyword: 'keyword name selector-tag section type',
  string: 'string regexp addition',
  number: 'number literal symbol built_in deletion',
  name: 'title attr attribute variable selector-class',
  plain: 'subst',
});
const COLOUR_OF = new Map(
  COLOURS.flatMap(([colour, names]) => names.split(' ').map((name) => [name, colour] as const)),
);

const PART = /<span class="(?:hljs-)?([^" ]*)[^"]*">|<\/span>|\n|[^<\n]+/g;

/** The coloured stretches of each line of a code block. None in a language that is not known. */
export function tokensOf(source: string, language: string): Stretch[][] {
  if (!hljs.getLanguage(language)) return [];
  let line: Stretch[] = [];
  const lines = [line];
  const open: (string | undefined)[] = [];
  let at = 0;
  for (const [part, name] of hljs.highlight(source, { language }).value.matchAll(PART)) {
    if (name !== undefined) open.push(COLOUR_OF.get(name) ?? open.at(-1));
    else if (part === '</span>') open.pop();
    else if (part === '\n') {
      lines.push((line = []));
      at = 0;
    } else {
      const [from, colour] = [at, open.at(-1)];
      at += part.replace(/&[^;]+;/g, '&').length;
      if (colour && colour !== 'plain') line.push([from, at, `hue-${colour}`]);
    }
  }
  return lines;
}
