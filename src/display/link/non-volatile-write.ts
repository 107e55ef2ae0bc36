// A serial cable that is pulled at the module's end gives no error. Only a query shows whether the bytes arrive.
import { LinkError } from '../../transports/transport';
import type { ModuleState } from './module-state';
import type { OpenLink } from './open-link';

const IDLE_PATIENCE_MS = 1000;
/** No datasheet says how long a module works on after a flash write. */
const BUSY_PATIENCE_MS = 10_000;

/** False also for a model that has no harmless query. */
export async function answersNow(
  link: OpenLink,
  { model }: ModuleState,
  patienceMs = IDLE_PATIENCE_MS,
): Promise<boolean> {
  const { version } = model.commands;
  if (!version?.reply) return false;
  return (await link.ask(version.encode({}), version.reply, patienceMs)) !== undefined;
}

/** Ends the link and throws unless the module answers. */
export async function expectAnswer(link: OpenLink, state: ModuleState): Promise<void> {
  if (await answersNow(link, state, BUSY_PATIENCE_MS)) return;
  link.lost = true;
  throw link.end(
    new LinkError(
      'No answer after a flash write',
      "Check the module's power and cable, then write it again.",
    ),
  );
}
