import { listen } from '../../../browser/messages';
import { readArticle, readingMinutes } from '../clipper/article';
import { readLinkText, readSelection } from '../clipper/selection';
import { answer } from './answer';
import { articleMarkdown, minutesToRead, selectionMarkdown, textOfLink } from './reader-messages';

/** Runs in a web page: reads it for the worker's clips. */
export function serveClips(): void {
  listen([
    answer(selectionMarkdown, () => readSelection()),
    answer(articleMarkdown, readArticle),
    answer(minutesToRead, readingMinutes),
    answer(textOfLink, readLinkText),
  ]);
}
