import { toError } from '../../../base/errors';

/**
 * For asking while the user types. One request is on its way at a time; calls made meanwhile become one more after it,
 * so the last answer is always to the last question.
 */
export function latestOnly<T>(
  ask: () => Promise<T>,
  show: (answer: T) => void,
  fail: (error: Error) => void,
): () => void {
  let [isAsking, isOutdated] = [false, false];
  const run = (): void => {
    isOutdated = isAsking;
    if (isAsking) return;
    isAsking = true;
    void ask()
      .then(show, (error: unknown) => isOutdated || fail(toError(error)))
      .finally(() => {
        isAsking = false;
        if (isOutdated) run();
      });
  };
  return run;
}
