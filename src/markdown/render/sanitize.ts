import DOMPurify from 'dompurify';
import { PLAIN_TAGS } from '../../notes/syntax/inline/html';

const MATHML_TAGS = `annotation math mfrac mi mn mo mover mpadded mphantom mroot mrow mspace msqrt
  mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics`;
const MATHML_ATTRIBUTES = `accent accentunder columnalign depth display displaystyle encoding fence
  height largeop linethickness lspace mathbackground mathcolor mathsize mathvariant maxsize minsize
  movablelimits rspace scriptlevel separator stretchy voffset width xmlns`;
const ATTRIBUTES = `align checked class d dir disabled href id open rel role start tabindex target
  title type viewBox`;

// The renderer writes nothing else. This is a second wall: no tag here can load, run or restyle.
const allowed = {
  ALLOWED_TAGS: [
    ...PLAIN_TAGS,
    'a',
    'button',
    'input',
    'section',
    'svg',
    'path',
    ...MATHML_TAGS.split(/\s+/),
  ],
  ALLOWED_ATTR: `${ATTRIBUTES} ${MATHML_ATTRIBUTES}`.split(/\s+/),
};

export function sanitize(html: string): DocumentFragment {
  return (
    DOMPurify.sanitize(html, { ...allowed, RETURN_DOM_FRAGMENT: true }) ?? new DocumentFragment()
  );
}
