import { shallowRef, watch, type Component, type Ref } from 'vue';
import { holdInputThen } from '../../../state/input/hold-input';
import { report } from '../../../state/notices';
import { page } from '../page';

/**
 * The palette, which loads once the tab is idle. If it is asked for sooner, the keys that follow
 * wait for it, or they would land in the note.
 */
export function usePalette(): Ref<Component | undefined> {
  const palette = shallowRef<Component>();

  async function load() {
    const loaded = await import(/* webpackChunkName: "palette" */ './CommandPalette.vue');
    palette.value = loaded.default;
  }
  const loadOrReport = () => load().catch(report('The palette could not be loaded'));

  function openWhenLoaded() {
    if (page.dialog !== 'palette' || palette.value) return;
    page.dialog = undefined;
    holdInputThen(loadOrReport(), () => palette.value && (page.dialog = 'palette'));
  }

  watch(() => page.dialog, openWhenLoaded, { flush: 'sync' });
  requestIdleCallback(loadOrReport);
  return palette;
}
