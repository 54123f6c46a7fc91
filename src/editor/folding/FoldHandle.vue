<script setup lang="ts">
// The arrow in the margin beside the heading or item under the pointer. The keyboard has a command.
import { mdiChevronDown } from '@mdi/js';
import type { Editor } from 'codemirror';
import { shallowRef } from 'vue';
import { blockAt } from '../drawing/markdown-mode';
import { wordsStart } from '../../notes/syntax/spans';
import { linesUnder } from '../writing/outline';
import type { Folds } from './folds';

const SIZE = 22;

const { cm, folds } = defineProps<{ cm: Editor; folds: Folds }>();
const wrapper = cm.getWrapperElement();
const handle = shallowRef<{ line: number; isFolded: boolean; style: Record<string, string> }>();
let hovered: number | undefined;

function showAt(line: number): void {
  hovered = line;
  const isFolded = folds.endOf(line) !== undefined;
  handle.value = undefined;
  if (!isFolded && !linesUnder(cm, line)) return;
  const text = cm.getLine(line);
  const words = cm.cursorCoords({ line, ch: wordsStart(text, blockAt(cm, line)) + 1 }, 'window');
  const view = wrapper.getBoundingClientRect();
  const start = cm.cursorCoords({ line, ch: text.search(/\S/) }, 'window').left;
  const isRightToLeft = start > words.left;
  const left = isRightToLeft ? start + 2 : start - SIZE - 2;
  const top = (words.top + words.bottom - SIZE) / 2;
  const style = { left: `${Math.max(0, left - view.left)}px`, top: `${top - view.top}px` };
  handle.value = { line, isFolded, style };
}

function hide(): void {
  hovered = handle.value = undefined;
}

function onPointer({ clientY, buttons }: PointerEvent): void {
  const line = Math.min(cm.lineAtHeight(clientY, 'window'), cm.lastLine());
  if (line !== hovered && !buttons) showAt(line);
}

function toggle(line: number): void {
  cm.operation(() => folds.toggle(line));
  cm.focus();
  showAt(line);
}

wrapper.addEventListener('pointermove', onPointer);
wrapper.addEventListener('pointerleave', hide);
const STALE_AFTER = ['scroll', 'changes', 'keydown', 'swapDoc'] as const;
for (const type of STALE_AFTER) cm.on(type as 'scroll', hide);
</script>

<template>
  <svg
    v-if="handle"
    class="fold-handle"
    :class="{ 'is-folded': handle.isFolded }"
    :style="handle.style"
    :width="SIZE"
    :height="SIZE"
    viewBox="-2 -2 28 28"
    aria-hidden="true"
    @mousedown.left.prevent="toggle(handle.line)"
  >
    <title>{{ handle.isFolded ? 'Unfold' : 'Fold' }}</title>
    <path :d="mdiChevronDown" />
  </svg>
</template>

<style>
.fold-handle {
  position: absolute;
  z-index: 5;
  border-radius: var(--radius);
  cursor: pointer;
  fill: var(--muted);
}

.fold-handle.is-folded {
  rotate: -90deg;
}

.fold-mark {
  margin-inline-start: 0.5em;
  padding: 0 0.45em;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--ink) 10%, transparent);
  color: var(--muted);
  font-size: 0.86em;
  cursor: pointer;
}

.fold-handle:hover,
.fold-mark:hover {
  background: var(--accent-soft);
}
</style>
