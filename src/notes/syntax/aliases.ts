import { frontMatterOf } from './passages';
import { itemsOf, propertiesOf, unquoted } from './properties';

const MOST = 100;
const LONGEST = 160;

/** The other names that a note's front matter gives it, as a list or with commas between them. */
export function aliasesOf(text: string): string[] {
  const aliases = propertiesOf(frontMatterOf(text))
    .filter(({ key }) => /^alias(?:es)?\s*$/i.test(key))
    .flatMap(
      (property) =>
        itemsOf(property) ?? itemsOf({ ...property, value: `[${property.value}]` }) ?? [],
    )
    .map((item) => unquoted(item.trim()).trim())
    .filter((alias) => alias.length <= LONGEST && !/^(?:|~|null)$/.test(alias));
  return [...new Set(aliases)].slice(0, MOST);
}
