import { flawOf } from '../../src/notes/crdt/check-version';
import { tombstoneOf, typedVersion } from '../../src/notes/crdt/edit';
import { keptTwiceSince } from '../../src/notes/crdt/kept-twice';
import { mergeVersions } from '../../src/notes/crdt/merge';
import { deleteAllAndUndo, move, pasteOver, remove, replace, steps, tick } from './edits';
import { trashAndRestore, typeAfter, untick } from './edits';

/**
 * What two devices may end with. In `expected`, `{a¦b}` is two versions that were both kept, and
 * `<a¦b>` two additions; either comes in any order. With `later`, the second device edits once more
 * before it hears of the merge.
 */
function merges(name, start, one, other, expected, later?) {
  const [, bracket, a, b] = /([{<])([^{<]*)¦([^}>]*)[}>]/.exec(expected) ?? [];
  const fill = (text) => expected.replace(/[{<][^{<]*¦[^}>]*[}>]/, () => text);
  const between = bracket === '{' ? '\n' : '';
  const allowed = [fill(a + between + b), fill(b + between + a)];

  test(name, () => {
    const base = typedVersion(start, { writer: 'origin', rank: 0 });
    const bothWays = (x, y) => [mergeVersions(x, y), mergeVersions(y, x)];
    for (const writers of [
      ['aaaaaa', 'zzzzzz'],
      ['zzzzzz', 'aaaaaa'],
    ]) {
      const [first, second] = writers.map((writer) => ({ writer, rank: 1 }));
      const theirs = other(base, second);
      for (const merged of bothWays(one(base, first), theirs)) {
        for (const end of later ? bothWays(merged, later(theirs, second)) : [merged]) {
          expect(flawOf(end)).toBeUndefined();
          expect(end.text).toBe(allowed.find((text) => text === end.text) ?? allowed[0]);
        }
        if (later) continue;
        const pairs = keptTwiceSince({}, merged).map((pair) => [pair.first, pair.second].sort());
        expect(pairs).toEqual(bracket === '{' ? [[a, b].sort()] : []);
      }
    }
  });
}

const TRIP = '# Trip\nMeet the guide on Monday.\nThe fare is 900.\nBye.\n';
const MEET = 'Meet the guide on Monday.\n';
const TASKS = '- [ ] visa\n- [ ] bags\n';
const LIST = '- rice\n- figs\n- salt\n';
const NUMBERED = '1. wash\n2. chop\n3. boil';
const nameGuide = typeAfter('guide', ' (Ida)');
const raiseFare = replace('900', '950');
const trip = ({ guide = 'guide', day = 'Monday', fare = 'The fare is 900.' }) =>
  `# Trip\nMeet the ${guide} on ${day}.\n${fare}\nBye.\n`;
const [guide, day, fare] = ['guide (Ida)', 'Friday', 'The fare is 950.'];

// prettier-ignore
describe('tasks', () => {
  merges('deleted and ticked', TASKS, remove('- [ ] visa\n'), tick('visa'), '- [x] visa\n- [ ] bags\n');
  merges('moved and ticked', TASKS, move('- [ ] visa\n', 'bags\n'), tick('visa'), '- [ ] bags\n- [x] visa\n');
  merges('moved and unticked', '- [x] visa\n- [ ] bags\n', move('- [x] visa\n', 'bags\n'), untick('visa'), '- [ ] bags\n- [ ] visa\n');
  merges('ticked on both', TASKS, tick('visa'), tick('visa'), '- [x] visa\n- [ ] bags\n');
  merges('ticked and extended', TASKS, tick('visa'), typeAfter('visa', ' form'), '- [x] visa form\n- [ ] bags\n');
  merges('moved, indented and ticked', TASKS, steps(remove('- [ ] visa\n'), typeAfter('bags\n', '  - [ ] visa\n')), tick('visa'), '- [ ] bags\n  - [x] visa\n');
  merges('the second of two equal tasks ticked while all is retyped', '- [ ] call\nand\n- [ ] call', deleteAllAndUndo, replace('[ ]', '[x]', 'and'), '- [ ] call\nand\n- [x] call');
});

