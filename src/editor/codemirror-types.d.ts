import 'codemirror/addon/display/placeholder';

// Documented parts of CodeMirror that its type definitions lack.
declare module 'codemirror' {
  interface Editor {
    getStateAfter(line: number, precise: boolean): unknown;
  }

  interface StringStream {
    baseToken(): { type: string | null } | null;
  }
}
