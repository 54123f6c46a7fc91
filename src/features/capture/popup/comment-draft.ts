import { ref, watch, type Ref } from 'vue';
import { causeOf } from '../../../base/errors';
import { isWebAddress, normalizePageUrl } from '../../../notes/page-url';
import { showFailure } from './outcome';

/** A comment that outlasts the popup, which closes at any click on the page that it is about. */
export function useCommentDraft(address: string): Ref<string> {
  const key = `popup-comment.1 ${isWebAddress(address) ? normalizePageUrl(address) : ''}`;
  const comment = ref(localStorage.getItem(key) ?? '');
  const keep = (text: string) => {
    try {
      if (text) localStorage.setItem(key, text);
      else localStorage.removeItem(key);
    } catch (error) {
      showFailure(`This comment will not outlast the popup: ${causeOf(error)}`);
    }
  };
  watch(comment, keep, { flush: 'sync' });
  return comment;
}
