function add<Tag extends 'link' | 'script'>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
) {
  return document.head.appendChild(Object.assign(document.createElement(tag), properties));
}

/** Fetches the app at once, but runs it only after the first frame, which it would hold up. */
export function loadApp(): void {
  const run = () => {
    add('link', { rel: 'stylesheet', href: '/newtab.css', id: 'app-styles' });
    add('script', { src: '/newtab.js' });
  };
  if (document.hidden) run();
  else requestAnimationFrame(run);
}
