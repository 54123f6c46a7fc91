import { decodeChunks, decodeText } from './encoding';

const text = '# Café\n\nWe’ll meet – “soon”, for 5 €.\n';
const utf16 = (value) => Buffer.from(value, 'utf16le');

/** Encodes by running a single-byte decoder backwards. */
function encode(value, encoding) {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const alphabet = new TextDecoder(encoding).decode(bytes, { stream: true });
  return Uint8Array.from(value, (letter) => alphabet.indexOf(letter));
}

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', utf16(`\ufeff${text}`)],
  ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE with no mark', utf16(text)],
  ['UTF-16BE with no mark', utf16(text).swap16()],
])('reads %s without a doubt', (_, bytes) => expect(decodeText(bytes)).toEqual({ text }));

test.each([
  ['windows-1252', text],
  ['windows-1252', 'café'],
  ['windows-1252', 'Größe, Übung, naïve, ação, mañana'],
  ['windows-1251', 'Список покупок на неделю: хлеб, молоко, сыр и немного яблок для пирога.'],
])('guesses %s, and says so', (encoding, value) => {
  const doubt = expect.stringContaining(encoding);
  expect(decodeText(encode(value, encoding))).toEqual({ text: value, doubt });
});

test('believes a declaration', () => {
  const page = '<meta charset="iso-8859-2">Łódź';
  expect(decodeText(encode(page, 'iso-8859-2'))).toEqual({ text: page });
});

test('one bad byte does not turn UTF-8 into another encoding', () => {
  const bytes = Buffer.concat([Buffer.from(text), Buffer.from([0xff])]);
  expect(decodeText(bytes)).toEqual({ text: `${text}\ufffd`, doubt: expect.any(String) });
});

test('names UTF-32', () => {
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 65, 0, 0, 0))).toThrow('UTF-32');
});

test.each([
  ['a character cut between chunks', [[65], [0xc3], [0xa9, 33]], 0],
  ['a first accent in a later chunk', [[65], [0xe9, 33]], 1],
])('streams %s', async (_, chunks, doubts) => {
  const onDoubt = jest.fn();
  let decoded = '';
  const bytes = chunks.map((chunk) => Uint8Array.from(chunk));
  for await (const part of decodeChunks(bytes, onDoubt)) decoded += part;
  expect(decoded).toBe('Aé!');
  expect(onDoubt).toHaveBeenCalledTimes(doubts);
});