// prettier-ignore
describe('text typed afresh', () => {
  merges('moved and added to', TRIP, move(MEET, '900.\n'), nameGuide, '# Trip\nThe fare is 900.\nMeet the guide (Ida) on Monday.\nBye.\n');
  merges('moved and changed', TRIP, move(MEET, '900.\n'), replace('Monday', day), '# Trip\nThe fare is 900.\n{Meet the guide on Monday.¦Meet the guide on Friday.}\nBye.\n');
  merges('undone and added to', TRIP, deleteAllAndUndo, nameGuide, trip({ guide }));
  merges('undone and changed', TRIP, deleteAllAndUndo, steps(nameGuide, raiseFare), trip({ guide, fare: `{The fare is 900.¦${fare}}` }));
  merges('restored and added to', TRIP, trashAndRestore, nameGuide, trip({ guide }));
  merges('restored on both', TRIP, trashAndRestore, trashAndRestore, TRIP);
  merges('restored and edited on both', TRIP, steps(trashAndRestore, nameGuide), steps(trashAndRestore, raiseFare), trip({ guide, fare }));
  merges('pasted over and edited', TRIP, pasteOver('Monday', day), steps(nameGuide, raiseFare), trip({ guide, day, fare }));
  merges('pasted over on both', TRIP, pasteOver('Monday', day), pasteOver('900', '950'), trip({ day, fare }));
  merges('pasted over on both, in one line', 'Ida 900', pasteOver('Ida', 'Max'), pasteOver('900', '950'), 'Max 950');
  merges('replaced everywhere, and one line deleted', 'a old\nb old\nc old\n', pasteOver('old', 'new'), remove('b old\n'), 'a new\nb new\nc new\n');
  merges('moved alike', LIST, move('- salt\n', 'rice\n'), move('- salt\n', 'rice\n'), '- rice\n- salt\n- figs\n');
  merges('moved to two places', LIST, move('- salt\n', ''), move('- salt\n', 'rice\n'), '- salt\n- rice\n- salt\n- figs\n');
});

// prettier-ignore
describe('one line', () => {
  merges('the same correction', 'Fare 900', raiseFare, raiseFare, 'Fare 950');
  merges('the same correction by other keys', 'Fare 900', replace('0', '5'), raiseFare, 'Fare 950');
  merges('the same correction and another', 'teh fare 900', raiseFare, steps(raiseFare, replace('teh', 'the')), 'the fare 950');
  merges('different digits', 'Fare 900', replace('0', '5'), replace('9', '8'), '{Fare 950¦Fare 800}');
  merges('different digits that make a number from elsewhere in the line', '850 to 900', replace('0', '5', '900'), replace('9', '8'), '{850 to 950¦850 to 800}');
  merges('a digit deleted and another changed', 'Fare 1500', remove('0'), replace('5', '6'), '{Fare 150¦Fare 1600}');
  merges('different digits deleted', 'Pin 1234', remove('1'), remove('4'), '{Pin 234¦Pin 123}');
  merges('one word replaced in two ways', 'On Monday\nBye', replace('Monday', day), replace('Monday', 'Sunday'), '{On Friday¦On Sunday}\nBye');
  merges('the whole line replaced in two ways', 'Fare\n900\nBye', raiseFare, replace('900', '800'), 'Fare\n{950¦800}\nBye');
  merges('the whole note replaced in two ways', '900', raiseFare, replace('900', '800'), '{950¦800}');
  merges('replaced and followed', 'Go on Monday', replace('Monday', day), typeAfter('Monday', ' at 3'), 'Go on Friday at 3');
  merges('replaced and preceded', 'Go Monday.', replace('Monday', day), typeAfter('Go ', 'next '), 'Go next Friday.');
  merges('a word deleted and lengthened', 'Buy fig now', remove(' fig'), typeAfter('fig', 's'), 'Buy figs now');
  merges('a sentence deleted and added to', 'Hi. Ask Ida now. Bye.', remove('Ask Ida now. '), typeAfter('Ida', ' Roth'), 'Hi. Ask Ida Roth now. Bye.');
  merges('the same with the space before it', 'Hi. Ask Ida now. Bye.', remove(' Ask Ida now.'), typeAfter('Ida', ' Roth'), 'Hi. Ask Ida Roth now. Bye.');
  merges('different words', 'old bus here', replace('old', 'new'), replace('here', 'there'), 'new bus there');
  merges('split and added to', 'ab cd ef', replace(' cd', '\ncd'), typeAfter('ef', ' gh'), 'ab\ncd ef gh');
  merges('joined and added to', 'ab\ncd', replace('\n', ' '), typeAfter('cd', ' ef'), 'ab cd ef');
  merges('split where it also collides', 'Fare 900 each way', steps(raiseFare, replace(' way', '\nway')), replace('900', '800'), '{Fare 950 each\nway¦Fare 800 each way}');
  merges('two kinds of list mark', 'rice', typeAfter('', '- '), typeAfter('', '1. '), '{- rice¦1. rice}');
  merges('two levels of heading', 'Trip', typeAfter('', '# '), typeAfter('', '## '), '{# Trip¦## Trip}');
});

