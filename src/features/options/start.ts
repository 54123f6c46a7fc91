import { createApp } from 'vue';
import { causeOf } from '../../base/errors';
import { report } from '../../state/notices';
import { loadSettings } from '../../state/settings';
import { openPageStore } from '../../storage/db/store';
import OptionsPage from './OptionsPage.vue';

export async function startOptions(): Promise<void> {
  const store = await openPageStore();
  await loadSettings(store);
  const app = createApp(OptionsPage, { store });
  app.config.errorHandler = report('That did not work');
  app.mount('#app');
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

export function showStartFailure(error: unknown): void {
  const alert = Object.assign(document.createElement('p'), { role: 'alert', className: 'banner' });
  alert.textContent = `Flyleaf could not open your notes. ${causeOf(error)}`;
  document.body.append(alert);
}
