import { titleKey, titleOf } from './title';

test('a raised or lowered number stays one in a title, and links to it need not say so', () => {
  expect(titleOf('# 10<sup>-8</sup> CO<sub>2</sub> `<sup>2</sup>`')).toBe('10⁻⁸ CO₂ <sup>2</sup>');
  expect(titleKey(titleOf('H<sub>2</sub>O'))).toBe(titleKey('H2O'));
});
