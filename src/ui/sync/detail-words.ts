import { counted } from '../../base/counted';
import type { CatchUpReport, Changes, OtherDevice, SyncReport } from '../../state/sync-status';
import { fullDateAndTime } from '../dates';
import { troubleWithPictures } from './picture-trouble';
import { mayWithholdNotes, type News } from './status-words';

export const NEVER_ANSWERED = 'No other device has answered yet.';

export const HOW_TO_TURN_ON =
  'To add a device, sign in to the same account in both browsers, and turn on sync in their settings ' +
  'with “Extensions” included (“Add-ons” in Firefox). Then install Flyleaf there.';

/** Empty if there are none. */
function describeChanges({ notes, deletions }: Changes, pictures = 0): string {
  const parts = [
    notes && counted(notes, 'note'),
    deletions && counted(deletions, 'deletion'),
    pictures && counted(pictures, 'picture'),
  ];
  return parts.filter(Boolean).join(' and ');
}

/** What is on its way in either direction, each with its progress. */
export function describeBacklogs({ toCome, toSend, largeNotes }: CatchUpReport): News[] {
  const directions = [
    { backlog: toCome, ending: 'still to come' },
    { backlog: toSend, ending: 'still to send' },
  ];
  const lines = directions.flatMap(({ backlog, ending }) => {
    const changes = describeChanges(backlog);
    return changes ? { text: `At least ${changes} ${ending}`, progress: backlog.progress } : [];
  });
  if (!largeNotes) return lines;
  const text = `Large notes come in parts: ${largeNotes.done} of ${largeNotes.total} are here`;
  return [...lines, { text, progress: largeNotes }];
}

/** `changedSince`: notes have changed here since the report, so no device can have them all. */
export function describeDevices(catchUp: CatchUpReport | undefined, changedSince: boolean): string {
  if (!catchUp?.everAnswered) return NEVER_ANSWERED;
  const present = catchUp.devices.filter(({ state }) => state !== 'away');
  if (present.length === 0) return 'No other device has answered lately.';
  const complete = present.filter(({ state }) => state === 'complete').length;
  if (complete === 0 || changedSince) return 'Your devices are catching up with each other.';
  const all = `All your notes are on ${counted(complete, 'other device')}`;
  const lacksPictures = present.some(({ state, pictures }) => state === 'complete' && pictures);
  return lacksPictures ? `${all}, but not all their pictures.` : `${all}.`;
}

function describeComplete({ pictures }: OtherDevice): string {
  if (!pictures) return 'Complete';
  const which = pictures.tooLarge
    ? `${counted(pictures.tooLarge, 'picture')} over 2 MB`
    : 'some pictures';
  return `Has every note, but lacks ${which}`;
}

export function describeDevice(device: OtherDevice, changedSince: boolean): string {
  const lacking = describeChanges(device.lacks, device.pictures?.toSend);
  const states = {
    complete:
      changedSince && !device.pictures
        ? 'Complete before the latest changes here'
        : describeComplete(device),
    'catching-up': lacking ? `Catching up: lacks at least ${lacking}` : 'Catching up',
    away: 'Away: what it holds is not known',
  };
  return `${states[device.state]} · Last seen ${fullDateAndTime(device.seenAt)}`;
}

export function describeUnasked(count: number): string {
  const verb = count === 1 ? 'waits' : 'wait';
  return (
    `${counted(count, 'note')} ${verb} here, safe, until another device answers. ` +
    'Till then, browser sync holds only the most recently changed, about 100 KB.'
  );
}

/** Why some pictures are not on their way, if no server takes them. `reports` has the browser's first. */
export function describeStuckPictures([browser, server]: SyncReport[]): string[] {
  if (!browser?.pictures) return [];
  const { unasked, tooLarge, outOfReach, delayed } = browser.pictures;
  const lacking = outOfReach.filter((file) => !server?.pictures?.coming.includes(file)).length;
  const here = server
    ? []
    : [
        unasked && `Safe here, until another device answers: ${counted(unasked, 'picture')}.`,
        tooLarge && `Only on this device: ${counted(tooLarge, 'picture')} over 2 MB.`,
      ];
  const lines = [
    ...here,
    lacking && `Only on another device: ${counted(lacking, 'picture')} over 2 MB.`,
  ];
  if (lacking || (tooLarge && !server)) {
    lines.push('A picture over 2 MB needs a server, connected in Options on both devices.');
  }
  const unlinked = Object.values(delayed).filter((delay) => delay === 'unlinked').length;
  if (unlinked) {
    lines.push(
      `Other devices cannot find a picture that is only embedded, as ![[name.png]], in ${counted(unlinked, 'note')}. ` +
        'Add its file to any note, and keep the link that this writes.',
    );
  }
  return lines.filter((line) => typeof line === 'string');
}

export interface RemoteLine {
  text: string;
  tone?: 'error' | 'muted';
}

function nextStep({ needsUser, loginRefused }: NonNullable<SyncReport['failure']>): string {
  if (needsUser) return 'Check the settings in Options.';
  const advice = loginRefused ? ' If the password has changed, enter it in Options.' : '';
  return `Flyleaf will try again.${advice}`;
}

/** Nothing for the browser's sync while all is well. */
export function describeRemote(remote: SyncReport): RemoteLine[] {
  const { failure, progress, succeededAt, nextPassAt } = remote;
  const lines: RemoteLine[] = [];
  const say = (text: string, tone?: RemoteLine['tone']) => lines.push({ text, tone });
  if (failure) {
    say(`Sync failed: ${failure.message}`, 'error');
    say(`Your notes are safe on this device. ${nextStep(failure)}`);
  } else if (remote.waiting > 0 && nextPassAt) {
    const why = succeededAt ? '' : 'The browser uploads only so many changes at a time. ';
    say(`${why}The next changes go out at ${fullDateAndTime(nextPassAt)}.`);
  }
  if (progress) say(`Working: ${progress.done} of ${progress.total}.`);
  else if (succeededAt) say(`Last synced ${fullDateAndTime(succeededAt)}.`, 'muted');
  for (const trouble of troubleWithPictures(remote)) say(trouble, 'error');
  if (remote.outdated) {
    const advice = 'Update Flyleaf here to sync the notes it has changed.';
    say(`Another device runs a newer release. ${advice}`, 'error');
  }
  if (remote.damaged) {
    const records = counted(remote.damaged, 'record');
    say(`Incomplete or damaged, perhaps still arriving: ${records}.`, 'muted');
  }
  if (mayWithholdNotes(remote)) {
    const files = counted(remote.unreadable, 'file');
    say(`${files} could not be read, so notes may be missing here. Options says more.`, 'error');
  } else if (remote.unreadable) {
    say(`Unreadable here, and left as found: ${counted(remote.unreadable, 'record')}.`, 'muted');
  }
  return lines;
}
