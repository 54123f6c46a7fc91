<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { send } from '../../../browser/messages';
import { askTab, ClosedPageError } from '../../../browser/scripting';
import type { Tab } from '../../../browser/tabs';
import { causeOf } from '../../../base/errors';
import { plainLine } from '../../../notes/syntax/title';
import { captureTab, visitTab, type Capture, type PageState } from '../worker/capture-messages';
import { CONTENT_SCRIPT, scrollToHighlight } from '../content/messages';
import { useCommentDraft } from './comment-draft';
import { outcome, showFailure } from './outcome';

const { tab } = defineProps<{ tab: Tab }>();
const page = shallowRef<PageState>();
const refusal = ref('');
const comment = useCommentDraft(tab.url ?? '');
const busy = ref(false);
const canSaveAddress = /^https?:/.test(tab.url ?? '');
const lost = computed(() => page.value?.highlights.filter(({ found }) => !found).length);

async function visit() {
  try {
    page.value = await send(visitTab, tab.id);
  } catch (error) {
    const closed = causeOf(error) === new ClosedPageError().message;
    refusal.value = `${causeOf(error)}${closed ? ' Clips and highlights work on ordinary web pages.' : ''}`;
  }
}

async function run(capture: Capture) {
  if (busy.value) return;
  busy.value = true;
  try {
    const sent = comment.value;
    outcome.value = await send(captureTab, { tabId: tab.id, capture, comment: sent });
    // More may have been typed meanwhile.
    if (capture === 'highlight' && comment.value.startsWith(sent))
      comment.value = comment.value.slice(sent.length).trimStart();
    await visit();
  } catch (error) {
    showFailure(error);
  } finally {
    busy.value = false;
  }
}

function scrollTo(index: number) {
  askTab(tab.id, CONTENT_SCRIPT, scrollToHighlight, index).then(visit, showFailure);
}

void visit();
</script>

<template>
  <section class="this-page" aria-labelledby="page-heading" :aria-busy="busy">
    <h2 id="page-heading">This page</h2>
    <p v-if="refusal" class="muted">{{ refusal }}</p>
    <form v-if="page?.hasSelection" class="actions" @submit.prevent="run('highlight')">
      <input
        v-model="comment"
        type="text"
        aria-label="Comment"
        placeholder="Comment (optional)"
        dir="auto"
      />
      <button type="submit">Highlight</button>
    </form>
    <div v-if="canSaveAddress" class="actions">
      <button v-if="page?.hasSelection" @click="run('clip-selection')">Clip selection</button>
      <button v-if="!refusal" @click="run('clip-article')">Clip article</button>
      <button @click="run('read-later')">Save for later</button>
    </div>
    <p v-if="lost" class="muted">
      {{ lost }} of {{ page?.highlights.length }} highlights not found.
    </p>
    <ul v-if="page?.highlights.length" aria-label="Highlights">
      <li
        v-for="({ quote, comments, found }, index) in page.highlights"
        :key="index"
        :class="{ found }"
      >
        <button v-if="found" class="row-button" dir="auto" @click="scrollTo(index)">
          <span class="quote">{{ quote.exact }}</span>
        </button>
        <template v-else>
          <span class="quote muted" dir="auto">{{ quote.exact }}</span>
          <small class="error">Not found on this page</small>
        </template>
        <small v-for="(line, nth) in comments" :key="nth" class="muted" dir="auto">{{
          plainLine(line)
        }}</small>
      </li>
    </ul>
  </section>
</template>

<style>
.this-page {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}

.this-page[aria-busy='true'] button {
  cursor: progress;
}

.this-page :is(p, form, ul, li) {
  margin: 0;
  font-size: 13px;
}

.this-page .actions {
  display: flex;
  gap: 8px;
}

.this-page div.actions button {
  flex: auto;
}

.this-page ul {
  display: grid;
  gap: 6px;
  list-style: none;
}

.this-page li {
  padding-left: 10px;
  border-left: 3px solid var(--line);
  overflow-wrap: anywhere;
}

.this-page li.found {
  border-color: var(--match);
}

.this-page .quote {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.this-page small {
  display: block;
  font-size: 12px;
}
</style>
