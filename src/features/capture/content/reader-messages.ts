// The script that reads a page for a clip. It is large, so it is injected only for that.
import { defineMessage } from '../../../browser/messages';
import type { PageScript } from '../../../browser/scripting';
import type { Article } from '../clipper/article';
import type { Selected } from '../clipper/selection';

export const READER_SCRIPT: PageScript = { js: 'reader.js' };

export const selectionMarkdown = defineMessage<void, Selected>('reader.selection');
export const articleMarkdown = defineMessage<void, Article>('reader.article');
export const minutesToRead = defineMessage<void, number>('reader.minutes');
export const textOfLink = defineMessage<string, string>('reader.link');
