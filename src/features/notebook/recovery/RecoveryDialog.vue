<script setup lang="ts">
import { computed, onMounted, reactive, ref, useTemplateRef } from 'vue';
import { causeOf } from '../../../base/errors';
import { titleOf, UNTITLED } from '../../../notes/syntax/title';
import type { Store } from '../../../storage/db/store';
import { dateAndTime } from '../../../ui/dates';
import ModalDialog from '../../../ui/ModalDialog.vue';
import type { Loss } from './losses';
import MendedText from './MendedText.vue';
import { accept, type Offer } from './offers';

const KINDS: Record<Loss['kind'], string> = {
  emptied: 'Emptied',
  cut: 'Cut',
  'set-back': 'Set back',
};

const { store, offers } = defineProps<{ store: Store; offers: Offer[] }>();
const dialog = useTemplateRef('dialog');
const list = useTemplateRef('list');
const chosen = ref(0);
const offer = computed(() => offers[chosen.value]);
const done = reactive(new Set<Offer>());
const left = computed(() => offers.filter((other) => !done.has(other)));
const problem = ref('');
let busy = false;

const nameOf = ({ mended }: Offer) => titleOf(mended) || UNTITLED;

function describe(one: Offer): string {
  if (done.has(one)) return 'The text is back';
  const { kind, time } = one.losses.at(-1)!;
  const earlier = one.losses.length > 1 ? ', and before' : '';
  return `${KINDS[kind]} · ${dateAndTime(time)}${earlier}${one.inTrash ? ' · in the trash' : ''}`;
}

const focusChosen = () => list.value?.querySelectorAll('input')[chosen.value]?.focus();
onMounted(focusChosen);

async function putBack(some: Offer[]) {
  if (busy) return;
  busy = true;
  problem.value = '';
  for (const one of some) {
    try {
      await accept(store, one);
      done.add(one);
    } catch (error) {
      problem.value = `“${nameOf(one)}” is unchanged: ${causeOf(error)}`;
    }
  }
  busy = false;
  // The button that had the focus may be gone. The next note is not chosen for a second click.
  focusChosen();
}
</script>

<template>
  <ModalDialog ref="dialog" title="Erased text" class="comparison recovery">
    <p v-if="!offer" class="dialog-empty">Nothing is missing any more.</p>
    <template v-else>
      <p class="recovery-cause">
        The first release of Flyleaf could erase text when you went Back to a tab, or duplicated or
        restored one. These notes lost text in that way, unless you deleted it yourself. What you
        leave here stays in the note’s History.
      </p>
      <div class="comparison-body">
        <div
          ref="list"
          role="radiogroup"
          aria-label="Notes that lost text"
          class="comparison-choices"
        >
          <label v-for="(one, index) in offers" :key="one.id">
            <input v-model="chosen" type="radio" name="recovery" :value="index" />
            <span dir="auto">{{ nameOf(one) }}</span>
            <span class="muted">{{ describe(one) }}</span>
          </label>
        </div>
        <MendedText :key="offer.id" :text="offer.current" :splices="offer.splices" />
      </div>
    </template>
    <div class="dialog-bar">
      <p class="grows" :class="problem ? 'error' : 'muted'" role="status">
        <template v-if="problem">{{ problem }}</template>
        <template v-else-if="offer && done.has(offer)">The text is back in the note.</template>
        <template v-else-if="offer"><ins>This comes back</ins>, and nothing is taken out.</template>
      </p>
      <button v-if="left.length > 1" @click="putBack(left)">Put all back</button>
      <button v-if="left.length === 0" class="primary" @click="dialog?.close()">Done</button>
      <button
        v-else-if="offer"
        class="primary"
        :disabled="done.has(offer)"
        @click="putBack([offer])"
      >
        Put back
      </button>
    </div>
  </ModalDialog>
</template>

<style src="../dialogs/dialog-parts.css"></style>

<style src="../dialogs/comparison.css"></style>

<style>
.recovery {
  --choices-width: 260px;
  --comparison-height: 50vh;
}

.recovery-cause {
  margin: 0;
  padding: 12px 20px;
  border-bottom: 1px solid var(--line);
}

.recovery .dialog-bar {
  flex: none;
}

.recovery label [dir] {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

@media (width < 640px) {
  .recovery .dialog-bar .grows {
    flex-basis: 100%;
  }
}
</style>
