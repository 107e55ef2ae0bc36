// The sidebar asks, and the answer waits for news. RED.comms would push to every editor, whether it looks, keeps up
// or may read displays. Here a slow editor gets fewer pictures, and all work and timers end with the request.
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

async function untilNews(interestIn: (id: string) => Subscription, gone: AbortSignal): Promise<void> {
  const news = new AbortController();
  const wake = (): void => news.abort();
  const stops = [...deployment.displays].flatMap(([id, { display }]) => {
    if (!display) return [];
    display.on('state', wake);
    const stopWatching = watchScreen(display, { intervalMs: GATHER_MS, wholeFrames: false }, (screen) => {
      if (stampOf(screen) !== interestIn(id).stamp) wake();
    });
    return [stopWatching, () => void display.off('state', wake)];
  });
  deployment.on('displays', wake);
  gone.addEventListener('abort', wake);
  await sleep(MAX_WAIT_MS, news.signal);
  deployment.off('displays', wake);
  for (const stop of stops) stop();
}

/** `shown` has an `Subscription` for each display that the editor shows, by id. Without it, the answer comes at once. */
export async function nextFeed(shown: unknown, gone: AbortSignal): Promise<Feed> {
  const interestIn = (id: string): Subscription => (isRecord(shown) && isRecord(shown[id]) ? shown[id] : {});
  if (isRecord(shown) && !gone.aborted) {
    await untilNews(interestIn, gone);
    await sleep(GATHER_MS, gone);
  }
  gone.throwIfAborted();
  return { displays: [...deployment.displays].map(([id, deployed]) => viewOf(id, deployed, interestIn(id))) };
}
