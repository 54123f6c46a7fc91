import { Chance } from '../../../tests/simulator/chance';
import { png, sample } from '../../../tests/storage/sample-pictures';
import { checkSize, inspectPicture, MOST_BYTES, PictureError } from './inspect';

const bytesOf = (text) => new TextEncoder().encode(text);
const svg = (attributes) => bytesOf(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}/>`);

const SAMPLES: [string, string, number, number][] = [
  ['plain.png', 'png', 48, 32],
  ['plain.jpg', 'jpg', 48, 32],
  ['progressive.jpg', 'jpg', 48, 32],
  ['turned.jpg', 'jpg', 32, 48],
  ['plain.gif', 'gif', 48, 32],
  ['lossy.webp', 'webp', 48, 32],
  ['lossless.webp', 'webp', 48, 32],
  ['alpha.webp', 'webp', 48, 32],
  ['plain.avif', 'avif', 96, 64],
  ['plain.svg', 'svg', 48, 32],
];

test.each(SAMPLES)('%s is told by its bytes', (name, type, width, height) => {
  const within = Uint8Array.of(0, ...sample(name)).subarray(1);
  expect(inspectPicture(within, 'misnamed.txt')).toEqual({ type, width, height });
});

test.each([
  ['width="1in" height="36pt"', 96, 48],
  [`width='200' viewBox="0,0,40,10"`, 200, 50],
  ['width="100%" height="100%" viewBox="-5 -5 40 10"', 40, 10],
  ['stroke-width="9"', 300, 150],
  ['width="100000" height="50000"', 8192, 4096],
])('an SVG with %s', (attributes, width, height) => {
  expect(inspectPicture(svg(attributes))).toEqual({ type: 'svg', width, height });
});

test.each([
  ['empty', bytesOf(''), '“a.png” is empty.'],
  ['text', bytesOf('Hello'), '“a.png” is not a PNG, JPEG, GIF, WebP, AVIF or SVG picture.'],
  ['a page that holds a drawing', bytesOf('<html><svg></svg></html>'), 'is not a PNG'],
  ['HEIC', bytesOf('\0\0\0\x18ftypheic\0\0\0\0mif1heic'), 'is not a PNG'],
  ['cut short', sample('plain.jpg').slice(0, 40), '“a.png” is damaged'],
  ['no namespace', bytesOf('<svg width="1" height="1"/>'), 'is damaged'],
  [
    'zeros after the header',
    Buffer.concat([png(1).slice(0, 33), Buffer.alloc(12), png(1).slice(33)]),
    'is damaged',
  ],
  ['no width', png(1, 0, 5), 'is damaged'],
  [
    'too many pixels',
    png(1, 10_001, 10_000),
    'has 100.1 megapixels, and a picture may have up to 100',
  ],
])('a refusal names its cause: %s', (_, bytes, message) => {
  expect(() => inspectPicture(bytes, 'a.png')).toThrow(message);
});

test('an SVG may hold its whole source in an attribute of its root, as draw.io’s do', () => {
  const drawing = svg(`content="${'x'.repeat(200_000)}" width="9" height="7"`);
  expect(inspectPicture(drawing)).toEqual({ type: 'svg', width: 9, height: 7 });
});

test('the limits themselves are allowed', () => {
  expect(inspectPicture(png(1, 10_000, 10_000)).width).toBe(10_000);
  checkSize(MOST_BYTES);
  expect(() => checkSize(MOST_BYTES + 1, 'a.png')).toThrow('“a.png” is 20.1 MB');
});

test('a file that is cut or garbled is read or refused, and nothing else', () => {
  const chance = new Chance(1);
  for (let run = 0; run < 3000; run++) {
    const whole = sample(chance.pick(SAMPLES)[0]);
    const bytes = chance.odds(0.5) ? whole : whole.slice(0, chance.below(300));
    for (let flips = 0; flips < 3; flips++) bytes[chance.below(200)] = chance.below(256);
    let outcome;
    try {
      outcome = inspectPicture(bytes).width > 0;
    } catch (error) {
      outcome = error instanceof PictureError || error;
    }
    expect(outcome).toBe(true);
  }
});
