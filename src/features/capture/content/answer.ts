import { handle, type Handler, type Message } from '../../../browser/messages';

/** Only the extension itself can message a tab, so its requests need no checking. */
export function answer<Request, Reply>(
  message: Message<Request, Reply>,
  run: (request: Request) => Reply | Promise<Reply>,
): Handler {
  return handle(message, { from: 'page', parse: (request) => request as Request, run });
}
