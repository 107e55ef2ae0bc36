import { monotonicNow, startTimer } from '../../base/time';
import type { Screen } from '../../models/contract/emulator';
import type { Display } from '../display';

export interface WatchOptions {
  /** The least time between two calls. The last change is never dropped. */
  readonly intervalMs: number;
  /** True leaves out what the screen has while a frame is on its way. */
  readonly wholeFrames: boolean;
}

/** Calls back whenever a display's screen has changed, and at the start. Gives the function that ends it. */
export function watchScreen(
  display: Display,
  options: WatchOptions,
  changed: (screen: Screen) => void,
): () => void {
  const events = options.wholeFrames ? (['settled'] as const) : (['sent', 'settled'] as const);
  let last: Screen | undefined;
  let notBefore = 0;
  let timer: NodeJS.Timeout | undefined;
  let timerAt = Infinity;

  const lookAt = (at: number): void => {
    if (at >= timerAt) return;
    clearTimeout(timer);
    timerAt = at;
    timer = startTimer(at - monotonicNow(), () => {
      timerAt = Infinity;
      look();
    });
  };
  const look = (): void => {
    const now = monotonicNow();
    if (options.wholeFrames && display.midFrame) return;
    if (now < notBefore) return lookAt(notBefore);
    const screen = display.screen();
    if (last?.brightness !== screen.brightness || !last.dots.equals(screen.dots)) {
      last = screen;
      notBefore = now + options.intervalMs;
      changed(screen);
    }
    if (screen.nextChange !== undefined) lookAt(Math.max(screen.nextChange, notBefore));
  };

  for (const event of events) display.on(event, look);
  lookAt(monotonicNow());
  return () => {
    for (const event of events) display.off(event, look);
    clearTimeout(timer);
  };
}
