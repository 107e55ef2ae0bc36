import { InputError, listOf } from '../base/errors';
import { monotonicNow } from '../base/time';
import type { JobTools } from '../display/job-tools';
import { MODELS } from '../models';
import type { Model } from '../models/model';
import type { Command } from '../transports/transport';
import type { ActionContext } from './action';
import { byteCount } from './command-list';

const PROGRESS_EVERY_MS = 500;
const READY_PATIENCE_MS = 3000;

/** The error for memory that outlives power, on a model that has none of that kind. */
export function notOnThisModel(what: string, model: Model, has: (model: Model) => unknown): InputError {
  const able = MODELS.filter(has).map(({ name }) => name);
  return new InputError(
    `${what}: the ${model.name} has no memory for this; the ${listOf(able, 'and')} ${able.length > 1 ? 'have' : 'has'}`,
  );
}

/** Writes flash or EEPROM, with progress and the time left in the node's status, and waits until the module is ready. */
export async function writeLasting(
  { display, status }: ActionContext,
  { link }: JobTools,
  commands: readonly Command[],
): Promise<void> {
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
      sent > first.sent ? (now - first.at) / (sent - first.sent) : display.settings.driver.byteUs / 1000;
    status(
      `writing ${Math.floor((100 * sent) / total)} %, ${Math.ceil(((total - sent) * msPerByte) / 1000)} s left`,
    );
  };
  try {
    await link.send(commands, showProgress);
    await link.ready();
    // An answer shows that the write has ended. Without one, the reply line may just not be wired.
    const { version } = display.model.commands;
    if (display.settings.driver.canRead && version?.reply)
      await link.ask(version.encode({}), version.reply, READY_PATIENCE_MS);
  } finally {
    status(undefined);
  }
}
