<script setup lang="ts">
const { size = 18 } = defineProps<{ path: string; size?: number }>();
</script>

<template>
  <svg :width="size" :height="size" viewBox="0 0 24 24" fill="currentColor" aria-hidden="true">
    <path :d="path" />
  </svg>
</template>
