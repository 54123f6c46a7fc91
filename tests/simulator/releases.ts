import { createSaver } from '../../src/state/saver';
import { chooseSetting, storedSettings } from '../../src/storage/db/settings';
import { openStore } from '../../src/storage/db/store';
import { changeNotes, foldEdits } from '../../src/storage/edits/change-notes';
import { readCurrentHead } from '../../src/storage/edits/draft';
import { hasParkedEdits, storeParkedEdits } from '../../src/storage/edits/parked-edits';
import { storeImport } from '../../src/storage/notes/imports';
import { inspectHead } from '../../src/storage/notes/inspect-head';
import * as noteCommands from '../../src/storage/notes/note-commands';
import { rebuildSummaries } from '../../src/storage/notes/rebuild-summaries';
import { takeIn } from '../../src/storage/sync-state/intake';
import { readSyncReports, syncStateIn } from '../../src/storage/sync-state/sync-report';
import { SyncEngine } from '../../src/sync/engine';
import { webdav } from '../../src/sync/remotes/webdav/webdav';
import * as frozen from '../fixtures/release-1';

// All the product code that a device runs. Reach it through `device.release`, never by an import,
// or a device on release 1 would run some of today's code.

export const current = {
  ...noteCommands,
  changeNotes,
  chooseSetting,
  createSaver,
  foldEdits,
  hasParkedEdits,
  inspectHead,
  openStore,
  readCurrentHead,
  readSyncReports,
  rebuildSummaries,
  storedSettings,
  storeImport,
  storeParkedEdits,
  SyncEngine,
  syncStateIn,
  takeIn,
  webdav,
};

export type Release = typeof current;

/** Made by scripts/freeze-release-1.js. */
export const release1: Release = { ...frozen };
