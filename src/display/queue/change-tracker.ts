/** With this many waiting, the oldest has surely been replaced by a newer change. */
const MAX_WAITING = 5000;

/** Numbers the changes to a display, and lets each message wait until its own has been sent. */
export class ChangeTracker {
  private latest = 0;
  private waiting: { change: number; pass: () => void }[] = [];

  get newest(): number {
    return this.latest;
  }

  next(): number {
    return ++this.latest;
  }

  untilSent(change: number): Promise<void> {
    return new Promise((pass) => {
      if (this.waiting.push({ change, pass }) > MAX_WAITING) this.waiting.shift()?.pass();
    });
  }

  sentUpTo(change: number): void {
    const sent = this.waiting.filter((one) => one.change <= change);
    this.waiting = this.waiting.slice(sent.length);
    for (const { pass } of sent) pass();
  }
}
