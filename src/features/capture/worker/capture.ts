// Everything that starts outside the notebook: the menu, the shortcuts and the address bar.
import { readHiddenFlag } from '../../../browser/hidden-flag';
import {
  onInstalled,
  onInvoked,
  setMenu,
  type MenuClick,
  type MenuItem,
} from '../../../browser/menus';
import { serveKeyword } from '../../../browser/omnibox';
import { onAccessChange } from '../../../browser/permissions';
import { askTab, ClosedPageError } from '../../../browser/scripting';
import { openSidePanel } from '../../../browser/side-panel';
import { openNotebook, type Tab } from '../../../browser/tabs';
import { postNotice } from '../../../browser/toolbar';
import { causeOf } from '../../../base/errors';
import { isWebAddress } from '../../../notes/page-url';
import { onStoreChange, type Store } from '../../../storage/db/store';
import { CONTENT_SCRIPT, showNotice, type PageNotice } from '../content/messages';
import { addressBar } from './address-bar';
import { followAutoPaint } from './auto-paint';
import { clipArticle, clipSelection, saveForLater, saveLink } from './clips';
import { highlightSelection, paintTab, repaintChanged } from './highlights';

const MENU: MenuItem[] = [
  { id: 'highlight', title: 'Highlight', contexts: ['selection'] },
  { id: 'clip-selection', title: 'Clip the selection', contexts: ['selection'] },
  { id: 'clip-link', title: 'Save the link', contexts: ['link'] },
  { id: 'clip-article', title: 'Clip the article', contexts: ['page'] },
  { id: 'read-later', title: 'Save for later', contexts: ['page'] },
  { id: 'open-panel', title: 'Open this page’s note', contexts: ['page', 'selection'] },
];

/** Paints a page's highlights beside its note in the panel. */
async function paintBesidePanel(store: Store, tab: Tab): Promise<PageNotice | undefined> {
  if (!isWebAddress(tab.url)) return undefined;
  try {
    const { highlights } = await paintTab(store, tab);
    const lost = highlights.filter(({ found }) => !found).length;
    if (lost === 0) return undefined;
    return {
      message: `Not found on this page: ${lost} of ${highlights.length} highlights. Flyleaf’s toolbar button lists them.`,
    };
  } catch (error) {
    // A page that cannot be read can still have a note.
    if (error instanceof ClosedPageError) return undefined;
    throw error;
  }
}

type Action = (store: Store, tab: Tab, click: MenuClick) => Promise<PageNotice | undefined>;

/** By the id of a menu item, or the name of a command in the manifest. */
const ACTIONS: Record<string, Action> = {
  highlight: (store, tab) => highlightSelection(store, tab),
  clip: (store, tab, click) => clipSelection(store, tab, click, clipArticle),
  'clip-selection': clipSelection,
  'clip-link': saveLink,
  'clip-article': clipArticle,
  'read-later': saveForLater,
  'open-panel': paintBesidePanel,
};

async function tell(tab: Tab | undefined, notice: PageNotice): Promise<void> {
  try {
    if (!tab) throw new ClosedPageError();
    await askTab(tab.id, CONTENT_SCRIPT, showNotice, notice);
  } catch {
    // Where the page cannot show it, the toolbar does.
    await postNotice({ message: notice.message, failed: notice.failed === true });
  }
}

/** Call while the worker starts. */
export function startCapture(getStore: () => Promise<Store>): void {
  const report = (error: unknown, tab?: Tab) =>
    void tell(tab, { message: causeOf(error), failed: true }).catch(console.error);

  async function run(name: string, tab: Tab | undefined, click: MenuClick): Promise<void> {
    if (name === 'open-notebook') return openNotebook();
    if (!tab) throw new ClosedPageError();
    if (name === 'open-panel') await openSidePanel(tab);
    const notice = await ACTIONS[name]?.(await getStore(), tab, click);
    if (notice) await tell(tab, notice);
  }

  const followSetting = () => void getStore().then(followAutoPaint).catch(console.error);
  onInstalled(() => {
    setMenu(MENU).catch(console.error);
    followSetting();
  });
  onAccessChange(followSetting);
  onInvoked((name, tab, click) => run(name, tab, click).catch((error) => report(error, tab)));
  const repaint = async (notes: string[]) => repaintChanged(await getStore(), notes);
  onStoreChange(({ notes }) => notes && repaint(notes).catch(console.error));
  serveKeyword(addressBar(getStore, report, readHiddenFlag));
}
