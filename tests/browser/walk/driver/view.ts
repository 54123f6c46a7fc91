import type { connectToPipe } from '../../../../scripts/devtools-pipe';
import type { Stroke } from '../model/typing';
import { keyEvents } from './key-events';
import { until } from './until';

export type Call = ReturnType<typeof connectToPipe>;

/** Runs on an element. Its middle, unless something else lies over that. */
function aim(this: Element) {
  this.scrollIntoView({ block: 'nearest' });
  const { left, top, width, height } = this.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  return this.contains(document.elementFromPoint(x, y)) && { x, y };
}

/** One page, under the person's hands: real input events, and controls found by role and name. */
export class View {
  constructor(
    private call: Call,
    private sessionId: string,
  ) {}

  send(method: string, params = {}) {
    return this.call(method, params, this.sessionId);
  }

  async evaluate<Result, Arg>(run: (arg: Arg) => Result, arg?: Arg): Promise<Awaited<Result>> {
    return (await this.run(run, arg, { returnByValue: true })).value;
  }

  /** Keys go in without waiting for each other, as fast typing does. The browser keeps their order. */
  async strike(...strokes: Stroke[]) {
    for (const stroke of strokes) {
      if (typeof stroke === 'string') await this.press(...stroke);
      else if ('key' in stroke) await this.press(stroke.key);
      else if ('pasted' in stroke) await this.paste(stroke.pasted);
      else await this.compose(stroke.composed);
    }
  }

  async press(...keys: string[]) {
    const events = keys.flatMap(keyEvents);
    await Promise.all(events.map((event) => this.send('Input.dispatchKeyEvent', event)));
  }

  /** `row` narrows the search to the list item that starts with those words. */
  async find(role: string, name: string | RegExp, row = '') {
    const scope = (row: string) =>
      row
        ? [...document.querySelectorAll('li')].find((it) => it.innerText.trim().startsWith(row))
        : document;
    return until(`the ${role} "${name}" ${row}`.trim(), async () => {
      const { objectId } = await this.run(scope, row);
      const { nodes } = await this.send('Accessibility.queryAXTree', { objectId, role });
      const fits = (found = '') => (typeof name === 'string' ? found === name : name.test(found));
      const node = nodes.find((it) => !it.ignored && fits(it.name?.value));
      const { object } = node
        ? await this.send('DOM.resolveNode', { backendNodeId: node.backendDOMNodeId })
        : {};
      const call = {
        objectId: object?.objectId,
        functionDeclaration: `${aim}`,
        returnByValue: true,
      };
      return object && (await this.send('Runtime.callFunctionOn', call)).result.value;
    });
  }

  async click(role: string, name: string | RegExp, row?: string) {
    await this.clickAt(await this.find(role, name, row));
  }

  async clickAt(point: { x: number; y: number }) {
    const event = { ...point, button: 'left', clickCount: 1 };
    await Promise.all(
      ['mousePressed', 'mouseReleased'].map((type) =>
        this.send('Input.dispatchMouseEvent', { ...event, type }),
      ),
    );
  }

  /** Runs `leave`, and waits until another document has taken this one's place. */
  async navigate(leave: () => Promise<unknown>) {
    const birth = () => this.evaluate(() => performance.timeOrigin);
    const before = await birth();
    await leave();
    await until('the next page', async () => (await birth()) !== before);
  }

  /** Back with -1, and Forward with 1. */
  async travel(by: number) {
    const { currentIndex, entries } = await this.send('Page.getNavigationHistory');
    await this.send('Page.navigateToHistoryEntry', { entryId: entries[currentIndex + by].id });
  }

  private async paste(text: string) {
    await this.run((text) => navigator.clipboard.writeText(text), text, { userGesture: true });
    await this.press('Ctrl+V');
  }

  private async compose(text: string) {
    for (const half of ['に', 'にほ']) {
      const caret = { selectionStart: half.length, selectionEnd: half.length };
      await this.send('Input.imeSetComposition', { text: half, ...caret });
    }
    await this.send('Input.insertText', { text });
  }

  private async run(run: (arg) => unknown, arg: unknown, options = {}) {
    const { result, exceptionDetails } = await this.send('Runtime.evaluate', {
      expression: `(${run})(${JSON.stringify(arg)})`,
      awaitPromise: true,
      ...options,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
    return result;
  }
}
