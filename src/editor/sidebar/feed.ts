// Long-polls the runtime for the state and the screens of the displays.
import type { Feed } from '../../node-red/admin/sidebar-feed';
import type { DisplayView, Subscription } from '../../node-red/admin/sidebar-view';
import { ApiError, post } from '../api';

const PAUSE_MS = 30;
const RETRY_MS = 2000;
/** The runtime answers each second, so a longer silence is a dead connection. */
const TIMEOUT_MS = 10_000;

export interface FeedReader {
  subscriptions(): Record<string, Subscription>;
  show(displays: DisplayView[]): void;
  lost(reason: 'forbidden' | 'offline'): void;
}

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Makes one request at a time, until `stop` fires. */
export async function followFeed(reader: FeedReader, stop: AbortSignal): Promise<void> {
  let upToDate = false;
  while (!stop.aborted) {
    if (!RED.user.hasPermission('vfd.read')) {
      reader.lost('forbidden');
    } else {
      try {
        const shown: object | undefined = upToDate ? reader.subscriptions() : undefined;
        const signal = AbortSignal.any([stop, AbortSignal.timeout(TIMEOUT_MS)]);
        reader.show((await post<Feed>('sidebar/feed', { shown }, signal)).displays);
        upToDate = true;
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        if (!stop.aborted) reader.lost(error.status === 401 ? 'forbidden' : 'offline');
        upToDate = false;
      }
    }
    await pause(upToDate ? PAUSE_MS : RETRY_MS);
  }
}
