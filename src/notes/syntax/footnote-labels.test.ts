import { withFreeFootnotes } from './footnote-labels';

const added = 'Silt[^1] and salt[^b], not `[^1]`.\n\n[^1]: Fine sand.\n[^b]: From the sea.';

test('footnotes keep labels that the note does not have', () => {
  expect(withFreeFootnotes(added, 'Mud[^2]\n\n[^2]: Wet. `[^1]`')).toBe(added);
});

test('a label that the note has is renamed, in its mark and its text but not in code', () => {
  expect(withFreeFootnotes(added, 'Mud[^1] and clay[^1-2]\n\n[^1]: Wet.\n[^1-2]: Grey.')).toBe(
    'Silt[^1-3] and salt[^b], not `[^1]`.\n\n[^1-3]: Fine sand.\n[^b]: From the sea.',
  );
});
