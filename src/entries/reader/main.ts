import { listen } from '../../browser/messages';
import { claimPage } from '../../browser/scripting';
import { readArticle, readingMinutes } from '../../features/capture/clipper/article';
import { readLinkText, readSelection } from '../../features/capture/clipper/selection';
import { answer } from '../../features/capture/content/answer';
import {
  articleMarkdown,
  minutesToRead,
  selectionMarkdown,
  textOfLink,
} from '../../features/capture/content/reader-messages';

if (claimPage('reader')) {
  listen([
    answer(selectionMarkdown, readSelection),
    answer(articleMarkdown, readArticle),
    answer(minutesToRead, readingMinutes),
    answer(textOfLink, readLinkText),
  ]);
}
