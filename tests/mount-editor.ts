import { createApp, h, nextTick, shallowReactive, shallowRef } from 'vue';
import './editor-in-jsdom';
import MarkdownEditor from '../src/editor/MarkdownEditor.vue';

// What jsdom lacks. None of it bears on the text.
window.matchMedia = () => ({ matches: true });
window.ResizeObserver = class {
  observe() {}
  disconnect() {}
};
window.focus = () => {};
Element.prototype.scrollTo = () => {};
document.execCommand = () => false;

const KEY_CODES = { Tab: 9, Enter: 13, Escape: 27, ArrowUp: 38, ArrowDown: 40 };
const mounted = [];
afterEach(() => mounted.splice(0).forEach((unmount) => unmount()));

/** Lets props, components that load on demand and their answers arrive. */
export async function settled() {
  await new Promise((resolve) => setTimeout(resolve));
  await nextTick();
}

/** The real component under a parent that binds it with `v-model`. `‸` marks the caret. */
export function mountEditor(marked, given = {}) {
  const caret = Math.max(0, marked.indexOf('‸'));
  const props = shallowReactive({
    modelValue: marked.replace('‸', ''),
    docKey: 'first',
    place: { anchor: caret, head: caret, scrollTop: 0 },
    ...given,
  });
  const events = [];
  const editor = shallowRef();
  const listeners = {
    onEdit: (splices) => events.push(['edit', splices]),
    onNotice: (message) => events.push(['notice', message]),
    onComposing: (composing) => events.push(['composing', composing]),
    'onUpdate:modelValue'(text) {
      events.push(['update', text]);
      props.modelValue = text;
    },
  };
  const host = document.body.appendChild(document.createElement('div'));
  const app = createApp(() => h(MarkdownEditor, { ...props, ...listeners, ref: editor }));
  app.mount(host);
  mounted.push(() => (app.unmount(), host.remove()));
  const cm = host.querySelector('.CodeMirror').CodeMirror;
  const input = cm.getInputField();
  cm.focus();

  return {
    props,
    events,
    host,
    cm,
    editor: editor.value,
    shown() {
      const at = cm.indexFromPos(cm.getCursor());
      return `${cm.getValue().slice(0, at)}‸${cm.getValue().slice(at)}`;
    },
    /** As a browser does: into CodeMirror's own field. */
    type(text) {
      input.setRangeText(text, input.selectionStart, input.selectionEnd, 'end');
      input.dispatchEvent(new InputEvent('input', { bubbles: true }));
    },
    press(key, init = {}, target = input) {
      const keyCode = KEY_CODES[key] ?? key.toUpperCase().charCodeAt(0);
      const options = { key, keyCode, bubbles: true, cancelable: true, ...init };
      target.dispatchEvent(new KeyboardEvent('keydown', options));
    },
  };
}
