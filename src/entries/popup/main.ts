import { createApp } from 'vue';
import { applyLook } from '../../state/look';
import { settings } from '../../state/settings';
import { coverWhileHidden } from '../../ui/cover';
import '../../ui/theme.css';
import PopupPage from '../../features/capture/popup/PopupPage.vue';

applyLook(settings);
coverWhileHidden(() => createApp(PopupPage).mount('#app'));
