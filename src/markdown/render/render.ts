import { escapeHtml } from './markup';
import { renderParts } from './render-parts';
import { sanitize } from './sanitize';

const DOCUMENT_STYLE = `
:root { color-scheme: light dark; }
body { max-width: 38em; margin: 2em auto; padding: 0 1.5em; font: 17px/1.65 system-ui, sans-serif; overflow-wrap: break-word; }
h1, h2, h3 { line-height: 1.3; }
pre { padding: 0.75em 1em; background: #8881; white-space: pre-wrap; }
blockquote { margin-inline: 0; padding-inline-start: 1em; border-inline-start: 3px solid #8886; }
.table { overflow-x: auto; }
table { border-collapse: collapse; }
th, td { padding: 0.3em 0.8em; border: 1px solid #8886; }
li:has(> input, > p > input) { list-style: none; }
.footnotes, .footnotes h2 { font-size: 0.9em; }
.front-matter { white-space: pre-wrap; }
.hljs-comment, .absent, .front-matter { opacity: 0.7; }
.hljs-keyword, .hljs-title { font-weight: 600; }
`;

/** A note as HTML that runs nothing and loads nothing. Images become links. */
export function renderMarkdown(text: string): string {
  const container = document.createElement('div');
  container.append(sanitize(renderParts(text, false).join('')));
  return container.innerHTML;
}

/** The same as a file that stands alone. */
export function renderDocument(title: string, text: string): string {
  return `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeHtml(title)}</title>
<style>${DOCUMENT_STYLE}</style>
</head>
<body>
${renderMarkdown(text)}</body>
</html>
`;
}
