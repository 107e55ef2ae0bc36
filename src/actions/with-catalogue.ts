import type { CatalogueContent } from '../display/storage/catalogue-format';
import type { Display } from '../display/display';
import type { Pending } from './action';

/** True as soon as the display is disconnected; false if `work` ends before that. */
function disconnectsDuring(display: Display, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (disconnected: boolean): void => {
      display.off('state', look);
      resolve(disconnected);
    };
    const look = (): void => {
      if (display.state.name === 'disconnected') end(true);
    };
    display.on('state', look);
    look();
    void Promise.allSettled([work]).then(() => end(false));
  });
}

/**
 * Calls `use` with the catalogue as the messages before this one leave it. While their jobs wait for a module that is
 * away, the display's other messages go ahead.
 */
export async function withCatalogue(
  display: Display,
  use: (content: CatalogueContent) => Pending | void,
): Promise<Pending | void> {
  const { catalogue } = display.module;
  const outcome = catalogue.readSettled().then(use);
  if (!catalogue.expectsChange || !(await disconnectsDuring(display, outcome))) return outcome;
  return { finished: outcome.then((pending) => pending?.finished ?? display.sendChanges()) };
}
