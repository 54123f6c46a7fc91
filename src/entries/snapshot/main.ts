import { takeFocusFromAddressBar } from '../../browser/take-focus';
import { loadApp } from '../../features/first-paint/load-app';
import { paintFirstFrame } from '../../features/first-paint/paint';
import { applyLook, cachedSettings } from '../../state/look';
import { applyView, cachedView } from '../../state/view';
import { coverWhileHidden } from '../../ui/cover';

const settings = cachedSettings();
applyLook(settings);
applyView(cachedView());
if (settings.takeFocus && !location.search && !location.hash) void takeFocusFromAddressBar();
else {
  coverWhileHidden(() => {
    // First, so that the browser fetches the app and opens the database while this thread paints.
    loadApp();
    paintFirstFrame(settings);
  });
}
