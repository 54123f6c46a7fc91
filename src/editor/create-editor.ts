import type { Editor } from 'codemirror';
import EasyMDE from 'easymde/src/js/easymde.js';
import { skipNextRefresh } from './codemirror-internals';
import { followLineDirection } from './drawing/direction';
import { inlineOverlay } from './drawing/markdown-mode';

/** Puts an empty editor into `host`, until `signal` aborts. */
export function createEditor(host: HTMLElement, signal: AbortSignal): Editor {
  // Built outside the page, where none of the steps below can force a layout.
  const element = document.createElement('div').appendChild(document.createElement('textarea'));
  const easymde = new EasyMDE({
    element,
    // Both would be fetched from a CDN.
    autoDownloadFontAwesome: false,
    spellChecker: false,
    nativeSpellcheck: false,
    inputStyle: 'textarea',
    toolbar: false,
    status: false,
    styleSelectedText: false,
    syncSideBySidePreviewScroll: false,
    minHeight: '0',
    tabSize: 4,
  });
  signal.addEventListener('abort', () => easymde.cleanup());

  const cm = easymde.codemirror;
  cm.operation(() => {
    cm.setOption('screenReaderLabel', 'Note');
    cm.setOption('lineWiseCopyCut', false);
    cm.setOption('cursorScrollMargin', 32);
    // The default also flags the marks and soft hyphens that right-to-left and pasted text need.
    cm.setOption('specialChars', /[^\t -~\u00a0-\u2027\u202a-\u202c\u202f-\uffff]/);
    cm.addOverlay(inlineOverlay);
  });

  // EasyMDE has set a timer to lay everything out again, which would also shift the view.
  // This swallows that one call, so it must come after the options, which make calls of their own.
  skipNextRefresh(cm);

  followLineDirection(cm);
  host.append(cm.getWrapperElement());
  return cm;
}
