import { Tokenizer, type Tokens } from 'marked';
import { UNDERLINE } from '../../notes/syntax/blocks';
import { matchAt } from '../../notes/syntax/line-cursor';

/** Where marked would differ from the block reader, and the reader's way is the better one. */
export class NoteTokenizer extends Tokenizer {
  override lheading(source: string): Tokens.Heading | undefined {
    const lines = this.rules.block.lheading.exec(source)?.[0].trimEnd() ?? '';
    const underline = lines.slice(lines.lastIndexOf('\n') + 1).trim();
    return matchAt(UNDERLINE, underline, 0) ? super.lheading(source) : undefined;
  }

  /** What follows a comment on its last line is markdown, not more HTML. */
  override html(source: string): Tokens.HTML | undefined {
    const token = super.html(source);
    const end = token && /^ *<!--/.test(token.text) ? token.text.indexOf('-->') : -1;
    const rest = token?.text.slice(end + 3).trim();
    if (!token || end < 0 || !rest) return token;
    const paragraph = {
      type: 'paragraph',
      raw: token.raw,
      text: rest,
      tokens: this.lexer.inline(rest),
    };
    return paragraph as unknown as Tokens.HTML;
  }
}
