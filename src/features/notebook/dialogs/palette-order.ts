import { comparable } from '../../../notes/search/comparable';
import { suggest } from '../../../notes/search/suggestions';

interface Named {
  title: string;
  destructive?: boolean;
}

/** Its verb is typed in full: "del" may as well be the middle of "Model". */
const isClearlyNamed = ({ title }: Named, typed: string) =>
  comparable(typed)
    .split(/\s+/)
    .includes(comparable(title).split(' ')[0] ?? '');

/**
 * The choices that match, best first, and then the `fallbacks`. Enter takes the first, so one that
 * is destructive comes last of all unless it is clearly named.
 */
export function paletteOrder<Choice extends Named>(
  choices: Choice[],
  typed: string,
  fallbacks: Choice[],
): Choice[] {
  const matches = suggest(choices, ({ title }) => title, typed);
  const isRisky = (choice: Choice) => choice.destructive && !isClearlyNamed(choice, typed);
  return [...matches.filter((it) => !isRisky(it)), ...fallbacks, ...matches.filter(isRisky)];
}
