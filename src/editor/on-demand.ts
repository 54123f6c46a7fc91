import type { Editor } from 'codemirror';
import { causeOf } from '../base/errors';
import { once } from '../base/once';
import type { Surroundings, Tools } from './tools';

export interface OnDemand {
  /** Acts at once if the tools are there. Otherwise later keys wait until it has acted. */
  use(action: (tools: Tools) => unknown): void;
  loaded(): Tools | undefined;
}

/** Keeps `tools.ts` out of the start-up bundle, and fetches it at the first sign of a writer. */
export function toolsOnDemand(cm: Editor, surroundings: Surroundings): OnDemand {
  let tools: Tools | undefined;
  const load = once(async () => {
    const { attachTools } = await import(/* webpackChunkName: "writing" */ './tools');
    return (tools = attachTools(cm, surroundings));
  });
  const complain = (error: unknown) =>
    surroundings.notice(`Part of the editor did not load. Your text is safe: ${causeOf(error)}`);
  for (const type of ['keydown', 'beforeinput', 'paste', 'pointermove']) {
    cm.getWrapperElement().addEventListener(type, () => load().catch(complain), { once: true });
  }
  return {
    loaded: () => tools,
    use(action) {
      const doc = cm.getDoc();
      const act = (ready: Tools) => cm.getDoc() === doc && cm.operation(() => action(ready));
      if (tools) act(tools);
      else surroundings.loading(load().then(act, complain));
    },
  };
}
