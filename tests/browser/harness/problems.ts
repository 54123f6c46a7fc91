import type { BrowserContext } from '@playwright/test';

export function leavesLoopback(address: string): boolean {
  const { protocol, hostname } = new URL(address);
  return /^(http|ws)s?:$/.test(protocol) && !['127.0.0.1', 'localhost', '[::1]'].includes(hostname);
}

/** What fails any test: an uncaught error, a blocked script, or a request off this machine. */
export class Problems {
  private seen: string[] = [];
  private allowed: RegExp[] = [];

  add(problem: string) {
    this.seen.push(problem);
  }

  /** For a test that provokes one on purpose. */
  allow(pattern: RegExp) {
    this.allowed.push(pattern);
  }

  unexpected() {
    return this.seen.filter((problem) => !this.allowed.some((pattern) => pattern.test(problem)));
  }

  noteRequest(address: string) {
    if (leavesLoopback(address)) this.add(`Request to ${address}`);
  }

  watch(context: BrowserContext) {
    context.on('weberror', (event) => {
      // The browser's own pages are not ours to mend.
      if (event.page()?.url().startsWith('chrome://sync-internals')) return;
      this.add(`Page error: ${event.error().message}\n${event.error().stack}`);
    });
    context.on('request', (request) => this.noteRequest(request.url()));
    context.on('console', (message) => {
      if (message.type() === 'error' && /Content Security Policy/.test(message.text())) {
        this.add(`Blocked: ${message.text()}`);
      }
    });
  }
}
