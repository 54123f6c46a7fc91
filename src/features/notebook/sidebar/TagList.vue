<script setup lang="ts">
import type { TagNode } from '../../../notes/tidy/tag-tree';

defineProps<{ nodes: TagNode[]; parent?: string; isChosen(tag: string): boolean }>();
defineEmits<{ toggle: [tag: string]; change: [tag: string] }>();
</script>

<template>
  <ul class="tag-list">
    <li v-for="{ tag, count, children } in nodes" :key="tag" :class="{ family: children[0] }">
      <button
        :aria-label="`#${tag} ${count}`"
        :aria-pressed="isChosen(tag)"
        @click="$emit('toggle', tag)"
        @contextmenu.prevent="$emit('change', tag)"
      >
        <bdi>{{ parent ? tag.slice(parent.length) : `#${tag}` }}</bdi>
        {{ ' ' }}<span class="muted">{{ count }}</span>
      </button>
      <TagList
        v-if="children[0]"
        :nodes="children"
        :parent="tag"
        :is-chosen
        @toggle="$emit('toggle', $event)"
        @change="$emit('change', $event)"
      />
    </li>
  </ul>
</template>

<style>
.tag-list {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  max-width: 100%;
  margin: 0;
  list-style: none;
}

.tag-list > li {
  max-width: 100%;
  margin: 0;
}

.tag-list > .family {
  width: 100%;
}

.tag-list .tag-list {
  margin: 4px 0 0 10px;
  padding-left: 8px;
  border-left: 1px solid var(--line);
  font-size: inherit;
}
</style>
