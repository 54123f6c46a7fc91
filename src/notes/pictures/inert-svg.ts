import { base64 } from '../../base/digest';

const dataUrl = (svg: Uint8Array) => `data:image/svg+xml;base64,${base64(svg)}`;

/**
 * An address for an SVG that is inert wherever it is opened. In a tab of its own an SVG is a
 * document, which runs scripts and makes requests. As the image of another it never does.
 */
export function inertSvgUrl(svg: Uint8Array, size: { width: number; height: number }): string {
  const box = `width="${size.width}" height="${size.height}"`;
  const frame = `xmlns="http://www.w3.org/2000/svg" ${box} viewBox="0 0 ${size.width} ${size.height}"`;
  return dataUrl(
    new TextEncoder().encode(`<svg ${frame}><image ${box} href="${dataUrl(svg)}"/></svg>`),
  );
}
