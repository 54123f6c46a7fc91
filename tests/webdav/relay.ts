import { once } from 'node:events';
import { createServer, request, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Relayed {
  method: string;
  path: string;
  headers: IncomingMessage['headers'];
  at: number;
  /** The size of the answer's body. */
  bytes: number;
}

/** `cut` passes on half of the request or of the answer, then drops both connections. */
type Verdict = 'cut request' | 'cut answer' | 'hang' | { status: number; headers?: object };

/** Stands in front of a server on loopback, to count its requests and to make them fail. */
export async function startRelay(target: { origin: string }) {
  const relay = {
    origin: '',
    requests: [] as Relayed[],
    meddle: undefined as ((request: Relayed) => Verdict | false | undefined) | undefined,
    /** The methods of the requests since the last call. */
    takeMethods: () => relay.requests.splice(0).map(({ method }) => method),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };

  function pass(incoming: IncomingMessage, outgoing: ServerResponse) {
    const { method = '', url = '', headers } = incoming;
    const seen = { method, path: url, headers, at: Date.now(), bytes: 0 };
    relay.requests.push(seen);
    const verdict = relay.meddle?.(seen);
    if (verdict === 'hang') return;
    if (typeof verdict === 'object') {
      return void outgoing.writeHead(verdict.status, { ...verdict.headers }).end();
    }
    const onward = request(target.origin + url, { method, headers });
    const drop = () => [onward, outgoing].forEach((end) => end.destroy());
    const passHalf = (from: IncomingMessage, to: NodeJS.WritableStream) =>
      from.once('data', (data) => to.write(data.subarray(0, data.length / 2), drop));
    onward.on('error', drop).on('response', (answer) => {
      outgoing.writeHead(answer.statusCode!, answer.headers);
      if (verdict === 'cut answer') passHalf(answer, outgoing);
      else answer.on('data', (data) => (seen.bytes += data.length)).pipe(outgoing);
    });
    if (verdict === 'cut request') passHalf(incoming, onward);
    else incoming.pipe(onward);
  }

  const server = createServer(pass);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  relay.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return relay;
}
