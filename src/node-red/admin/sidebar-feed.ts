// The sidebar's long poll: a request is answered when a display changes. RED.comms would push to every editor, even
// one that is hidden, slow or not allowed to read displays. Here all work and timers end with the request.
import { sleep } from '../../base/time';
import { isRecord } from '../../base/values';
import { watchScreen } from '../../display/render/screen-watch';
import { deployment } from '../deployment';
import { stampOf, viewOf, type DisplayView, type Subscription } from './sidebar-view';

/** The link's load changes with no event. */
const MAX_WAIT_MS = 1000;
/** Lets the rest of a frame arrive, and bounds the answers a second. */
const GATHER_MS = 50;

export interface Feed {
  readonly displays: DisplayView[];
}

async function untilChange(subscriptionTo: (id: string) => Subscription, closed: AbortSignal): Promise<void> {
  const change = new AbortController();
  const wake = (): void => change.abort();
  const stops = [...deployment.displays].flatMap(([id, { display }]) => {
    if (!display) return [];
    display.on('state', wake);
    const stopWatching = watchScreen(display, { intervalMs: GATHER_MS, wholeFrames: false }, (screen) => {
      if (stampOf(screen) !== subscriptionTo(id).stamp) wake();
    });
    return [stopWatching, () => void display.off('state', wake)];
  });
  deployment.on('displays', wake);
  closed.addEventListener('abort', wake);
  await sleep(MAX_WAIT_MS, change.signal);
  deployment.off('displays', wake);
  for (const stop of stops) stop();
}

/** `shown` has a `Subscription` for each display that the editor shows, by id. Without it, the answer comes at once. */
export async function nextFeed(shown: unknown, closed: AbortSignal): Promise<Feed> {
  const subscriptionTo = (id: string): Subscription =>
    isRecord(shown) && isRecord(shown[id]) ? shown[id] : {};
  if (isRecord(shown) && !closed.aborted) {
    await untilChange(subscriptionTo, closed);
    await sleep(GATHER_MS, closed);
  }
  closed.throwIfAborted();
  return {
    displays: [...deployment.displays].map(([id, deployed]) => viewOf(id, deployed, subscriptionTo(id))),
  };
}
