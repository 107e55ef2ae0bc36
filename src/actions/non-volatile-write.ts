import { InputError, listOf } from '../base/errors';
import { monotonicNow } from '../base/time';
import { answersNow, expectAnswer } from '../display/link/non-volatile-write';
import type { JobContext } from '../display/queue/job-context';
import type { Command } from '../display/link/open-link';
import { MODELS } from '../models';
import type { Model } from '../models/contract/model';
import type { ActionContext } from './action';
import { byteCount } from './command-list';

const PROGRESS_EVERY_MS = 500;

/** The error for memory that outlives power, on a model that has none of that kind. */
export function notOnThisModel(what: string, model: Model, has: (model: Model) => unknown): InputError {
  const able = MODELS.filter(has).map(({ name }) => name);
  return new InputError(
    `${what}: the ${model.name} has no memory for this; the ${listOf(able, 'and')} ${able.length > 1 ? 'have' : 'has'}`,
  );
}

/** Writes flash or EEPROM, with progress and the time left in the node's status, and waits until the module is ready. */
export async function writeNonVolatile(
  { display, status }: ActionContext,
  tools: JobContext,
  commands: readonly Command[],
): Promise<void> {
  const { link } = tools;
  const { module, settings } = display;
  const total = byteCount(commands);
  let first: { sent: number; at: number } | undefined;
  let shownAt = -Infinity;
  const showProgress = (sent: number): void => {
    const now = monotonicNow();
    if (now - shownAt < PROGRESS_EVERY_MS) return;
    shownAt = now;
    // The pace is measured from the first report on, which leaves out the wait for the erase.
    if (first === undefined || first.sent < commands[0].bytes.length + 1) first = { sent, at: now };
    const msPerByte =
      sent > first.sent ? (now - first.at) / (sent - first.sent) : settings.driver.byteUs / 1000;
    status(
      `writing ${Math.floor((100 * sent) / total)} %, ${Math.ceil(((total - sent) * msPerByte) / 1000)} s left`,
    );
  };
  await tools.bringInStep();
  if (settings.driver.canRead) module.answers ||= await answersNow(link, module);
  let allLeft = false;
  try {
    await link.send(commands, showProgress);
    allLeft = true;
    await link.ready();
    // An answer shows that the module has had every byte. One that never answers may just not be wired for it.
    if (module.answers) await expectAnswer(link, module);
  } catch (error) {
    // Only a fresh start closes what the write has opened, such as the lock of an EEPROM.
    if (!allLeft) module.known = false;
    else if (!display.stopped.aborted) await module.owed.note(total);
    throw error;
  } finally {
    status(undefined);
  }
}
