import { runReader } from '../runs';
import { textOf, type Line, type Part } from './lines';

/** Each number in a line, once for each of its digits' labels. */
function numbersIn(parts: Part[]): string[][] {
  const read = runReader(parts.flatMap(({ runs }) => runs));
  let passed = 0;
  return [...textOf(parts).matchAll(/\d{2,}/g)].map(({ 0: digits, index }) => {
    read(index - passed);
    passed = index + digits.length;
    return read(digits.length).flatMap(({ writer, offset, length }) =>
      Array.from({ length }, (_, at) => `${writer} ${offset + at} ${digits}`),
    );
  });
}

/**
 * Whether a woven line has a number that neither side has in that place. Text alone cannot tell:
 * in "from 850 to 900", 950 and 800 weave to a second 850.
 */
export function blendsANumber(group: Line[], woven: Part[][]): boolean {
  const written = new Set(group.flatMap(({ parts }) => numbersIn(parts).flat()));
  return woven.flatMap(numbersIn).some((digits) => !digits.some((digit) => written.has(digit)));
}
