// Frozen, as release 1 had it: a change here makes a repeated import add copies. See identity.ts.
import { decodeUtf8 } from '../files/encoding';
import type { SourceFile } from '../files/source-file';

/** The upper half of code page 437. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** A name in a zip as release 1 read it, garbled or not. */
export function identityName(bytes: Uint8Array): string {
  return (
    decodeUtf8(bytes) ??
    Array.from(bytes, (byte) => CP437[byte - 128] ?? String.fromCharCode(byte)).join('')
  );
}

export const identityPath = (file: SourceFile): string => file.identityPath ?? file.path;

export const identityLabel = (file: SourceFile): string =>
  file.label.slice(0, file.label.length - file.path.length) + identityPath(file);
