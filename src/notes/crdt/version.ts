/** A stretch of text: who typed it, and where it lies in that writer's stream. */
export interface Run {
  writer: string;
  offset: number;
  length: number;
}

/** How much of each writer's stream a version has seen. */
export type Vector = Record<string, number>;

/** Each field with the rank at which it was set. Fields of later releases are kept as they are. */
export type Meta = Record<string, [value: unknown, rank: number]>;

/** One state of a note. Plain data, and never changed in place. */
export interface Version {
  /** Orders versions for room in the sync area. Not a date to show. */
  rank: number;
  vector: Vector;
  runs: Run[];
  text: string;
  deleted: boolean;
  meta: Meta;
}

export interface Fields {
  pinned?: boolean;
  archived?: boolean;
  created?: number;
  modified?: number;
  /** The address of the web page that a note is about. */
  url?: string;
}

export const EMPTY_VERSION: Version = {
  rank: 0,
  vector: {},
  runs: [],
  text: '',
  deleted: false,
  meta: {},
};

export function counterOf(vector: Vector, writer: string): number {
  return Object.hasOwn(vector, writer) ? (vector[writer] ?? 0) : 0;
}

export type Order = 'equal' | 'ahead' | 'behind' | 'concurrent';

/** Where `a` stands against `b`. */
export function compareVectors(a: Vector, b: Vector): Order {
  const leads = (one: Vector, other: Vector) =>
    Object.entries(one).some(([writer, counter]) => counter > counterOf(other, writer));
  if (leads(a, b)) return leads(b, a) ? 'concurrent' : 'ahead';
  return leads(b, a) ? 'behind' : 'equal';
}

/** The fields this release knows. A value of the wrong type counts as absent. */
export function fieldsOf({ meta }: Pick<Version, 'meta'>): Fields {
  const date = (value: unknown) =>
    typeof value === 'number' && !Number.isNaN(new Date(value).getTime()) ? value : undefined;
  const url = meta.url?.[0];
  return {
    pinned: meta.pinned?.[0] === true,
    archived: meta.archived?.[0] === true || undefined,
    created: date(meta.created?.[0]),
    modified: date(meta.modified?.[0]),
    url: typeof url === 'string' ? url : undefined,
  };
}
