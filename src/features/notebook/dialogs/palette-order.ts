// Loaded when the palette opens, so that its matching stays out of the start-up bundle.
import { comparable } from '../../../notes/search/comparable';
import { createNameFinder } from '../../../notes/search/name-finder';
import type { Summary } from '../../../notes/summary';
import { UNTITLED } from '../../../notes/syntax/title-key';

interface Named {
  title: string;
  /** The other name by which a note was found. */
  alias?: string;
  destructive?: boolean;
  inEditor?: boolean;
}

export const noteFinder = (notes: readonly Summary[]) =>
  createNameFinder(notes, ({ title, aliases = [] }) => [title || UNTITLED, ...aliases]);

/** Its verb is typed in full: "del" may as well be the middle of "Model". */
const isClearlyNamed = ({ title }: Named, typed: string) =>
  comparable(typed)
    .split(/[\s:]+/)
    .includes(comparable(title).split(/[ :]/)[0] ?? '');

/** One word that matches only by a slip may be no slip: "reading" is not "Heading". */
const isGuessed = ({ title }: Named, typed: string) =>
  !/\s/.test(typed) && !comparable(title).includes(comparable(typed));

/**
 * The choices that match, best first, and then the `fallbacks`. Enter takes the first, so one that
 * is destructive comes last of all unless it is clearly named, as does a guess at the editor's.
 */
export function paletteOrder<Choice extends Named>(
  choices: Choice[],
  typed: string,
  fallbacks: Choice[],
): Choice[] {
  const find = createNameFinder(choices, ({ title, alias }) => [alias ?? title]);
  const matches = find(typed).map(({ item }) => item);
  const isRisky = (choice: Choice) =>
    choice.destructive
      ? !isClearlyNamed(choice, typed)
      : choice.inEditor && isGuessed(choice, typed);
  return [...matches.filter((it) => !isRisky(it)), ...fallbacks, ...matches.filter(isRisky)];
}
