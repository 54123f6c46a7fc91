import { defineMessage } from './messages';

/**
 * Something changed in the store, or is being typed. `hidden` says that the tab was hidden or
 * closed with fresh edits, so they go out at once.
 */
export const noteActivity = defineMessage<{ hidden?: boolean }>('sync.noteActivity');

/** Runs a pass over every remote, and answers when all have ended. */
export const syncNow = defineMessage('sync.now');

/** A tab has opened and is idle. Remotes that cannot announce changes look for them if due. */
export const tabOpened = defineMessage('sync.tabOpened');

/**
 * Names a device of the sync report, and answers when the report shows it. This device's name
 * travels to the others; a name given to another device shows only here. An empty name undoes it.
 */
export const renameDevice = defineMessage<{ id: string; name: string }>('sync.renameDevice');
