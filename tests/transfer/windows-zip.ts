import { zipOf } from './files';

/** Encodes by running a decoder backwards. */
export function encoderOf(encoding) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  for (let lead = 0x81; lead < 0xff; lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) {
      codes.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
    }
  }
  for (let byte = 255; byte >= 0; byte--) codes.set(decoder.decode(Uint8Array.of(byte)), [byte]);
  return (text) => Buffer.from([...text].flatMap((character) => codes.get(character)));
}

/** A zip as Windows makes it: its names are in a code page, and nothing says which. */
export function windowsZip(files, encoding) {
  const names = Object.keys(files).map(encoderOf(encoding));
  const standIns = names.map(({ length }, index) => `~${index}`.padEnd(length, '~'));
  const contents = Object.values(files);
  const zip = Buffer.from(zipOf(Object.fromEntries(standIns.map((it, at) => [it, contents[at]]))));
  for (const [index, standIn] of standIns.entries()) {
    for (let at; (at = zip.indexOf(standIn)) >= 0;) names[index].copy(zip, at);
  }
  return zip;
}

/** The files of a fixture's `sources.json`. A zip that is named after a code page has its names in it. */
export function filesOfSources(sources) {
  const fileOf = (name, content) => {
    const encoding = /^(gbk|shift_jis)\.zip$/.exec(name)?.[1];
    if (encoding) return windowsZip(content, encoding);
    return /\.(zip|bear2bk)$/.test(name) ? zipOf(content) : content;
  };
  return Object.fromEntries(Object.entries(sources).map(([name, it]) => [name, fileOf(name, it)]));
}
