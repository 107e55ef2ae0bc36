// Coalesces requests while the user types: one is in flight at a time, and calls made meanwhile become one more request.
import { toError } from '../../../base/errors';

export function latestOnly<T>(
  request: () => Promise<T>,
  show: (response: T) => void,
  fail: (error: Error) => void,
): () => void {
  let [isPending, isStale] = [false, false];
  const run = (): void => {
    isStale = isPending;
    if (isPending) return;
    isPending = true;
    void request()
      .then(show, (error: unknown) => isStale || fail(toError(error)))
      .finally(() => {
        isPending = false;
        if (isStale) run();
      });
  };
  return run;
}
