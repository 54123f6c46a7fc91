import { computed, shallowReactive, watch, type Component } from 'vue';
import { holdInputThen } from '../../../state/input/hold-input';
import { report } from '../../../state/notices';
import { loadTidy } from '../commands';
import { page, type DialogName } from '../page';

const LOADERS: Record<DialogName, () => Promise<{ default: Component }>> = {
  palette: () => import(/* webpackChunkName: "palette" */ './CommandPalette.vue'),
  headings: () => import(/* webpackChunkName: "headings" */ './HeadingsDialog.vue'),
  shortcuts: () => import(/* webpackChunkName: "shortcuts" */ './ShortcutSheet.vue'),
  trash: () => import(/* webpackChunkName: "trash" */ './TrashDialog.vue'),
  history: () => import(/* webpackChunkName: "history" */ './HistoryDialog.vue'),
  backlinks: () => import(/* webpackChunkName: "backlinks" */ './BacklinksDialog.vue'),
  tasks: () => import(/* webpackChunkName: "tasks" */ '../tasks/TasksDialog.vue'),
  tidy: async () => ({ default: (await loadTidy()).TidyDialog }),
};

/**
 * The dialog that `page.dialog` names. Each loads when it is first asked for, and the keys that
 * follow wait for it, or they would land in the note.
 */
export function useDialog() {
  const loaded = shallowReactive<Partial<Record<DialogName, Component>>>({});

  const load = (name: DialogName) =>
    LOADERS[name]().then(
      (module) => (loaded[name] = module.default),
      report('That dialog could not be loaded'),
    );

  function openWhenLoaded(name?: DialogName) {
    if (!name || loaded[name]) return;
    page.dialog = undefined;
    holdInputThen(load(name), () => loaded[name] && (page.dialog = name));
  }

  watch(() => page.dialog, openWhenLoaded, { flush: 'sync' });
  requestIdleCallback(() => load('palette'));
  return computed(() => page.dialog && loaded[page.dialog]);
}
