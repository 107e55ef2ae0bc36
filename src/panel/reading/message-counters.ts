// Notices topics whose `id` numbers the messages, where it would otherwise make a new device of each.
import { isRecord } from '../../base/values';
import { identityOf } from './identity';

const MAX_TOPICS = 1000;
const MAX_STEP = 100;
/** Devices are numbered from 1 too, so small ids need a much longer run. */
const SMALL_ID = 1000;
const RUN = { small: 64, large: 3 };

export class MessageCounters {
  private readonly runs = new Map<string, { last: number; length: number }>();

  /** `begins` for the message that shows a topic's id to be a counter, and `continues` for those after it. */
  check(topic: string, payload: unknown): 'begins' | 'continues' | undefined {
    if (!isRecord(payload) || typeof payload.id !== 'number') return undefined;
    const { id } = payload;
    const identity = identityOf(payload);
    if (identity?.key !== `${id}` || identity.name !== undefined) return undefined;
    const { last = NaN, length = 0 } = this.runs.get(topic) ?? {};
    const wasCounter = length >= RUN[last < SMALL_ID ? 'small' : 'large'];
    const run = { last: id, length: id > last && (wasCounter || id - last <= MAX_STEP) ? length + 1 : 0 };
    if (!this.runs.has(topic) && this.runs.size >= MAX_TOPICS) this.runs.clear();
    this.runs.set(topic, run);
    if (run.length < RUN[id < SMALL_ID ? 'small' : 'large']) return undefined;
    return wasCounter ? 'continues' : 'begins';
  }
}
