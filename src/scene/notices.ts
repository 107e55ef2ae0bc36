// The queue of notices, by priority and then by age. The first one covers the screen. Its time starts once it has
// been sent, so a slow link does not shorten it. While the display is offline, time runs anyway, so that old notices
// do not pile up.
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { earliest } from '../base/time';
import type { Bitmap } from '../graphics/bitmap';
import type { LayerView } from './layer';

export interface Notice {
  /** The node that showed it. */
  readonly owner: string;
  readonly key?: string;
  readonly priority: number;
  /** The memory that it holds. */
  readonly bytes?: number;
  /** Infinity keeps it until it is dismissed. */
  readonly durationMs: number;
  /**
   * The whole screen after it has shown for `elapsedMs`, and the elapsed time at which that changes. It blinks by
   * being `dark`: that costs a few bytes, where a frame can cost seconds.
   */
  readonly at: (elapsedMs: number) => { dots: Bitmap; dark: boolean; nextMs?: number };
}

interface Entry {
  readonly notice: Notice;
  /** How long it showed before a more urgent one came. */
  spentMs: number;
  since?: number;
}

export class NoticeQueue {
  private entries: Entry[] = [];
  private offline = true;
  private lastViewed: Entry | undefined;

  /** `checkRoom` throws if the scene has no memory for so many more bytes. */
  constructor(
    private readonly onRemove: () => void,
    private readonly checkRoom: (bytes: number) => void,
  ) {}

  get bytes(): number {
    return this.entries.reduce((sum, { notice }) => sum + (notice.bytes ?? 0), 0);
  }

  /** The one that shows. */
  get first(): Notice | undefined {
    return this.entries.at(0)?.notice;
  }

  add(notice: Notice, now: number): void {
    this.expire(now);
    const entry: Entry = { notice, spentMs: 0 };
    const replaced = this.entries.findIndex(
      (old) => notice.key !== undefined && old.notice.key === notice.key,
    );
    if (replaced < 0 && this.entries.length > LIMITS.waitingNotices) {
      throw new InputError(
        `${LIMITS.waitingNotices} notices are waiting already; give them a key or fewer seconds`,
      );
    }
    this.checkRoom((notice.bytes ?? 0) - (this.entries[replaced]?.notice.bytes ?? 0));
    const entries = replaced < 0 ? [...this.entries, entry] : this.entries.with(replaced, entry);
    this.reorder(
      entries.sort((a, b) => b.notice.priority - a.notice.priority),
      now,
    );
  }

  /** Ends the notice with the key. Without one, it ends the owner's first; failing that, `orShowing` ends the visible one. */
  dismiss({ key, owner, orShowing }: { key?: string; owner: string; orShowing: boolean }, now: number): void {
    this.expire(now);
    const first =
      this.entries.find(({ notice }) => notice.owner === owner) ??
      (orShowing ? this.entries.at(0) : undefined);
    this.remove((notice) => (key === undefined ? notice === first?.notice : notice.key === key), now);
  }

  remove(unwanted: (notice: Notice) => boolean, now: number): void {
    this.reorder(
      this.entries.filter(({ notice }) => !unwanted(notice)),
      now,
    );
    this.onRemove();
  }

  setOffline(offline: boolean, now: number): void {
    this.expire(now);
    this.offline = offline;
    this.reorder(this.entries, now);
  }

  view(now: number): (LayerView & { dark: boolean }) | undefined {
    this.expire(now);
    const entry = (this.lastViewed = this.entries.at(0));
    if (!entry) return undefined;
    const start = (entry.since ?? now) - entry.spentMs;
    const { dots, dark, nextMs } = entry.notice.at(now - start);
    const next = earliest(nextMs, entry.notice.durationMs) ?? Infinity;
    return { dots, dark, nextChange: next < Infinity ? start + next : undefined };
  }

  /** The last view has reached the screen. */
  shown(now: number): void {
    const first = this.entries.at(0);
    if (first && first === this.lastViewed) first.since ??= now;
  }

  private reorder(entries: Entry[], now: number): void {
    const before = this.entries.at(0);
    const first = entries.at(0);
    if (before !== first && before?.since !== undefined) {
      before.spentMs += now - before.since;
      before.since = undefined;
    }
    if (first && this.offline) first.since ??= now;
    this.entries = entries;
  }

  private expire(now: number): void {
    for (let first = this.entries.at(0); first?.since !== undefined; first = this.entries.at(0)) {
      const end = first.since + first.notice.durationMs - first.spentMs;
      if (end > now) return;
      this.reorder(this.entries.slice(1), end);
    }
  }
}
