import { shallowRef } from 'vue';
import { causeOf } from '../base/errors';

export interface Notice {
  message: string;
  action?: { label: string; run(): unknown };
  /** An error stays until it is dismissed. */
  error?: boolean;
  /** Stays too, though it is no error. */
  lasting?: boolean;
  /** A notice replaces an earlier one of its topic, or else one with the same message. */
  topic?: string;
  onDismiss?(): unknown;
}

const PLAIN_MS = 6000;
const WITH_ACTION_MS = 20_000;

export const notices = shallowRef<Notice[]>([]);

export function withdraw(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

export const topicOf = ({ topic, message }: Notice) => topic ?? message;

export function notify(notice: Notice): void {
  notices.value = [...notices.value.filter((other) => topicOf(other) !== topicOf(notice)), notice];
  if (notice.error || notice.lasting) return;
  setTimeout(() => withdraw(notice), notice.action ? WITH_ACTION_MS : PLAIN_MS);
}

/** A handler for `catch` that tells the user what failed, and why. */
export function report(what: string): (error: unknown) => void {
  return (error) => notify({ message: `${what}: ${causeOf(error)}`, error: true });
}

/** Closes a notice, and does what the user chose on it. */
export async function answer(notice: Notice, run?: () => unknown): Promise<void> {
  withdraw(notice);
  try {
    await run?.();
  } catch (error) {
    report('That did not work')(error);
  }
}
