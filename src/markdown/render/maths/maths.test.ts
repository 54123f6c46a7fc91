/** @jest-environment jsdom */
import { all, live, texts } from '../../../../tests/markdown/rendered';

const { raw } = String;
const drawn = (text) => texts(text, 'semantics > :first-child');

test('maths reaches KaTeX whole, and prices are not maths', async () => {
  const text =
    '$f*g = g*f$ and $\\{a\\} \\\\ <b>$, *$5 or $6*\n\n> $$\n> a_1\n> - b_2\n> $$\n\n```math\nx\n```';
  expect(await drawn(text)).toEqual(['f∗g=g∗f', '{a}<b>', 'a1−b2', 'x']);
  expect(await texts(text, 'em, li, b, .bad-maths')).toEqual(['$5 or $6']);
  expect(all(await live(text), 'math[display="block"]')).toHaveLength(2);
});

test('styled letters and stacked signs survive as MathML Core', async () => {
  expect(
    await drawn(
      raw`$\mathbb{RE}\mathbf{x}\mathcal{LA}\boldsymbol{\alpha+}\textbf{\&}$ $a\overset{?}{=}b$`,
    ),
  ).toEqual(['ℝ𝔼𝐱ℒ𝒜𝜶+&', 'a=?b']);
  const cells = all(await live(raw`$$\begin{aligned}a&=b\end{aligned}$$`), 'mtd');
  expect(cells.map((it) => it.getAttribute('class'))).toEqual(['right tight', 'left tight']);
});

test('nothing is lost after a wide space', async () => {
  expect(await drawn(raw`$$a\qquad b\tag{1}$$ $c\quad d$`)).toEqual(['ab(1)', 'cd']);
});

test('a macro holds for the rest of its note, and in no other', async () => {
  expect(await drawn(raw`$\R$ $\newcommand{\R}{r}\def\a{b}$ $\R\a$`)).toEqual(['ℝ', '', 'rb']);
  expect(await texts(raw`$\R\a$`, '.cause')).toEqual([raw`Undefined control sequence: \a`]);
});

test.each([
  [raw`\frac{<b>}{`, /Unexpected end of input/],
  [raw`\def\a{\a}\a`, /Too many expansions/],
  [raw`\def\a#1{\a{#1#1}}\a x`, /grows too large/],
  [raw`\def\n{999999999}\begin{alignedat}{\n}a\end{alignedat}`, /too many columns/],
  [raw`\sqrt{`.repeat(200) + '}'.repeat(200), /nested too deeply/],
  ['x+'.repeat(5001), /longer than 10,000/],
])('a bad formula shows its source and the cause (%#)', async (tex, cause) => {
  const source = `$$\n${tex}\n$$`;
  expect(await texts(`${source}\n\n$y$`, 'code, .cause, mi')).toEqual([
    source,
    expect.stringMatching(cause),
    'y',
  ]);
});

test('the work for one note is bounded', async () => {
  const causes = await texts(raw`$\def\a#1{\a{#1#1}}\a x$ `.repeat(20), '.cause');
  expect(causes.at(-1)).toBe('This note has too much maths to draw');
});

test('a formula cannot link, load or restyle', async () => {
  const root = await live(
    raw`$\href{https://example.com}{a}\includegraphics{a.png}\htmlStyle{top:0}{b}\htmlId{app}{c}\pmb{d}$`,
  );
  expect(all(root, 'math')).toHaveLength(1);
  expect(all(root, '[href], [src], [style], [id]')).toEqual([]);
});

test('alignat with few columns is drawn', async () => {
  expect(await drawn(raw`$$\begin{alignat*}{12}a&=b\end{alignat*}xyz$$`)).toEqual(['a=bxyz']);
});