// prettier-ignore
describe('lists', () => {
  merges('extended and added below', '- figs', typeAfter('figs', ' (ripe)'), typeAfter('figs', '\n- tea'), '- figs (ripe)\n- tea');
  merges('prefixed and added above', 'a\nrice', typeAfter('a\n', 'Buy '), typeAfter('a\n', 'b\n'), 'a\nb\nBuy rice');
  merges('two items added', '- figs', typeAfter('figs', '\n- tea'), typeAfter('figs', '\n- oil'), '- figs<\n- tea¦\n- oil>');
  merges('the same item added', '- figs', typeAfter('figs', '\n- tea'), typeAfter('figs', '\n- tea'), '- figs\n- tea');
  merges('an empty line filled twice', 'Inbox\n', typeAfter('\n', 'tea'), typeAfter('\n', 'oil'), 'Inbox<\ntea¦\noil>');
  merges('deleted and extended', LIST, remove('- figs\n'), typeAfter('figs', ' (six)'), '- rice\n- figs (six)\n- salt\n');
  merges('backspaced and extended', LIST, remove('\n- figs'), typeAfter('figs', ' (six)'), '- rice\n- figs (six)\n- salt\n');
  merges('deleted and added below', LIST, remove('- figs\n'), typeAfter('figs', '\n- oil'), '- rice\n- oil\n- salt\n');
  merges('all deleted and one extended', LIST, remove(LIST), typeAfter('figs', ' (six)'), '- figs (six)\n');
  merges('deleted on both', LIST, remove('- figs\n'), remove('- figs\n'), '- rice\n- salt\n');
  merges('deleted on both, from either end', LIST, remove('- figs\n'), remove('\n- figs'), '- rice\n- salt\n');
  merges('a numbered item added on both', NUMBERED, steps(replace('3', '4'), replace('2', '3'), typeAfter('wash', '\n2. peel')), steps(replace('3', '4'), typeAfter('chop', '\n3. salt')), '1. wash\n2. peel\n3. chop\n3. salt\n4. boil');
  merges('two numbered items and one', NUMBERED, steps(replace('3', '5'), typeAfter('chop', '\n3. salt\n4. stir')), steps(replace('3', '4'), replace('2', '3'), typeAfter('wash', '\n2. peel')), '1. wash\n2. peel\n3. chop\n3. salt\n4. stir\n5. boil');
  merges('renumbered and deleted', `${NUMBERED}\n`, steps(replace('3', '4'), typeAfter('chop', '\n3. salt')), remove('3. boil\n'), '1. wash\n2. chop\n3. salt\n');
  merges('a date that starts a line, changed on both', 'Termin\n12. März', replace('12', '25'), replace('12', '30'), 'Termin\n{25. März¦30. März}');
  merges('such a date changed to the first', '12. März', replace('12', '1'), replace('12', '30'), '{1. März¦30. März}');
  merges('such a date changed and deleted', 'Termin\n12. März\nOrt\n', replace('12', '25'), remove('12. März\n'), 'Termin\n25. März\nOrt\n');
  merges('such a date changed and moved', '12. März Abfahrt\nOrt\n', replace('12', '25'), move('12. März Abfahrt\n', 'Ort\n'), 'Ort\n{12. März Abfahrt¦25. März Abfahrt}\n');
  merges('moved to a new number and extended', 'Do\n1. wash\n2. chop\n', steps(remove('1. wash\n'), replace('2', '1'), typeAfter('chop\n', '2. wash\n')), typeAfter('wash', ' well'), 'Do\n1. chop\n2. wash well\n');
});

