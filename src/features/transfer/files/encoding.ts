import { analyse } from 'chardet';

export interface Encoding {
  name: string;
  /** What the user should know, when the encoding is not certain. */
  doubt?: string;
}

const latin1 = new TextDecoder('latin1');
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Exactly these bytes as text, or undefined if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

function canonical(name: string | undefined): string | undefined {
  try {
    return name && new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

/** For looking at the start of a file: one character a byte, whatever the encoding. */
const peek = (bytes: Uint8Array) => latin1.decode(bytes.subarray(0, 1024));

function wideEncoding(head: string): string | undefined {
  if (head.startsWith('\xff\xfe\0\0') || head.startsWith('\0\0\xfe\xff')) {
    throw new Error('Saved as UTF-32, which browsers cannot read. Save it as UTF-8.');
  }
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  // With no byte-order mark, spaces and Latin letters put zeros on one side of each pair.
  let even = 0;
  let odd = 0;
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (head[at] === '\0') even++;
    if (head[at + 1] === '\0') odd++;
  }
  if (Math.max(even, odd) < head.length / 16 || head.includes('\0\0\0')) return undefined;
  if (odd > even * 8) return 'utf-16le';
  return even > odd * 8 ? 'utf-16be' : undefined;
}

const DECLARATION = /(?:<\?xml[^>]*encoding|<meta[^>]*charset)\s*=\s*["']?([\w-]+)/i;
const LATIN = ['windows-1252', 'windows-1250', 'iso-8859-2', 'windows-1254'];
/** How much surer chardet must be of another Latin encoding than of the commonest. */
const LATIN_MARGIN = 1.5;

/** chardet takes short Western texts for almost anything, so the shape of the bytes narrows it. */
function guess(bytes: Uint8Array): string {
  const from = Math.max(0, bytes.findIndex((byte) => byte > 127) - 1024);
  const sample = bytes.subarray(from, from + 16_384);
  const high = String.fromCharCode(...sample).match(/[\x80-\xff]+/g) ?? [];
  const accentsOnly = high.join('').length < high.length * 2;
  const matches = analyse(sample)
    .map(({ name, confidence }) => ({ name: canonical(name) ?? '', confidence }))
    .filter(({ name }) => name && !name.startsWith('utf'));
  const western = matches.find(({ name }) => name === 'windows-1252')?.confidence ?? 0;
  const best = matches.find(({ name, confidence }) =>
    LATIN.includes(name)
      ? confidence > Math.max(western * LATIN_MARGIN, 25) && high.length > 8
      : !accentsOnly || confidence > 80,
  );
  return best?.name ?? 'windows-1252';
}

/** `partial` says that more bytes follow, so the last character may be cut. */
function encodingOf(bytes: Uint8Array, partial = false): Encoding {
  const head = peek(bytes);
  const wide = wideEncoding(head);
  if (wide) return { name: wide };
  if (decodeUtf8(bytes) !== undefined) return { name: 'utf-8' };

  const lenient = new TextDecoder().decode(bytes.subarray(0, 1 << 22), { stream: partial });
  const broken = lenient.split('\ufffd').length - 1;
  if (partial && broken === 0) return { name: 'utf-8' };
  const sound = lenient.replace(/[\0-\x7f\ufffd]+/g, '').length;
  if (head.startsWith('\xef\xbb\xbf') || sound > broken * 2) {
    return { name: 'utf-8', doubt: 'Some bytes are not valid UTF-8 and now read “�”.' };
  }
  const declared = canonical(DECLARATION.exec(head)?.[1]);
  if (declared && !declared.startsWith('utf')) return { name: declared };
  const name = guess(bytes);
  return { name, doubt: `Not UTF-8, so read as ${name}. If letters are wrong, save it as UTF-8.` };
}

export function decodeText(bytes: Uint8Array, partial = false): { text: string; doubt?: string } {
  const { name, doubt } = encodingOf(bytes, partial);
  const decoder = new TextDecoder(name);
  // As a stream, because Node's other path takes windows-1252 for Latin-1.
  return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), doubt };
}

/** For files too large to hold. While they are plain ASCII, the encoding is still open. */
export async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array>,
  onDoubt: (doubt: string) => void,
): AsyncGenerator<string> {
  let decoder = new TextDecoder();
  let settled = false;
  for await (const chunk of chunks) {
    if (!settled && (chunk.includes(0) || decodeUtf8(chunk)?.length !== chunk.length)) {
      const { name, doubt } = encodingOf(chunk, true);
      if (doubt) onDoubt(doubt);
      decoder = new TextDecoder(name);
      settled = true;
    }
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder.decode();
}
