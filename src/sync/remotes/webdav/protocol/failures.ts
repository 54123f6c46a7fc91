import { RemoteError } from '../../../remote';

/** Every way in which talking to a server can fail, in the words that the user sees. */
const MESSAGES = {
  unreachable:
    'The server is unreachable. Check the address, your connection and the server’s certificate.',
  'timed-out': 'The server is unreachable: the request timed out.',
  redirected:
    'The server answered with a redirect, which Flyleaf does not follow. Enter the final address.',
  'download-redirected':
    'This server redirects downloads, and Flyleaf follows no redirect, so it cannot be used as it ' +
    'is. If it can send files itself (“native proxy” in OpenList), turn that on.',
  'wrong-password':
    'Wrong password or user name. An account with two-factor login needs an app password.',
  'login-method': 'The server does not offer Basic authentication, the only kind Flyleaf uses.',
  forbidden: 'The server does not let this user read and write the folder.',
  'not-webdav': 'This address is not a WebDAV folder.',
  'no-parent': 'The folder cannot be created, because the folder above it does not exist.',
  'no-room': 'There is no room left on the server.',
  'not-stored': 'The server did not store a file. It may be read-only, or have no room left.',
  'takes-no-files':
    'The server did not store a file: the folder has gone, or may hold only other folders.',
  'too-large': 'The server refused a note as too large. Raise its upload limit.',
  busy: 'The server is busy.',
  'server-error': 'The server reported an error.',
  'bad-listing': 'The server’s list of files was incomplete.',
  'foreign-page':
    'The server’s list of files goes on at another address, which Flyleaf does not give your ' +
    'password to. Check the server’s own idea of its address.',
  withheld:
    'The server says that files it has stored do not exist. ' +
    'Set it to serve files with any extension.',
  oversize: 'The server sent far more data than expected.',
  'no-access': 'The browser does not let Flyleaf reach this server. Connect again in Options.',
  'wrong-passphrase': 'Wrong passphrase for this folder.',
  'needs-passphrase': 'This folder is encrypted. Enter its passphrase.',
  'not-encrypted':
    'This folder was set up without a passphrase. Leave the passphrase empty, or use a new folder.',
  'would-not-encrypt':
    'This folder is not encrypted, and your notes have been so far. ' +
    'Use a new folder, or tick “Stop encrypting”.',
  'key-missing':
    'This folder holds encrypted notes, but its flyleaf.json is missing. ' +
    'Sync a connected device, which puts it back, or use a new folder.',
  'key-damaged':
    'The folder’s flyleaf.json is damaged or was tampered with. ' +
    'Delete it, and a connected device puts it back at its next sync.',
  'key-changed':
    'The folder’s key is not the one this device has: another device set the folder up anew, ' +
    'or its flyleaf.json was tampered with. Connect again in Options.',
  'newer-format': 'A newer Flyleaf set this folder up. Update Flyleaf on this device.',
};

export type Reason = keyof typeof MESSAGES;

export class ServerError extends RemoteError {
  override name = 'ServerError';
  readonly status?: number;

  constructor(
    readonly reason: Reason,
    details: { status?: number; retryAfterMs?: number; cause?: unknown; hint?: string } = {},
  ) {
    const { status, retryAfterMs, cause, hint } = details;
    const message =
      MESSAGES[reason] + (status ? ` (HTTP ${status})` : '') + (hint ? ` ${hint}` : '');
    const needsUser = reason === 'login-method';
    super(
      message,
      { retryAfterMs, needsUser, loginRefused: reason === 'wrong-password' },
      { cause },
    );
    this.status = status;
  }
}

export function failedBecause(error: unknown, ...reasons: Reason[]): error is ServerError {
  return error instanceof ServerError && reasons.includes(error.reason);
}
