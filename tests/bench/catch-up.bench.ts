import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import type { Transfer } from '../simulator/transfer';
import { figure, ratio } from './rig/figures';

/** In a process of its own, as the simulator replaces globals that other benchmarks need. */
function simulate(measure: string, options: object) {
  const script = `
    require('./platform/outside-jest');
    require('./transfer.ts').${measure}(${JSON.stringify(options)})
      .then((result) => console.log(JSON.stringify(result)));`;
  const cwd = path.join(__dirname, '../simulator');
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' }));
}

function measure(transfer: Transfer) {
  const result = simulate('measureTransfer', transfer);
  expect(result.burst, 'Chromium would upload every call promptly').toBeLessThanOrEqual(90);
  return result;
}

function callFigures(subject: string, { senderCalls, receiverCalls }) {
  figure(`${subject}: the sender's calls`, senderCalls, '');
  figure(`${subject}: the receiver's calls`, receiverCalls, '');
}

for (const [notes, atMost] of [
  [1000, 15],
  [10_000, 240],
]) {
  const subject = `Catch-up of ${notes.toLocaleString('en')} notes, both on`;
  test(subject, () => {
    const result = measure({ notes });
    figure(subject, result.minutes, 'min', atMost);
    callFigures(subject, result);
  });
}

test('catch-up without bundles', () => {
  const subject = 'Catch-up of 1,000 notes, both on, without bundles';
  const result = measure({ notes: 1000, noBundles: true });
  figure(subject, result.minutes, 'min', 15);
  callFigures(subject, result);
});

test('catch-up of devices that take turns', () => {
  const subject = 'Catch-up of 400 notes, taking turns';
  const result = measure({ notes: 400, apart: true });
  figure(subject, result.roundTrips, 'round trips', 10);
  callFigures(subject, result);
});

for (const [what, pictures] of [
  ['a picture of 200 KB', [200 * 1024]],
  ['a picture of 2 MB', [2048 * 1024]],
  ['50 pictures of 200 KB', Array(50).fill(200 * 1024)],
] as const) {
  const subject = `Catch-up of ${what}, both on`;
  test(subject, () => {
    const result = measure({ notes: 0, pictures: [...pictures] });
    figure(subject, result.minutes, 'min');
    callFigures(subject, result);
  });
}

test('catch-up of a picture between devices that take turns', () => {
  const subject = 'Catch-up of a picture of 200 KB, taking turns';
  const result = measure({ notes: 0, pictures: [200 * 1024], apart: true });
  figure(subject, result.roundTrips, 'round trips');
  callFigures(subject, result);
});

test('calls of a small notebook', () => {
  const calls = [false, true].map(
    (onRelease1) => simulate('measureOrdinaryDay', { onRelease1 }).calls,
  );
  ratio('Calls in a day of typing on two devices, against release 1', calls, 'calls', 1.25);
});
