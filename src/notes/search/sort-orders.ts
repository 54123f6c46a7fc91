/** The ways to sort the list. Each is also an index in the database. */
export const ORDERS = ['changed', 'created', 'title'] as const;
export type NoteOrder = (typeof ORDERS)[number];
