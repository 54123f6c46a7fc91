import { oneLine } from '../../../notes/syntax/plain-text';

/** The body of a post, in the forum software that most threads run on. */
const POST = Object.values({
  discourse: '.topic-body .cooked',
  flarum: '.Post-body',
  gitHub: '.js-comment-body, [data-testid=markdown-body]',
  hackerNews: '.toptext, .commtext',
  invision: '.cPost [data-role=commentContent]',
  phpBB: '.postbody .content',
  stackExchange: '.js-post-body',
  vBulletin: '.postcontent.restore, .js-post__content-text',
  xenForo: 'article.message-body',
}).join();

const AUTHOR =
  '.username, .username-coloured, .hnuser, a.author, .cAuthorPane_author, [itemprop=author] [itemprop=name], a[data-hovercard-type=user]';

/** The first name in the largest part of the page that holds this post and no other. */
function authorOf(post: Element, neighbours: (Element | undefined)[]): string {
  let own = post;
  const holdsOther = (element: Element) =>
    neighbours.some((other) => other && element.contains(other));
  while (own.parentElement && !holdsOther(own.parentElement)) own = own.parentElement;
  const names = [...own.querySelectorAll(AUTHOR)].filter((name) => !post.contains(name));
  return names.map((name) => oneLine(name.textContent)).find(Boolean) ?? '';
}

/** Every post of a discussion under its author's name. Readability would pick just one of them. */
export function threadIn(page: Document): HTMLElement | undefined {
  const posts = [...page.querySelectorAll(POST)].filter(
    (post) => !post.parentElement?.closest(POST),
  );
  if (posts.length < 2) return undefined;
  const thread = page.createElement('div');
  for (const [index, post] of posts.entries()) {
    const heading = page.createElement('h2');
    heading.textContent =
      authorOf(post, [posts[index - 1], posts[index + 1]]) || `Post ${index + 1}`;
    const body = page.createElement('div');
    body.append(...post.cloneNode(true).childNodes);
    thread.append(heading, body);
  }
  return thread;
}
