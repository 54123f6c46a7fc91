/** @jest-environment jsdom */
import { copyElement, drawCopy } from './element-copy';

function again(html) {
  const host = document.createElement('div');
  host.innerHTML = html;
  return drawCopy(JSON.parse(JSON.stringify(copyElement(host)))).innerHTML;
}

test('a copy keeps the look, and text as text', () => {
  const html =
    '<span class="a" style="--hang: 2em" dir="rtl">&lt;img src=x&gt;<bdi>b</bdi></span>' +
    '<svg viewBox="0 0 1 1"><path d="M0 0"></path></svg>';
  expect(again(html)).toBe(html);
});

test('a copy has no ids, names, handlers or addresses', () => {
  expect(again('<a id="a" href="/x" aria-label="b" onclick="c()">d</a><!-- e -->')).toBe(
    '<div>d</div>',
  );
});

test('a damaged store cannot bring in what a copy never has', () => {
  const drawn = drawCopy(['script', { src: '/x.js', style: 'background: URL(/x)' }, 'a']);
  expect(drawn.outerHTML).toBe('<div>a</div>');
});
