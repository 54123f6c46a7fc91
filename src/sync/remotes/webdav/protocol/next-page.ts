import { ServerError } from './failures';

const LINK = /<([^>]*)>((?:"[^"]*"|[^"<])*)/g;
const RELATIONS = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))/i;

/**
 * Where a listing goes on, by the Link header (RFC 8288) of the page at `url`. Every request
 * carries the password, so a link to another origin is refused.
 */
export function nextPage(url: string, header: string | null): string | undefined {
  for (const [, target = '', parameters = ''] of header?.matchAll(LINK) ?? []) {
    const [, quoted, bare] = RELATIONS.exec(parameters) ?? [];
    if (!(quoted ?? bare)?.toLowerCase().split(/\s+/).includes('next')) continue;
    if (!URL.canParse(target, url)) throw new ServerError('bad-listing');
    const next = new URL(target, url);
    if (next.origin !== new URL(url).origin) throw new ServerError('foreign-page');
    return next.href;
  }
  return undefined;
}
