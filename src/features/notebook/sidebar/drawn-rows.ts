import { computed, onScopeDispose, ref, type Ref } from 'vue';
import { ROW_HEIGHT } from './row-height';

/** Rows drawn on each side of the view: as few as will do where a frame is waiting for them. */
const FEW_SPARE = 3;
/** Once the list is being scrolled, enough that a turn of the wheel shows rows that are there already. */
const MANY_SPARE = 10;

/** The screen's height spares measuring the list's own. */
const rowsThatFit = () => Math.ceil(Math.max(screen.height, innerHeight) / ROW_HEIGHT);

/** Which of the list's rows are in the page: from `first` to before `end`. */
export function useDrawnRows(count: Readonly<Ref<number>>) {
  const rowsInView = ref(rowsThatFit());
  // Zooming out makes the window taller than the screen says it is.
  const measure = () => (rowsInView.value = rowsThatFit());
  addEventListener('resize', measure);
  // The list is also drawn off the page, and dropped, each time the next tab's frame is kept.
  onScopeDispose(() => removeEventListener('resize', measure), true);
  const topRow = ref(0);
  const spare = ref(FEW_SPARE);
  // A list that gets shorter is scrolled back to its last rows, and says so only a frame later.
  const firstInView = computed(() =>
    Math.max(0, Math.min(topRow.value, count.value - rowsInView.value)),
  );
  /** The row at the top of the view, which `topRow` follows only when it must or has time. */
  let row = 0;
  let request = 0;

  function draw(spareRows: number) {
    topRow.value = row;
    spare.value = spareRows;
  }

  function scrolledTo(scrollTop: number) {
    row = Math.floor(scrollTop / ROW_HEIGHT);
    if (Math.abs(row - topRow.value) >= spare.value) draw(FEW_SPARE);
    cancelIdleCallback(request);
    request = requestIdleCallback(() => draw(MANY_SPARE));
  }

  return {
    first: computed(() => Math.max(0, firstInView.value - spare.value)),
    end: computed(() => firstInView.value + rowsInView.value + spare.value),
    scrolledTo,
    drawFewer: () => draw(FEW_SPARE),
  };
}
