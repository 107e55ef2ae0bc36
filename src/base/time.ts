// Clocks and timers. The global ones are looked up on each call, so that tests can replace them.

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** Milliseconds on a clock that never jumps. Every `at` and `now` in the source is on this clock. */
export function monotonicNow(): number {
  return performance.now();
}

const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** `setTimeout` for any delay: Node would run one that is too long at once. */
export function startTimer(delayMs: number, callback: () => void): NodeJS.Timeout {
  return setTimeout(callback, Math.min(Math.max(Math.ceil(delayMs), 0), MAX_TIMEOUT_MS));
}

/** Waits at least `ms`, or until one of the signals fires. Never rejects. */
export function sleep(ms: number, ...signals: (AbortSignal | undefined)[]): Promise<void> {
  const until = monotonicNow() + ms;
  return new Promise((resolve) => {
    let timer: NodeJS.Timeout | undefined;
    const check = (): void => {
      const left = until - monotonicNow();
      // A timer can fire up to a millisecond early, which would cut a module's busy time short.
      if (left > 0 && !signals.some((signal) => signal?.aborted))
        return void (timer = startTimer(left, check));
      clearTimeout(timer);
      for (const signal of signals) signal?.removeEventListener('abort', check);
      resolve();
    };
    for (const signal of signals) signal?.addEventListener('abort', check);
    check();
  });
}

/** The earliest of some moments, any of which may be absent. */
export function earliest(...moments: (number | undefined)[]): number | undefined {
  const known = moments.filter((moment) => moment !== undefined);
  return known.length > 0 ? Math.min(...known) : undefined;
}
