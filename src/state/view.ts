import { ORDERS, type NoteOrder } from '../notes/search/sort-orders';
import { readCache } from './local-cache';

export const VIEW_CACHE = 'view';

/** How this device last arranged the page. */
export interface View {
  order: NoteOrder;
  preview: boolean;
  /** Whether the preview, when shown, takes the editor's place or stands beside it. */
  previewAlone: boolean;
  focusMode: boolean;
}

export const isNarrow = () => matchMedia('(width < 640px)').matches;

export function cachedView(): View {
  const { order, preview, previewAlone, focusMode } = readCache(VIEW_CACHE);
  return {
    order: ORDERS.find((known) => known === order) ?? 'changed',
    // A narrow page has room for one pane, and opens ready for typing.
    preview: preview === true && !isNarrow(),
    previewAlone: previewAlone === true,
    focusMode: focusMode === true,
  };
}

/** The layout is CSS on these attributes, so the first paint and the app share it. */
export function applyView({ preview, previewAlone, focusMode }: View): void {
  const { dataset } = document.documentElement;
  dataset.preview = preview ? (previewAlone ? 'alone' : 'beside') : 'off';
  dataset.sidebar = focusMode ? 'hidden' : 'shown';
}
