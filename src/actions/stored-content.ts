import type { Content } from '../display/catalogue/format';
import type { Display } from '../display/display';
import type { Pending } from './action';

/**
 * Calls `use` with the catalogue as the messages before this one leave it. While their jobs wait for a module that is
 * away, the display's other messages go ahead.
 */
export async function withCatalogue(
  display: Display,
  use: (content: Content) => Pending | void,
): Promise<Pending | void> {
  const { catalogue } = display.module;
  const standsAside = catalogue.expectsChange && display.state.name === 'disconnected';
  const outcome = catalogue.readSettled().then(use);
  if (!standsAside) return outcome;
  return { finished: outcome.then((pending) => pending?.finished ?? display.sendChanges()) };
}
