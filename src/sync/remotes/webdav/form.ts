/** What the user typed into Options. */
export interface ServerForm {
  url: string;
  user: string;
  password: string;
  passphrase: string;
  allowPlainHttp: boolean;
  /** Lets a device that encrypts go on to a folder that is not encrypted. */
  stopEncrypting?: boolean;
}

/** A saved password goes only to the server and the user that it was typed for. */
export function passwordCarriesOver(
  saved: { url: string; user: string },
  typed: { url: string; user: string },
): boolean {
  const address = withScheme(typed.url);
  const isSameServer =
    URL.canParse(address) && new URL(address).origin === new URL(saved.url).origin;
  return isSameServer && typed.user.trim() === saved.user;
}

/** Nextcloud and ownCloud show this address, the top of all of a user's files, for copying. */
const ACCOUNT_ROOT = /\/remote\.php\/(webdav|dav\/files\/[^/]+)\/$/;

/** The form with its URL and user name tidied. Throws what is wrong with it, with no request. */
export function checkForm(form: ServerForm): ServerForm {
  const url = folderUrl(form.url);
  if (needsPlainHttpConsent(url) && !form.allowPlainHttp) {
    throw new Error('This address uses plain HTTP. Use https://, or tick “Allow plain HTTP”.');
  }
  if (form.user.includes(':')) throw new Error('A user name cannot contain a colon.');
  return { ...form, url, user: form.user.trim() };
}

/** The folder's URL, ending in a slash. Throws what is wrong with the typed address. */
function folderUrl(typed: string): string {
  if (!typed.trim()) throw new Error('Enter the URL of a WebDAV folder.');
  const full = withScheme(typed);
  // A browser reads a * in the host as a wildcard when asked for access to it.
  if (!URL.canParse(full) || /[*%]/.test(new URL(full).hostname)) {
    throw new Error('The server URL is not a valid web address.');
  }
  const url = new URL(full);
  if (!['https:', 'http:'].includes(url.protocol)) {
    throw new Error('The server URL must start with https:// or http://.');
  }
  if (url.username || url.password) {
    throw new Error('Put the user name and password in their own fields, not in the URL.');
  }
  if (url.search || url.hash) {
    throw new Error('This address is not a WebDAV folder: such an address has no ? or # part.');
  }
  const path = url.pathname.replace(/\/*$/, '/');
  return url.origin + path + (ACCOUNT_ROOT.test(path) ? 'Flyleaf/' : '');
}

/** True where the password would cross a network in the clear. */
export function needsPlainHttpConsent(typed: string): boolean {
  const address = withScheme(typed);
  if (!URL.canParse(address)) return false;
  const { protocol, hostname } = new URL(address);
  return protocol === 'http:' && !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** File managers spell WebDAV addresses davs:// or webdavs://, and people leave the scheme out. */
function withScheme(typed: string): string {
  const address = typed.trim().replace(/^(?:web)?dav(s?):\/\//i, 'http$1://');
  return /^[a-z][a-z\d+.-]*:\//i.test(address) ? address : `https://${address}`;
}
