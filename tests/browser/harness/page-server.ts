import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

/** By path: a page's HTML, or a handler. Read at each request, so a test may change a page. */
export type Routes = Record<string, string | RequestListener>;

export async function startPageServer(routes: Routes) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url!, 'http://127.0.0.1');
    if (pathname !== '/favicon.ico') requests.push(request.url!);
    const route = routes[pathname];
    if (typeof route === 'function') return route(request, response);
    response.writeHead(route === undefined ? 404 : 200, {
      'content-type': 'text/html; charset=utf-8',
      'cache-control': 'no-store',
    });
    response.end(route);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    routes,
    /** Every path asked for so far. */
    requests,
    url: (path = '/') => origin + path,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export type PageServer = Awaited<ReturnType<typeof startPageServer>>;
