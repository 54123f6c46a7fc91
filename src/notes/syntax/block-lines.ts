import { BEFORE_TEXT, readBlock, type Block, type LineAhead } from './blocks';

export interface Line {
  /** The offset of the line in its text. */
  at: number;
  text: string;
}

/** Reads no further into the text than its caller does. */
export function* blockLines(text: string): Generator<Line & { block: Block }> {
  const lines: string[] = [];
  let index = 0;
  let unread = 0;
  const ahead: LineAhead = (distance) => {
    while (lines.length <= index + distance) {
      if (unread > text.length) return undefined;
      const lineBreak = text.indexOf('\n', unread);
      const end = lineBreak < 0 ? text.length : lineBreak;
      lines.push(text.slice(unread, end));
      unread = end + 1;
    }
    return lines[index + distance];
  };
  let block = BEFORE_TEXT;
  for (let at = 0, line; (line = ahead(0)) !== undefined; at += line.length + 1, index++) {
    block = readBlock(block, line, ahead);
    yield { at, text: line, block };
  }
}
