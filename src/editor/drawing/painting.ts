// Turns nested stretches of a line into the flat run of styles that CodeMirror draws.
import type { Mode, StringStream } from 'codemirror';

/** CodeMirror leaves the rest of a longer line unstyled. */
export const STYLED_LENGTH = 10_000;

/** Each word of a style is a class once `cm-` is put before it. */
export type Stretch = [from: number, to: number, style: string];

/** The style of a line up to each offset, in order. */
export type Painting = [to: number, style: string | null][];

/** Stretches may hold each other but not cross. Of two that are equal, the first is the outer. */
export function paint(stretches: Stretch[]): Painting {
  const painting: Painting = [];
  const around: Painting = [];
  const paintTo = (to: number) => {
    if (to > (painting.at(-1)?.[0] ?? 0)) painting.push([to, around.at(-1)?.[1] ?? null]);
  };
  const closeBefore = (at: number) => {
    for (let last; (last = around.at(-1)) && last[0] <= at; around.pop()) paintTo(last[0]);
  };
  for (const [from, to, style] of stretches.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    if (from >= to || !style) continue;
    closeBefore(from);
    paintTo(from);
    const outer = around.at(-1)?.[1];
    // Emphasis can nest without end, and its classes must not grow with it.
    around.push([to, outer ? [...new Set(`${outer} ${style}`.split(' '))].join(' ') : style]);
  }
  closeBefore(Infinity);
  return painting;
}

export function overlayOf(
  stretchesOf: (line: string, stream: StringStream) => Stretch[],
): Mode<unknown> {
  let painting: Painting = [];
  let next = 0;
  return {
    token(stream) {
      if (stream.sol()) {
        painting = paint(stretchesOf(stream.string.slice(0, STYLED_LENGTH), stream));
        next = 0;
      }
      const [to, style] = painting[next++] ?? [stream.string.length, null];
      stream.pos = to;
      return style;
    },
  };
}