// prettier-ignore
describe('typing that goes on before the merge arrives', () => {
  merges('in a line that came back', LIST, remove('- figs\n'), typeAfter('figs', ' (si'), '- rice\n- figs (six)\n- salt\n', typeAfter('(si', 'x)'));
  merges('with a backspace', LIST, remove('- figs\n'), typeAfter('figs', ' (sx'), '- rice\n- figs (six)\n- salt\n', replace('x', 'ix)'));
  merges('in a moved line', TRIP, move(MEET, '900.\n'), typeAfter('guide', ' (I'), '# Trip\nThe fare is 900.\nMeet the guide (Ida) on Monday.\nBye.\n', typeAfter('(I', 'da)'));
  merges('in a line kept twice', 'On Monday.\nBye', replace('Monday', day), replace('Monday', 'Sun'), '{On Friday.¦On Sunday.}\nBye', typeAfter('Sun', 'day'));
  merges('below a line kept twice', 'On Monday.\nBye', replace('Monday', day), replace('Monday', 'Sunday'), '{On Friday.¦On Sunday.}\nBye!', typeAfter('Bye', '!'));
  merges('after the same correction', 'Fare 900', raiseFare, raiseFare, 'Fare 950 each', typeAfter('950', ' each'));
});

// prettier-ignore
describe('Chinese and Japanese', () => {
  merges('two clauses', '周一开会，买牛奶。', replace('一', '五'), replace('牛奶', '面包'), '周五开会，买面包。');
  merges('two ends of one clause', '周一在北京开会', replace('一', '五'), replace('开会', '吃饭'), '周五在北京吃饭');
  merges('one character in two ways', '周一开会。', replace('一', '五'), replace('一', '二'), '{周五开会。¦周二开会。}');
  merges('two halves of a word', '明天有会议', replace('会', '建'), replace('议', '面'), '{明天有建议¦明天有会面}');
  merges('two ends of a number', '房租三千五百二十元', replace('三', '四'), replace('二', '八'), '{房租四千五百二十元¦房租三千五百八十元}');
  merges('the same digits', '房租900元', raiseFare, raiseFare, '房租950元');
  merges('a sentence added on both', '开会。', typeAfter('。', '买菜。'), typeAfter('。', '做饭。'), '开会。<买菜。¦做饭。>');
  merges('pasted over on both', '月曜日に東京で会議があります。', pasteOver('月', '金'), pasteOver('会議', '試験'), '金曜日に東京で試験があります。');
  merges('two ends of a katakana word', 'コンピューターを買う', replace('コン', 'カン'), remove('ー', 'ター'), '{カンピューターを買う¦コンピュータを買う}');
});

// prettier-ignore
describe('tables', () => {
  const HEAD = '| Item | Cost |\n| --- | --- |\n';
  const TABLE = `${HEAD}| Bus | 900 |\n| Inn |  |`;
  const addColumn = (name) => steps(typeAfter('Cost |', ` ${name} |`), typeAfter('--- | --- |', ' --- |'), typeAfter('900 |', '  |'));
  merges('two cells of a row', TABLE, replace('Bus', 'Ferry'), raiseFare, `${HEAD}| Ferry | 950 |\n| Inn |  |`);
  merges('two cells without spaces', '|a|b|\n|-|-|\n|Bus|900|', replace('Bus', 'Ferry'), raiseFare, '|a|b|\n|-|-|\n|Ferry|950|');
  merges('one cell in two ways', TABLE, raiseFare, replace('900', '800'), `${HEAD}{| Bus | 950 |¦| Bus | 800 |}\n| Inn |  |`);
  merges('an empty cell filled twice', TABLE, typeAfter('Inn | ', '40'), typeAfter('Inn | ', '55'), `${HEAD}| Bus | 900 |\n{| Inn | 40 |¦| Inn | 55 |}`);
  merges('a row added on both', TABLE, typeAfter('900 |', '\n| Map | 5 |'), typeAfter('900 |', '\n| Tea | 5 |'), `${HEAD}| Bus | 900 |<\n| Map | 5 |¦\n| Tea | 5 |>\n| Inn |  |`);
  merges('a row deleted and changed', TABLE, remove('| Bus | 900 |\n'), raiseFare, TABLE.replace('900', '950'));
  merges('the rule widened on both', TABLE, typeAfter('| ---', '-'), typeAfter('| ---', '--'), TABLE.replace('---', '------'));
  merges('the same column added', TABLE, addColumn('Paid'), addColumn('Paid'), '| Item | Cost | Paid |\n| --- | --- | --- |\n| Bus | 900 |  |\n| Inn |  |');
  merges('two columns added', TABLE, addColumn('Paid'), addColumn('Day'), '| Item | Cost |< Paid |¦ Day |>\n| --- | --- | --- | --- |\n| Bus | 900 |  |  |\n| Inn |  |');
});

