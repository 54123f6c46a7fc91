import { htmlToMarkdown } from '../../markdown/from-html/html-to-markdown';

/** `markdown` keeps the spaces around `plain`, and is empty if it would be no better. */
export function convertPasted(html: string, plain: string) {
  const converted = htmlToMarkdown(html).trim();
  const [before, after] = [/^ /.test(plain) ? ' ' : '', /[ \n]$/.exec(plain)?.[0] ?? ''];
  const markdown = before + converted + after;
  return {
    markdown: converted && markdown !== plain ? markdown : '',
    lostImages: /<img[^>]{0,999}\ssrc=["']?(?:data|blob|file):/i.test(html),
  };
}
