import { defineMessage } from '../../../browser/messages';
import type { ServerForm } from './form';

/** Tests the server and starts syncing with it. On failure, an earlier connection stays. */
export const connectServer = defineMessage<ServerForm>('server.connect');

/** Stops syncing and erases the credentials. The notes stay, here and on the server. */
export const forgetServer = defineMessage('server.forget');
