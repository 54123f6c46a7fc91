const SYLLABLES = 'an be ca de el fo gi ha in jo ka le mi no or pa qui re sé ta un ve wa yo'.split(
  ' ',
);

/** Numbers in [0, 1), the same for the same seed. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A markdown note of exactly `length` characters: paragraphs, headings, tasks, tags and links. */
export function noteText(title: string, length: number, seed = 0): string {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const some = (count: number, make: () => string) => Array.from({ length: count }, make);
  const word = () => some(1 + below(3), () => SYLLABLES[below(SYLLABLES.length)]).join('');
  const words = (count: number) => some(count, word).join(' ');
  const blocks = [
    () => `${words(20 + below(40))}.`,
    () => `${words(15)} **${words(2)}** ${words(15)} #tag${below(40)} ${words(8)}.`,
    () => `${words(12)} [${word()}](https://example.com/${word()}) \`${word()}\` ${words(12)}.`,
    () => `## ${words(3)}`,
    () => some(3, () => `- [${below(2) ? 'x' : ' '}] ${words(5)}`).join('\n'),
  ];
  let text = `# ${title}`;
  while (text.length < length) text += `\n\n${blocks[below(blocks.length)]()}`;
  return text.slice(0, length);
}

/** `Note 1` to `Note <count>`, of 2 KB each. */
export const ordinaryNotes = (count: number) =>
  Array.from({ length: count }, (_, index) => noteText(`Note ${index + 1}`, 2048, index));

export const END_OF_PARAGRAPH = 'in the garden. ';

const SECTION = `## Plans for the week

We met in the **morning** to talk about [the new house](https://example.com/house), and agreed to recieve the keys before anyone starts work ${END_OF_PARAGRAPH}

- [ ] Ask the *builder* when the roof will be done #house
  - Bring the ==drawings== and [[the list]]

> Measure twice and cut once.

| Room | Colour |
| --- | --- |
| Kitchen | white |

\`\`\`js
const rooms = 4;
\`\`\`

`;

/** English with a misspelt word and all that the editor draws, of about `length` characters. */
export const draftText = (title: string, length: number) =>
  `# ${title}\n\n${SECTION.repeat(Math.round(length / SECTION.length))}`;
