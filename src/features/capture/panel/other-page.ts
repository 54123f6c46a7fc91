import { watch } from 'vue';
import { findTabs, onTabsChanged, type Tab } from '../../../browser/tabs';
import { isWebAddress, normalizePageUrl } from '../../../notes/page-url';
import type { Notebook } from '../../../state/notebook';
import { notify, report, withdraw, type Notice } from '../../../state/notices';

/** The panel stays while the user browses on, so it says when its note is not for the page in view. */
export function warnOfOtherPage({ open }: Notebook, showNoteOf: (tab: Tab) => unknown) {
  const noteAddress = () => open.stored.value.fields.url;
  let shown: Notice | undefined;
  let latest = 0;

  function noticeFor(url?: string, tab?: Tab): Notice | undefined {
    if (!isWebAddress(url) || !tab) return undefined;
    // The browser hides the address of a tab until the user has called on Flyleaf in it.
    if (!isWebAddress(tab.url)) {
      const hint = 'For the page in view, right-click it and choose “Open this page’s note”.';
      return { message: `This note is for a page on ${new URL(url).host}. ${hint}` };
    }
    if (normalizePageUrl(tab.url) === url) return undefined;
    return {
      message: 'This note is for another page.',
      action: { label: 'Switch', run: () => showNoteOf(tab) },
    };
  }

  async function compare() {
    const turn = ++latest;
    const [tab] = await findTabs({ active: true, currentWindow: true });
    if (turn !== latest) return;
    if (shown) withdraw(shown);
    const notice = noticeFor(noteAddress(), tab);
    shown = notice && { ...notice, lasting: true, topic: 'other-page' };
    if (shown) notify(shown);
  }

  const check = () => void compare().catch(report('The page in view could not be checked'));
  onTabsChanged(check);
  watch(noteAddress, check, { immediate: true });
  return check;
}
