import { readCodeBlocks } from './code-blocks';
import { readFootnotes } from './footnotes';
import { readFormulas } from './formulas';
import { readGitHub } from './github';
import { readGoogleDocs } from './google-docs';
import { readSlack } from './slack';
import { readSpreadsheets } from './spreadsheets';
import { readWikipedia } from './wikipedia';
import { readWord } from './word';
import { readWordOnline } from './word-online';

/**
 * Turns the markup of particular apps and sites into plain HTML that means the same. Each step
 * knows its source by that markup, as a clipboard does not say where it was filled.
 */
export function applySources(root: HTMLElement): void {
  readWord(root);
  readWordOnline(root);
  readGoogleDocs(root);
  readSpreadsheets(root);
  readSlack(root);
  readGitHub(root);
  readWikipedia(root);
  // What many sources share comes last, as the steps above make some of it.
  readFormulas(root);
  readCodeBlocks(root);
  readFootnotes(root);
}
