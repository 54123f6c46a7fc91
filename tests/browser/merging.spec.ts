import type { Page } from '@playwright/test';
import { editorText, expect, expectEditorText, expectSaved, placeCaret } from './harness';
import { expectAccessible, setEditorText, test } from './harness';
import { addNotes, button, numberedLines, openRow, placeIn } from './notebook';

const notice = (page: Page) => page.getByRole('region', { name: 'Lines kept twice' });

/** Gives a note a different text in each of two tabs, neither knowing of the other's. */
async function editApart(page: Page, other: Page, ours: string, theirs: string) {
  // A tab takes in no change while it is composing.
  const compose = (tab: Page, event: string) =>
    tab.locator('.CodeMirror textarea').dispatchEvent(event);
  await compose(other, 'compositionstart');
  await setEditorText(page, ours);
  await expectSaved(page);
  await setEditorText(other, theirs);
  await compose(other, 'compositionend');
}

test('the notice leads to colliding lines, keeps either, and can be undone', async ({
  profile,
  page,
}) => {
  const note = (fare, day) => `Trip\n${numberedLines(150)}\n${fare}\nThen\n${day}`;
  await addNotes(page, note('The fare is 900.', 'Go on Monday'));
  const other = await profile.newTab();
  await openRow(other, 'Trip');
  await editApart(
    page,
    other,
    note('The fare is 950.', 'Go on Friday'),
    note('The fare is 800.', 'Go on Sunday'),
  );
  await expect(notice(other)).toContainText('both lines were kept');
  const merged = (await editorText(other)).split('\n');
  const [fares, days] = [merged.slice(151, 153), merged.slice(154)];
  expect(fares.toSorted()).toEqual(['The fare is 800.', 'The fare is 950.']);
  expect(days.toSorted()).toEqual(['Go on Friday', 'Go on Sunday']);
  await expectAccessible(other);

  await test.step('it leads to the lines after the text above has moved', async () => {
    await placeCaret(other, 4);
    await other.keyboard.type('\nNew');
    await button(other, 'Show them').click();
    await expect.poll(() => placeIn(other)).toMatchObject({ selected: fares.join('\n') });
    expect((await placeIn(other)).topLine).toBeGreaterThan(100);
  });

  const moved = (fare, day) => note(fare, day).replace('Trip', 'Trip\nNew');
  await test.step('a double click decides one pair, and Undo brings it back', async () => {
    await button(other, 'Keep second').dblclick({ delay: 60 });
    await expectEditorText(other, moved(fares[1], days.join('\n')));
    expect(await placeIn(other)).toMatchObject({ selected: '' });
    await button(other, 'Undo').click();
    await expectEditorText(other, moved(fares.join('\n'), days.join('\n')));
    await expect(button(other, 'Next (1 of 2)')).toBeVisible();
  });

  await test.step('each pair can be decided in another tab', async () => {
    await button(other, 'Keep first').click();
    await page.bringToFront();
    await expectEditorText(page, moved(fares[0], days.join('\n')));
    await expect(notice(page)).not.toContainText('fare');
    await button(page, 'Keep second').click();
    await expectEditorText(page, moved(fares[0], days[1]));
    await expect(notice(page)).toHaveCount(0);
    await page.keyboard.press('ControlOrMeta+z');
    await expectEditorText(page, moved(fares[0], days.join('\n')));
  });

  await test.step('it waits in a new tab until it is dismissed', async () => {
    await expectSaved(page);
    const later = await profile.newTab();
    await button(later, 'Keep both and dismiss').click();
    await expect(notice(later)).toHaveCount(0);
    await later.keyboard.type('!');
    await expectSaved(later);
    await expect(notice(later)).toHaveCount(0);
    expect(await editorText(later)).toContain('Go on Sunday');
  });
});

test('Replace all of 600 matches merges with an edit made apart, and says nothing', async ({
  profile,
  page,
}) => {
  const text = `Plan\n${numberedLines(600)}`;
  await addNotes(page, text);
  const other = await profile.newTab();
  await openRow(other, 'Plan');
  const field = other.locator('.CodeMirror textarea');
  await field.dispatchEvent('compositionstart');

  await page.bringToFront();
  await placeCaret(page, 0);
  await page.keyboard.press('ControlOrMeta+h');
  await page.getByRole('textbox', { name: 'Find', exact: true }).fill('Line');
  await page.getByRole('textbox', { name: 'Replace with' }).fill('Step no.');
  await button(page, 'Replace all').click();
  await expectSaved(page);

  const edited = text.replace('Line 300\n', 'Line 333 is new\n');
  await setEditorText(other, edited);
  await field.dispatchEvent('compositionend');
  await expectEditorText(other, edited.replaceAll('Line', 'Step no.'));
  await expect(notice(other)).toHaveCount(0);
});
