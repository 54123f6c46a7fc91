import type { Store } from '../../storage/db/store';
import type { CatchUpReport } from '../../storage/sync-state/catch-up-report';
import type { PictureReport } from '../../storage/sync-state/picture-report';
import type { Pass } from '../pass';
import type { Plan } from '../plan';
import type { Rider } from '../publish';
import type { Pacer } from '../remote';
import { surveyRemote, type Survey } from '../survey';
import { readBoard, turnOf, type Board } from './format/board';
import { cardKey } from './format/card';
import { chooseMove, type Move } from './move';
import { OpenState } from './open-state';
import { noteActive, reclaimCard } from './own-card';
import { keepCopy, loadParcel } from './outgoing';
import { packSlots } from './format/pack';
import { reportOnPictures } from './pictures/report';
import { receiveSlots } from './receive';
import { reportOn } from './report';
import { keeps } from './room';
import { assess, type Situation } from './situation';
import { padded, slotKey } from './format/slot';
import { CREDIT_FOR_TYPING, noteTurn, Stillness } from './timing';

/** A turn may have to remove something before it writes. */
const CALLS_A_TURN = 2;

/** The catch-up's part in writing one pass. */
export interface Exchange {
  /** With the window chosen for the area as it will be once the rider is written. */
  plan: Plan;
  rider: Rider;
  /** Call after publishing. `done` says that nothing was put off. */
  finish(
    done: boolean,
  ): Promise<{ report: CatchUpReport; pictures?: PictureReport; againAt: number }>;
}

/** What a pass has taken in, and the means to answer it. */
export interface Intake {
  survey: Survey;
  /** Undefined while some heads are still to be sealed. */
  answer?(plan: Plan): Promise<Exchange | undefined>;
}

/**
 * Takes a notebook of any size through the browser's area. Each device publishes a card that says
 * what it holds, and the others take turns to put what it lacks into shared slots.
 * docs/internals/sync.md describes the protocol.
 */
export class CatchUp {
  private readonly stillness: Stillness;

  constructor(
    private readonly store: Store,
    private readonly pacer: Pacer,
    private readonly defaultName: string,
  ) {
    this.stillness = new Stillness(store);
  }

  /** Takes in the window and the slots. */
  async takeIn(pass: Pass): Promise<Intake> {
    const open = await OpenState.load(this.store);
    const { state } = open;
    noteActive(state, this.store.now());
    state.edited ||= state.serial !== (await pass.heads()).serial;
    const survey = await surveyRemote(pass);
    const board = readBoard(survey.others);
    const lastReport = pass.lastReport.catchUp;
    if (open.isNew && lastReport) reclaimCard(state, lastReport, board.cards);
    await receiveSlots(pass, open, board);
    state.serial = (await pass.heads()).serial;
    await open.save();

    const stillAt = this.stillness.stillAt(describeArea(survey, board));
    const answer = async (plan: Plan) => {
      const situation = await assess(open, board, plan, this.defaultName);
      return situation && this.exchange(pass, survey, situation, stillAt);
    };
    return { survey, answer };
  }

  private async exchange(pass: Pass, survey: Survey, situation: Situation, stillAt: number) {
    const { open, peers, plan } = situation;
    const { state } = open;
    const creditAt = await this.pacer.affordableAt(CALLS_A_TURN + CREDIT_FOR_TYPING);
    // Credit grows alike on all devices, so without the pause two would keep writing at once.
    const readyAt = Math.max(stillAt, creditAt + this.stillness.pause);
    const present = new Set(survey.sound.map(({ name }) => name));
    const moment = { now: this.store.now(), manual: pass.manual, readyAt };
    const move = chooseMove(situation, moment, (name) => present.has(name));

    let salt = '';
    const rider: Rider = {
      remove: move.remove,
      notBefore: state.edited || pass.urgent || peers.length === 0 ? undefined : stillAt,
    };
    if (move.writesCard) {
      rider.items = async () => {
        const card = situation.nextCard.issue();
        salt = card.salt;
        const slots = await buildSlots(open, move, salt);
        await open.save();
        return { ...slots, [cardKey(state.device)]: card };
      };
    }
    const finish = async (done: boolean) => {
      if (done) noteMove(situation, move, salt);
      const report = reportOn(state, situation, (head) => keeps(move.kept, head));
      const pictures = reportOnPictures(state, situation);
      await open.save();
      return { report, pictures, againAt: done ? move.againAt : Infinity };
    };
    return { plan: { ...plan, room: move.room, kept: move.kept }, rider, finish };
  }
}

async function buildSlots(open: OpenState, { turn }: Move, salt: string) {
  if (!turn?.slots) return {};
  const load = (parcel: string) => loadParcel(open, parcel);
  const { loads, cutShort } = await packSlots(turn.queue, turn.slots, load);
  for (const record of cutShort) keepCopy(open, record);
  return Object.fromEntries(
    loads.map((slot, index) => [slotKey(index), padded({ turn: salt, ...slot })]),
  );
}

function noteMove({ open, peers }: Situation, move: Move, salt: string): void {
  const { state, store } = open;
  const { turn } = move;
  state.edited = false;
  if (!turn) {
    state.squeezed ||= move.squeezed;
    return;
  }
  state.squeezed = move.squeezed;
  state.wasSqueezed = move.wasSqueezed;
  noteTurn(state, turn.holdings, store.now());
  for (const { known } of peers) known.answered = true;
  for (let index = 0; index < turn.slots; index++) {
    state.slots[index] = { turn: salt, since: store.now() };
  }
}

/** Changes whenever a record, a card or a slot does. */
function describeArea({ sound, broken }: Survey, { cards, slots }: Board): string {
  const records = [...sound, ...broken].map(({ name, cost }) => `${name}.${cost.items}`);
  const salts = [...cards.values()].map(({ salt }) => salt);
  const turns = [...slots].map(([index, slot]) => `${index}${turnOf(slot)}`);
  return [...records, ...salts, ...turns].sort().join();
}
