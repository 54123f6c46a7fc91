import { readDate } from './dates';

const utc = Date.UTC(2021, 4, 14, 16, 40);
const local = new Date(2021, 4, 14, 16, 40).getTime();
const midnight = new Date(2021, 4, 14).getTime();

test.each([
  ['2021-05-14T16:40:00.000Z', utc],
  ['2021-05-14 16:40:00Z', utc],
  ['2021-05-14t16:40:00z', utc],
  ['2021-05-14 16:40 UTC', utc],
  ['2021-05-14T22:10:00+05:30', utc],
  ['2021-05-14 09:40:00 -0700', utc],
  ['2021-05-14T16:40:00.123456Z', utc + 123],
  ['20210514T164000Z', utc],
  ['Fri, 14 May 2021 16:40:00 GMT', utc],
  ['Fri May 14 2021 18:40:00 GMT+0200 (Central European Summer Time)', utc],
  [utc / 1000, utc],
  [`${utc}`, utc],
  [utc * 1000 + 999, utc],
  ['2021-05-14 16:40', local],
  ['2021/5/14 4:40 PM', local],
  ['May 14, 2021 4:40\u202fPM', local],
  ['Friday, May 14th 2021, 4:40:00 pm', local],
  ['14.05.2021 16:40', local],
  ['05/14/2021 16:40', local],
  ['202105141640', local],
  ['2021-05-14', midnight],
  ['20210514', midnight],
  ['14-May-2021', midnight],
  ['2021-05-14 12:00 AM', midnight],
  ['05-05-2021', new Date(2021, 4, 5).getTime()],
])('reads %s', (written, time) => expect(readDate(written)).toEqual({ time }));

test.each(['01-02-2024', '1/2/2024 10:30 AM'])('says that %s is ambiguous', (written) => {
  expect(readDate(written).problem).toContain(`“${written}” is ambiguous`);
});

test.each(['yesterday', '2021-02-30', '2021-13-01', '14/05/21', '2021-05-14 25:00', '1 Foo 2021'])(
  'does not guess at %s',
  (written) => expect(readDate(written).problem).toContain('not understood'),
);
