/**
 * Raise it whenever `summarize` gives another result for the same note, as after a change in how
 * markdown is read: every stored summary is then made again. Release 1 stored no version.
 */
export const SUMMARY_VERSION = 8;
