// Office writes a symbol as the letter that has its place in the Symbol or Wingdings font, so
// without the font "5 µg" reads "5 mg", and a smile is a "J".
import { all, fontOf, textsIn } from './elements';

const pairs = (letters: string, signs: string) =>
  new Map([...signs].map((sign, at) => [letters[at], sign]));

const FONTS: Record<string, Map<string | undefined, string>> = {
  symbol: pairs(
    'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"$@^¢£¥«¬\u00ad®¯²³´µ¶·¸¹º»¼ÆÇÈÌÎÏÑÒÓÔÕÖ×ØÙÚÛÜÞåòÐÀÄÅÉÊÍÝß§¨©ª¾',
    'αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ∀∃≅⊥′≤∞↔←↑→↓″≥×∝∂•÷≠≡≈…∅∩∪⊂∈∉∇®©™∏√⋅¬∧∨⇔⇐⇒∑∫∠ℵ⊗⊕⊃⊇⊆⇑⇓♣♦♥♠—',
  ),
  wingdings: pairs('JKLlnoq§¨Øßàáâçèóûüýþ', '☺😐☹●■☐❑▪☐➢←→↑↓←→⇔✗✓☒☑'),
};

/** Word for the web keeps the same places, but in the private range from U+F000. */
export function inSymbolFont(text: string, font: string): string {
  const name = font.split(',')[0]?.replace(/["']/g, '').trim().toLowerCase() ?? '';
  if (!Object.hasOwn(FONTS, name)) return text;
  return text.replace(/[!-\xff\uf020-\uf0ff]/g, (character) => {
    const letter = String.fromCharCode(character.charCodeAt(0) & 0xff);
    return FONTS[name]?.get(letter) ?? letter;
  });
}

/** If so, a clipboard's plain text has the bare letters too. */
export const usesSymbolFont = (html: string): boolean =>
  html.includes('mso-') && /<span[^<>]{0,500}font-family:\s*(?:Symbol|Wingdings)/.test(html);

export function readSymbolFonts(root: HTMLElement): void {
  const runs = all(root, 'span[style*=Symbol], span[style*=Wingdings]');
  for (const text of new Set(runs.flatMap(textsIn))) {
    // A whole word is prose that was left in a bullet's font, and browsers show its letters.
    if (!/[a-z]{3}/i.test(text.data))
      text.data = inSymbolFont(text.data, fontOf(text.parentElement));
  }
}
