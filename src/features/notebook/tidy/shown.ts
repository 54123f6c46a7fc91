// What the page's `tidy` dialog is to show: the menu, or a picker.
import { shallowRef } from 'vue';
import { page } from '../page';

export interface Choice {
  title: string;
  aside?: string;
  /** A picker never marks it by itself, so a hasty Enter does not run it. */
  destructive?: boolean;
  run(): unknown;
}

export interface Point {
  x: number;
  y: number;
}

export interface Menu {
  /** Says which notes it is for. */
  heading: string;
  items: Choice[];
  at: Point;
}

export interface Picker {
  title: string;
  /** Of its field. */
  label: string;
  choices(typed: string): Choice[];
  whenNone: string;
}

type Shown = { menu?: Menu; picker?: Picker };

/** Each has its own key: the `close` of one dialog comes a task late, and must not end the next. */
export const shown = shallowRef<Shown & { key: number }>({ key: 0 });

export function show(next: Shown): void {
  shown.value = { ...next, key: shown.value.key + 1 };
  page.dialog = 'tidy';
}
