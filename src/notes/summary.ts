import { pictureLinksAmong, pictureUseOf, type PictureUse } from './pictures/links';
import { sortKeysOf, type SortKeys } from './search/sort-keys';
import { aliasesOf } from './syntax/aliases';
import { tagsAmong } from './syntax/tags';
import { excerptOf, titleOf } from './syntax/title';
import { fieldsOf, type Version } from './crdt/version';
import { keysOfTarget, linksAmong } from './syntax/links';
import { spansIn } from './syntax/passages';
import { summarizeTasks, type TaskSummary } from './tasks/task-summary';

/** What lists need of a live note, so that they read no bodies. */
export interface Summary extends TaskSummary {
  id: string;
  /** The stamp of the head that this sums up. */
  stamp: number;
  title: string;
  excerpt: string;
  pinned: boolean;
  /** Absent unless it is. */
  archived?: boolean;
  created: number;
  modified: number;
  url?: string;
  tags: string[];
  /** The title keys of the notes that it may link to. */
  links: string[];
  /** The other names that its front matter gives it. Absent if there are none. */
  aliases?: string[];
  /** Absent if it links to none. */
  pictures?: PictureUse;
  keys: SortKeys;
}

export function summarize(id: string, stamp: number, version: Version): Summary {
  const { text } = version;
  const fields = fieldsOf(version);
  const modified = fields.modified ?? fields.created ?? 0;
  const spans = [...spansIn(text, /#[^\s#]|[[!]\[/)];
  const targets = new Set(linksAmong(spans).map(({ target }) => target));
  const pictures = pictureUseOf(pictureLinksAmong(spans, text));
  const aliases = aliasesOf(text);
  const sortable = {
    title: titleOf(text),
    pinned: fields.pinned === true,
    ...(fields.archived && { archived: true }),
    created: fields.created ?? modified,
    modified,
  };
  return {
    id,
    stamp,
    ...sortable,
    excerpt: excerptOf(text),
    url: fields.url,
    tags: tagsAmong(spans),
    links: [...new Set([...targets].flatMap(keysOfTarget))],
    ...(aliases.length > 0 && { aliases }),
    ...summarizeTasks(text),
    ...(pictures && { pictures }),
    keys: sortKeysOf(sortable),
  };
}
