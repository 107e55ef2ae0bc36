// Runs the messages of one display in the order they came, however long a picture takes to decode. It also limits
// the memory that they hold, from their arrival until they are passed on.
import { InputError } from '../../base/errors';
import { LIMITS, MEGABYTE } from '../../base/limits';
import { monotonicNow, sleep } from '../../base/time';
import { TaskQueue } from './task-queue';

/** What a message still waits for once the next one may run. */
export interface Outcome<T> {
  readonly finished: Promise<T>;
  /** It has done its work, and only waits for its frame to be sent. */
  readonly isDrawn?: boolean;
}

type Work<T> = () => Outcome<T> | void | Promise<Outcome<T> | void>;

interface MessageTraits {
  /** Messages with the same key overwrite each other completely, so all but the newest can be dropped. */
  readonly replaces?: string;
  readonly bytes?: number;
  /** It overtakes the messages ahead of it if those are slow. */
  readonly urgent?: boolean;
}

interface Entry {
  readonly replaces?: string;
  readonly bytes: number;
  /** Present until it starts. Nothing else here refers to the message, so a dropped one is freed at once. */
  work?: Work<unknown>;
  isDrawn?: boolean;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const MAX_MESSAGES = 10_000;
/** A burst of this many messages that replace each other is still run in full, so that each one is validated. */
const MAX_WAITING_ALIKE = 8;
const MAX_URGENT_WAIT_MS = 50;
/** This part of the budget is only for urgent and small messages, so that pictures cannot lock those out. */
const RESERVED_BYTES = 2 * MEGABYTE;
const MAX_SMALL_BYTES = 64 * 1024;

export class MessageQueue {
  private readonly main = new TaskQueue();
  private readonly express = new TaskQueue();
  /** All messages that have not been passed on, oldest first, and those of them that have not started. */
  private readonly held = new Set<Entry>();
  private readonly waiting = new Set<Entry>();
  private heldBytes = 0;

  get hasBacklog(): boolean {
    return this.waiting.size > 0;
  }

  /** Resolves to the outcome's result; to undefined if there is none, or if the message was dropped. */
  add<T>(work: Work<T>, { replaces, bytes = 0, urgent = false }: MessageTraits = {}): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      // A message that is larger than the budget is let in alone, and its action says what is wrong with it.
      const counted = Math.min(bytes, LIMITS.waitingBytes - 2 * RESERVED_BYTES);
      this.enqueue({ work, replaces, bytes: counted, resolve, reject }, urgent);
    });
  }

  private enqueue(entry: Entry, urgent: boolean): void {
    const alike = entry.replaces
      ? [...this.waiting].filter(({ replaces }) => replaces === entry.replaces)
      : [];
    if (this.waiting.size >= MAX_MESSAGES)
      throw new InputError(`${MAX_MESSAGES} messages are waiting for this display; send pictures less often`);
    this.makeRoom(
      entry,
      LIMITS.waitingBytes - (urgent || entry.bytes <= MAX_SMALL_BYTES ? 0 : RESERVED_BYTES),
    );
    if (alike.length >= MAX_WAITING_ALIKE) this.release(alike[0]);
    this.held.add(entry);
    this.waiting.add(entry);
    this.heldBytes += entry.bytes;
    if (!urgent) return void this.main.add(() => this.run(entry));
    const reached = new AbortController();
    const latest = monotonicNow() + MAX_URGENT_WAIT_MS;
    const ran = this.express.add(() =>
      sleep(latest - monotonicNow(), reached.signal).then(() => this.run(entry)),
    );
    void this.main.add(() => {
      reached.abort();
      return ran;
    });
  }

  /** Passes on, oldest first, messages that are drawn already or replaced by a later one. Throws if that is too little. */
  private makeRoom(entry: Entry, limit: number): void {
    const excess = (): number => this.heldBytes + entry.bytes - limit;
    if (excess() <= 0) return;
    const newest = new Map([...this.waiting, entry].map((one) => [one.replaces, one]));
    const isReplaced = (one: Entry): boolean =>
      !!one.work && !!one.replaces && newest.get(one.replaces) !== one;
    const droppable = [...this.held].filter((one) => one.isDrawn || isReplaced(one));
    if (droppable.reduce((sum, { bytes }) => sum + bytes, 0) < excess()) {
      throw new InputError(
        `the messages that wait for this display would take more than ${LIMITS.waitingBytes / MEGABYTE} MB; ` +
          'send pictures less often, or smaller ones',
      );
    }
    for (const one of droppable) if (excess() > 0) this.release(one);
  }

  private async run(entry: Entry): Promise<void> {
    const { work } = entry;
    entry.work = undefined;
    this.waiting.delete(entry);
    try {
      const outcome = await work?.();
      if (!outcome) return this.release(entry);
      entry.isDrawn = outcome.isDrawn;
      this.releaseAfter(entry, outcome.finished);
    } catch (error) {
      this.fail(entry, error);
    }
  }

  /** Kept apart from `run`: callbacks made there would keep `work`, and with it the message, in memory. */
  private releaseAfter(entry: Entry, finished: Promise<unknown>): void {
    finished.then(
      (result) => this.release(entry, result),
      (error: unknown) => this.fail(entry, error),
    );
  }

  private fail(entry: Entry, error: unknown): void {
    entry.reject(error);
    this.release(entry);
  }

  private release(entry: Entry, result?: unknown): void {
    if (this.held.delete(entry)) this.heldBytes -= entry.bytes;
    this.waiting.delete(entry);
    entry.work = undefined;
    entry.resolve(result);
  }
}
