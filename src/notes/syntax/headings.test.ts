import { findHeading } from './headings';

const text = '# Trip\n```\n# Code\n```\n## Costs\n## May\n### Costs\n## **Q&A:** C# tips\n';

test.each([
  ['costs', 1],
  ['May#Costs', 3],
  ['Q&A: C# tips', 4],
  ['qa-c-tips', 4],
  ['Code', undefined],
  ['Costs#Trip', undefined],
  ['?', undefined],
])('%j is heading %j', (name, index) => expect(findHeading(text, name)?.index).toBe(index));

test.each([
  ['^a-1', 'One'],
  ['Top#^B2', '> Two'],
  ['^a', undefined],
])('%s finds its block', (name, line) => {
  const text = '# Top\nx^a\n\nOne ^a-1\n\n> Two\n\n^b2\n';
  const found = findHeading(text, name);
  expect(found && text.slice(found.from, found.to)).toBe(line);
});
