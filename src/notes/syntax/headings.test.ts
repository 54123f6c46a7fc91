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
