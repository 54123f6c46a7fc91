import { listen } from '../../browser/messages';
import { claimPage } from '../../browser/scripting';
import { readArticle, readingMinutes } from '../../clipper/article';
import { readLinkText, readSelection } from '../../clipper/selection';
import { answer } from '../content/answer';
import { articleMarkdown, minutesToRead, selectionMarkdown, textOfLink } from './messages';

if (claimPage('reader')) {
  listen([
    answer(selectionMarkdown, readSelection),
    answer(articleMarkdown, readArticle),
    answer(minutesToRead, readingMinutes),
    answer(textOfLink, readLinkText),
  ]);
}
