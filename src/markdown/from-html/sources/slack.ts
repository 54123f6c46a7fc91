// Slack's messages.
import { all, create, outermost, removeAll, runsOf } from './elements';
import { renest } from './nest-lists';

const BREAK = '[data-stringify-type=paragraph-break]';

function describe(item: HTMLElement) {
  const indent = item.dataset.stringifyIndent ?? item.parentElement?.dataset.indent;
  return { level: Number(indent) + 1 };
}

export function readSlack(root: HTMLElement): void {
  if (!root.querySelector('[data-stringify-type], [class*=c-message]')) return;
  removeAll(root, '.c-message_kit__avatar, .c-avatar, .c-message_actions__container');
  // An emoji is a picture on Slack's server. Its name is what Slack itself copies as text.
  for (const emoji of all(root, 'img[data-stringify-type=emoji], .c-emoji img')) {
    emoji.replaceWith(emoji.dataset.stringifyEmoji ?? emoji.getAttribute('alt') ?? '');
  }
  // An empty span stands for an empty line. The first of a row also ends the line above it.
  for (const run of runsOf(all(root, BREAK))) {
    run[0]?.before(create(root, 'br'));
    for (const gap of run) gap.replaceWith(create(root, 'br'), ...gap.childNodes);
  }
  const lists = outermost(root, '[data-stringify-type$=ordered-list]');
  for (const run of runsOf(lists)) renest(run, describe);
}