// prettier-ignore
describe('code blocks', () => {
  const code = (body) => `\`\`\`py\nif late:\n${body}\n\`\`\`\n`;
  const CODE = code('  wait(5, bus)');
  merges('one argument in two ways', CODE, replace('5', '6'), replace('5', '7'), code('{  wait(6, bus)¦  wait(7, bus)}'));
  merges('two arguments', CODE, replace('5', '6'), replace('bus', 'ferry'), code('  wait(6, ferry)'));
  merges('indented and changed', CODE, typeAfter('late:\n', '  '), replace('5', '6'), code('    wait(6, bus)'));
  merges('indented alike', CODE, typeAfter('late:\n', '  '), typeAfter('late:\n', '  '), code('    wait(5, bus)'));
  merges('indented in two ways', CODE, typeAfter('late:\n', '  '), typeAfter('late:\n', '\t'), code('{    wait(5, bus)¦\t  wait(5, bus)}'));
  merges('two blocks that end alike', CODE, typeAfter('bus)', '\nif a:\n  pass'), typeAfter('bus)', '\nif b:\n  pass'), code('  wait(5, bus)<\nif a:\n  pass¦\nif b:\n  pass>'));
  merges('two fenced blocks added', 'Notes\n', typeAfter('\n', '```\na\n```\n'), typeAfter('\n', '```\nb\n```\n'), 'Notes\n<```\na\n```\n¦```\nb\n```\n>');
  merges('moved and added to', `${CODE}Bye\n`, move(CODE, 'Bye\n'), typeAfter('bus', ', rain'), `Bye\n${code('  wait(5, bus, rain)')}`);
});

describe('a repair that the other device has not heard of', () => {
  const [a, b] = ['aaaaaa', 'bbbbbb'].map((writer) => ({ writer, rank: 1 }));
  const typed = (text) => typedVersion(text, { writer: 'origin', rank: 0 });
  const bothWays = (x, y) => [mergeVersions(x, y), mergeVersions(y, x)];

  test.each([
    ['other days', 'Tue', 'Wed', 'Mon\n- run\nTue\n- run\nWed\n- run\n'],
    ['one other day', 'Tue', 'Tue', 'Mon\n- run\nTue\n- run\nWed\n'],
  ])('is no spare copy of equal lines written under %s', (_name, one, other, expected) => {
    const start = typed('Mon\nTue\nWed\n');
    const run = (under) => typeAfter(under, '\n- run');
    const theirs = run('Mon')(start, b);
    const repaired = mergeVersions(run('Mon')(start, a), theirs);
    for (const { text } of bothWays(run(one)(repaired, a), run(other)(theirs, b))) {
      expect(text).toBe(expected);
    }
  });

  test('does not bring back a deleted note, though an edit does', () => {
    const start = typed('Fare 900');
    const [ours, theirs] = [raiseFare(start, a), replace('900', '80')(start, b)];
    const repaired = mergeVersions(ours, theirs);
    const deleted = tombstoneOf(mergeVersions(ours, typeAfter('80', '0')(theirs, b)), b);
    for (const merged of bothWays(repaired, deleted)) expect(merged.deleted).toBe(true);
    const edited = typeAfter('950', ' each')(repaired, a);
    for (const { text } of bothWays(edited, deleted)) expect(text).toBe(edited.text);
  });
});
