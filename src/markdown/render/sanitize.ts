import DOMPurify from 'dompurify';
import { PLAIN_TAGS } from '../../notes/syntax/inline/html';

// The renderer writes nothing else. This is a second wall: no tag here can load, run or restyle.
const allowed = {
  ALLOWED_TAGS: [...PLAIN_TAGS, 'a', 'button', 'input', 'section'],
  ALLOWED_ATTR:
    'align checked class dir disabled href id rel start tabindex target title type'.split(' '),
};

export function sanitize(html: string): DocumentFragment {
  return (
    DOMPurify.sanitize(html, { ...allowed, RETURN_DOM_FRAGMENT: true }) ?? new DocumentFragment()
  );
}
