import { definitionsIn, passagesOf } from './passages';
import { shownText } from './shown-text';

export { titleKey, UNTITLED } from './title-key';

const SHOWN_LENGTH = 160;
/** Marks are stripped from this much of a passage, so a huge one costs no more than a short one. */
const READ_LENGTH = 5000;
const PASSAGES_READ = 40;
const ORNAMENT = /^(?:[-=*_|: ]{3,}|\$\$)$/;
/** Code is matched only to be passed over. */
const SHIFTED_NUMBER = /`[^`]*`|<(su[bp])>([\d+−-]{1,20})<\/\1>/g;
const SIGNS = '0123456789+−-';
const SHIFTED_SIGNS = { sup: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻', sub: '₀₁₂₃₄₅₆₇₈₉₊₋₋' };

/** A title is bare text, in which `10<sup>8</sup>` would read as 108. Links and search fold these. */
const withShiftedDigits = (text: string) =>
  text.replace(SHIFTED_NUMBER, (whole, tag?: 'sup' | 'sub', number: string = '') =>
    tag ? number.replace(/./g, (sign) => SHIFTED_SIGNS[tag].charAt(SIGNS.indexOf(sign))) : whole,
  );

function firstLines(text: string, count: number): string[] {
  const lines: string[] = [];
  const definitions = definitionsIn(text);
  let read = 0;
  for (const passage of passagesOf(text)) {
    const { kind } = passage.block;
    // Front matter is data about the note, not its first line.
    if (kind === 'front-matter') continue;
    // A comment that was cut short would not be seen to end.
    if (kind !== 'comment') passage.text = passage.text.slice(0, READ_LENGTH);
    if (kind !== 'code') passage.text = withShiftedDigits(passage.text);
    for (const shown of shownText(passage, definitions).split('\n')) {
      const line = shown.replace(/\s+/g, ' ').trim().slice(0, SHOWN_LENGTH).toWellFormed();
      if (line && !ORNAMENT.test(line) && lines.push(line) === count) return lines;
    }
    if (++read === PASSAGES_READ) break;
  }
  return lines;
}

/** The first line that has words, without marks. Empty if there is none. */
export const titleOf = (text: string): string => firstLines(text, 1)[0] ?? '';

/** The line after the title. */
export const excerptOf = (text: string): string => firstLines(text, 2)[1] ?? '';

/** One line of markdown as it reads, wherever in its note it stood. */
export const plainLine = (line: string): string => titleOf(line.trimStart());
