// What vfd-from and vfd-macro share: reading the catalogue in message order, and the error for a model with no such
// memory.
import { InputError, listOf } from '../base/errors';
import type { CatalogueContent } from '../display/storage/catalogue-format';
import type { Display } from '../display/display';
import { distinctModels } from '../models';
import type { Model } from '../models/contract/model';
import type { Pending } from './action';

export function noSuchMemory(what: string, model: Model, store: 'pictures' | 'macros'): InputError {
  const able = distinctModels()
    .filter((other) => other[store])
    .map(({ name }) => name);
  const others = `the ${listOf(able, 'and')} ${able.length > 1 ? 'have' : 'has'}`;
  return new InputError(`${what}: the ${model.name} has no memory for this; ${others}`);
}

/** True as soon as the display is disconnected; false if `work` ends before that. */
function disconnectsDuring(display: Display, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (disconnected: boolean): void => {
      display.off('state', check);
      resolve(disconnected);
    };
    const check = (): void => {
      if (display.state.name === 'disconnected') end(true);
    };
    display.on('state', check);
    check();
    void Promise.allSettled([work]).then(() => end(false));
  });
}

/**
 * Calls `use` with the catalogue as the messages before this one leave it. While their jobs wait for a module that is
 * offline, the display's other messages go ahead.
 */
export async function withCatalogue(
  display: Display,
  use: (content: CatalogueContent) => Pending | void,
): Promise<Pending | void> {
  const { catalogue } = display.module;
  const outcome = catalogue.readAfterJobs().then(use);
  if (!catalogue.hasPendingJobs || !(await disconnectsDuring(display, outcome))) return outcome;
  return { finished: outcome.then((pending) => pending?.finished ?? display.sendChanges()) };
}
