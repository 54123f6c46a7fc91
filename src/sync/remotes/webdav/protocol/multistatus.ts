import { SaxesParser } from 'saxes';
import { ServerError } from './failures';

export interface Resource {
  /** The decoded steps of its path. */
  path: string[];
  isFolder: boolean;
  /** The status of the resource as a whole, which only a failing one has. */
  status?: number;
  /** The statuses of its groups of properties. */
  propertyStatuses: number[];
  size?: number;
  etag?: string;
}

export const PROPFIND_BODY =
  '<?xml version="1.0" encoding="utf-8"?><propfind xmlns="DAV:">' +
  '<prop><resourcetype/><getcontentlength/><getetag/></prop></propfind>';

const emptyResource = (): Resource => ({ path: [], isFolder: false, propertyStatuses: [] });
const codeOf = (statusLine: string) => Number(statusLine.split(/\s+/)[1]);

/** Old nginx describes a missing resource as one whose every property is missing. */
export function isMissing({ status, isFolder, propertyStatuses: codes }: Resource): boolean {
  return status === 404 || (!isFolder && codes.length > 0 && codes.every((code) => code === 404));
}

/** Reads a PROPFIND answer (RFC 4918, section 14.16). Throws unless the document is whole. */
export function parseMultistatus(xml: string): Resource[] {
  const resources: Resource[] = [];
  const open: string[] = [];
  let resource = emptyResource();
  let text = '';

  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ uri, local }) => {
    open.push(uri === 'DAV:' ? local : '');
    text = '';
    if (open[0] !== 'multistatus') throw new ServerError('not-webdav');
  });
  parser.on('text', (part) => (text += part));
  parser.on('cdata', (part) => (text += part));
  parser.on('closetag', () => {
    const name = open.pop();
    const parent = open.at(-1);
    const value = text.trim();
    // A property that the server lacks comes back empty, whatever the status of its group.
    if (name === 'collection' && parent === 'resourcetype') resource.isFolder = true;
    else if (name === 'getetag' && value) resource.etag = value;
    else if (name === 'getcontentlength' && /^\d+$/.test(value)) resource.size = Number(value);
    else if (name === 'href' && parent === 'response') resource.path = pathOf(value);
    else if (name === 'status' && parent === 'response') {
      resource.status = codeOf(value);
    } else if (name === 'status' && parent === 'propstat') {
      resource.propertyStatuses.push(codeOf(value));
    } else if (name === 'response') {
      resources.push(resource);
      resource = emptyResource();
    }
  });
  try {
    parser.write(xml.trim()).close();
  } catch (cause) {
    throw cause instanceof ServerError ? cause : new ServerError('bad-listing', { cause });
  }
  return resources;
}

/** An href is a path or a whole URL, and servers differ in what they escape. */
function pathOf(href: string): string[] {
  const steps = href.replace(/^https?:\/\/[^/]*/i, '').split('/');
  return steps.filter(Boolean).map((step) => {
    try {
      return decodeURIComponent(step);
    } catch {
      // Someone else's file, named in another encoding.
      return step;
    }
  });
}
