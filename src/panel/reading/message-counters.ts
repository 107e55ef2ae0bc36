// Notices topics whose `id` or `uuid` numbers the messages, where it would otherwise make a new device of each.
import { isRecord } from '../../base/values';
import { identityOf } from './identity';

const MAX_TOPICS = 1000;
const MAX_STEP = 100;
/** Devices are numbered from 1 too, so small ids need a much longer run. */
const SMALL_ID = 1000;
const RUN = { small: 64, large: 3 };
/** So many UUIDs in a row, none of which has come before, number the messages. */
const MAX_UUIDS = 16;

/** `begins` for the message that shows a field to be a counter, and `continues` for those after it. */
type Verdict = 'begins' | 'continues' | undefined;

export class MessageCounters {
  private readonly uuids = new Map<string, Set<string> | 'devices' | 'counter'>();
  private readonly runs = new Map<string, { last: number; length: number }>();

  checkUuid(topic: string, payload: unknown): Verdict {
    if (!isRecord(payload) || typeof payload.uuid !== 'string' || identityOf(payload)?.key !== payload.uuid)
      return undefined;
    if (!this.uuids.has(topic) && this.uuids.size >= MAX_TOPICS) this.uuids.clear();
    const seen = this.uuids.get(topic) ?? new Set<string>();
    if (seen === 'counter') return 'continues';
    const isRepeat = seen === 'devices' || seen.has(payload.uuid);
    const next = isRepeat ? 'devices' : seen.add(payload.uuid).size < MAX_UUIDS ? seen : 'counter';
    this.uuids.set(topic, next);
    return next === 'counter' ? 'begins' : undefined;
  }

  checkId(topic: string, payload: unknown): Verdict {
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
