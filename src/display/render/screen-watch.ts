// Calls back when a display's screen changes, at a limited rate: for the sidebar and the frames of vfd-event.
import { monotonicNow, startTimer } from '../../base/time';
import type { Screen } from '../../models/contract/emulator';
import type { Display } from '../display';

export interface WatchOptions {
  /** The minimum time between two calls. The last change is never dropped. */
  readonly intervalMs: number;
  /** True leaves out what the screen has while a frame is on its way. */
  readonly wholeFrames: boolean;
}

/** Also calls back once at the start. Returns the function that stops watching. */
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

  const checkAt = (at: number): void => {
    if (at >= timerAt) return;
    clearTimeout(timer);
    timerAt = at;
    timer = startTimer(at - monotonicNow(), () => {
      timerAt = Infinity;
      check();
    });
  };
  const check = (): void => {
    const now = monotonicNow();
    if (options.wholeFrames && display.midFrame) return;
    if (now < notBefore) return checkAt(notBefore);
    const screen = display.screen();
    if (last?.brightness !== screen.brightness || !last.dots.equals(screen.dots)) {
      last = screen;
      notBefore = now + options.intervalMs;
      changed(screen);
    }
    if (screen.nextChange !== undefined) checkAt(Math.max(screen.nextChange, notBefore));
  };

  for (const event of events) display.on(event, check);
  checkAt(monotonicNow());
  return () => {
    for (const event of events) display.off(event, check);
    clearTimeout(timer);
  };
}
