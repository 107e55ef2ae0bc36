// Numbers the changes to a display, so that each message can wait until its own change has been sent.

/** Past this many, the oldest message stops waiting: a newer change has almost certainly replaced its own. */
const MAX_WAITING = 5000;

export class ChangeTracker {
  private count = 0;
  private waiting: { change: number; resolve: () => void }[] = [];

  get newest(): number {
    return this.count;
  }

  next(): number {
    return ++this.count;
  }

  untilSent(change: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.waiting.push({ change, resolve }) > MAX_WAITING) this.waiting.shift()?.resolve();
    });
  }

  sentUpTo(change: number): void {
    while (this.waiting.length > 0 && this.waiting[0].change <= change) this.waiting.shift()?.resolve();
  }
}
