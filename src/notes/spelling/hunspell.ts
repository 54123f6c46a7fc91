// Hunspell's two files, and what nspell needs done to them. nspell spells out every form of every
// word when it loads, and knows only part of the format.

/** The text of an `.aff` file and of its `.dic` file. */
export interface Hunspell {
  aff: string;
  dic: string;
}

export interface Prepared extends Hunspell {
  /** Whether the language joins words freely, as German does. */
  compounds: boolean;
  /** Whether it puts `l'` and the like before its words, as French does. */
  elides: boolean;
}

const fieldsOf = (line: string) => line.trim().split(/\s+/);

/** The entries of a `.dic` file, less their count, comments and grammar notes. */
export const entriesOf = (dic: string): string[] =>
  dic
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.replace(/(?:\t| [a-z]{2}:).*/, '').trim())
    .filter(Boolean);

/** The flags of the prefixes that are all elisions. */
function elisionsIn(rules: string[][]): Set<string | undefined> {
  const prefixes = rules.filter(
    ([name, , , added]) => name === 'PFX' && !/^\d+$/.test(added ?? ''),
  );
  const isElision = ([, , , added = '']: string[]) => /['’]/.test(added.split('/')[0] ?? '');
  return new Set(prefixes.filter(isElision).map(([, flag]) => flag));
}

export function prepare({ aff, dic }: Hunspell): Prepared {
  const rules = aff.split('\n').map(fieldsOf);
  const elisions = elisionsIn(rules);
  // `AF` lines give numbers to sets of flags. The first says how many follow.
  const aliases = rules.filter(([name]) => name === 'AF').map(([, flags]) => flags);
  const unalias = (entry: string) =>
    aliases.length > 0
      ? entry.replace(/\/(\d+)$/, (_all, at) => `/${aliases[Number(at)] ?? ''}`)
      : entry;

  const kept = rules.flatMap((fields) => {
    const [name = '', flag] = fields;
    // nspell would reject "Haus" because the "Haus" of "Haustür" is listed too.
    if (/^(?:AF|AM|COMPOUNDRULE|ONLYINCOMPOUND)$/.test(name)) return [];
    // These would multiply the number of forms by six.
    if (name === 'PFX' && elisions.has(flag)) return [];
    return (name === 'PFX' || name === 'SFX' ? fields.map(unalias) : fields).join(' ');
  });
  return {
    aff: `${kept.join('\n')}\n#`,
    dic: ['0', ...entriesOf(dic).map(unalias)].join('\n'),
    compounds: rules.some(([name]) => name === 'COMPOUNDFLAG' || name === 'COMPOUNDBEGIN'),
    elides: elisions.size > 0,
  };
}
