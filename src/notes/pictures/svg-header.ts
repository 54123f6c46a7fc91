// The worker has no XML parser, and only the root element's attributes are needed.

/** Room for a licence and a doctype before the root, and for most roots. */
const FIRST_READ = 65_536;
const BEFORE_ROOT = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE\s+svg[^[>]*(?:\[[^\]]*\]\s*)?>/iy;
const ROOT = /<(?:\w+:)?svg((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*')){0,500})\s*\/?>/y;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const PIXELS_IN = new Map(
  Object.entries({ '': 1, px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 37.795, mm: 3.7795, em: 16 }),
);
/** What browsers give a drawing that states no size. */
const DEFAULT = { width: 300, height: 150 };
/** A drawing has no pixels of its own, so a huge one is scaled down and not refused. */
const LONGEST_SIDE = 8192;

function textOf(bytes: Uint8Array): string {
  const mark = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(mark).decode(bytes);
}

function rootAttributes(text: string): Map<string, string> | undefined {
  ROOT.lastIndex = BEFORE_ROOT.lastIndex = 0;
  while (BEFORE_ROOT.test(text)) ROOT.lastIndex = BEFORE_ROOT.lastIndex;
  const written = ROOT.exec(text)?.[1];
  if (written === undefined) return undefined;
  return new Map(
    Array.from(written.matchAll(ATTRIBUTE), ([, name = '', a, b]) => [name, a ?? b ?? '']),
  );
}

/** 0 for a percentage, and for anything else that is no length. */
function pixels(length = ''): number {
  const [, number, unit = ''] = /^([\d.]{1,30}(?:e[+-]?\d)?)([a-z]*)$/.exec(length.trim()) ?? [];
  return Number(number) * (PIXELS_IN.get(unit) ?? 0) || 0;
}

function sizeOf(attributes: Map<string, string>) {
  const box = (attributes.get('viewBox') ?? '').trim().split(/[\s,]+/);
  const [boxWidth, boxHeight] = [pixels(box[2]), pixels(box[3])];
  const ratio = boxWidth && boxHeight ? boxWidth / boxHeight : 0;
  const givenHeight = pixels(attributes.get('height'));
  const width = pixels(attributes.get('width')) || givenHeight * ratio || boxWidth || DEFAULT.width;
  const height = givenHeight || (ratio ? width / ratio : DEFAULT.height);
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
  const whole = (side: number) => Math.max(1, Math.round(side * scale));
  return { width: whole(width), height: whole(height) };
}

/** Without a namespace it has no size, as no browser draws it. */
export function readSvg(bytes: Uint8Array) {
  const start = textOf(bytes.subarray(0, FIRST_READ));
  // draw.io keeps the whole of a diagram's source in an attribute of the root.
  const attributes =
    rootAttributes(start) ?? (start.includes('<svg') ? rootAttributes(textOf(bytes)) : undefined);
  if (!attributes) return undefined;
  const hasNamespace = [...attributes.keys()].some((name) => /^xmlns(?::svg)?$/.test(name));
  return { type: 'svg' as const, size: hasNamespace ? sizeOf(attributes) : undefined };
}
