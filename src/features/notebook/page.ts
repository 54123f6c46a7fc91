import { nextTick, shallowReactive } from 'vue';
import type MarkdownEditor from '../../editor/MarkdownEditor.vue';
import type { Notebook } from '../../state/notebook';

export type DialogName =
  'palette' | 'shortcuts' | 'trash' | 'history' | 'backlinks' | 'headings' | 'tidy' | 'tasks';

/** What is on screen in this tab, and the parts that commands move the focus to. */
export const page = shallowReactive({
  dialog: undefined as DialogName | undefined,
  /** Whether the list is open over the note, in the narrow layout. */
  drawer: false,
  /** The note that this tab's address or the options asked for as today's, and on which day. */
  today: undefined as { id: string; day: string } | undefined,
  editor: null as InstanceType<typeof MarkdownEditor> | null,
});

export const isSidePanel = new URLSearchParams(location.search).has('panel');

export const isEditorHidden = () => !document.querySelector('.editor-pane')?.checkVisibility();

/** Puts the focus in the editor, or in the preview where that has taken its place. */
export async function focusNote(): Promise<void> {
  page.drawer = false;
  await nextTick();
  if (isEditorHidden()) document.querySelector<HTMLElement>('.preview-pane [tabindex]')?.focus();
  else page.editor?.focus();
}

/** Closes whatever is in the way of typing in the note. */
export function uncoverNote({ view }: Notebook): Promise<void> {
  page.dialog = undefined;
  if (page.editor && isEditorHidden()) view.preview = false;
  return focusNote();
}
