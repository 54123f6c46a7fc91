import { defineMessage } from '../../../browser/messages';
import type { ServerForm } from './form';

/** What Connect found at the address. `notes` counts deleted ones too, as names do not tell. */
export interface FolderFound {
  isNew: boolean;
  notes: number;
  /** The folder used inside the typed one, if that was the top of a drive or held other files. */
  inside?: string;
}

/** Tests the server and starts syncing with it. On failure, an earlier connection stays. */
export const connectServer = defineMessage<ServerForm, FolderFound>('server.connect');

/** Stops syncing and erases the credentials. The notes stay, here and on the server. */
export const forgetServer = defineMessage('server.forget');
