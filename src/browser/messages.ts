/** A kind of request to the background worker. `types` exists only for the compiler. */
export interface Message<Request, Reply> {
  name: string;
  types?: [Request, Reply];
}

export function defineMessage<Request = void, Reply = void>(name: string): Message<Request, Reply> {
  return { name };
}

type Answer<Reply> = { reply: Reply } | { error: string };

/** Wakes the worker if it is stopped. Rejects with whatever its handler threw. */
export async function send<Request, Reply>(
  { name }: Message<Request, Reply>,
  request: Request,
): Promise<Reply> {
  const answer: Answer<Reply> | undefined = await chrome.runtime.sendMessage({ name, request });
  if (!answer) throw new Error(`Flyleaf's background worker did not answer "${name}".`);
  if ('error' in answer) throw new Error(answer.error);
  return answer.reply;
}

export interface Sender {
  /** One of our own pages, or our script inside a web page, which is not trusted. */
  kind: 'page' | 'content';
  url: string;
  tabId?: number;
}

export interface Handler {
  name: string;
  answer(request: unknown, sender: Sender): Promise<unknown>;
}

export function handle<Request, Reply>(
  { name }: Message<Request, Reply>,
  rule: {
    from: Sender['kind'];
    /** Throws unless the request has the right shape. */
    parse(request: unknown): Request;
    run(request: Request, sender: Sender): Reply | Promise<Reply>;
  },
): Handler {
  return {
    name,
    async answer(request, sender) {
      if (sender.kind !== rule.from) throw new Error(`"${name}" is not allowed from this sender.`);
      return rule.run(rule.parse(request), sender);
    },
  };
}

/** Call while the worker starts: a listener added later misses the message that woke it. */
export function listen(handlers: Handler[]): void {
  chrome.runtime.onMessage.addListener((message, { id, url = '', tab }, respond) => {
    const handler = handlers.find(({ name }) => name === message?.name);
    if (!handler || id !== chrome.runtime.id) return false;
    const kind = url.startsWith(chrome.runtime.getURL('')) ? 'page' : 'content';
    handler.answer(message.request, { kind, url, tabId: tab?.id }).then(
      (reply) => respond({ reply }),
      (error) => respond({ error: error instanceof Error ? error.message : String(error) }),
    );
    return true;
  });
}
