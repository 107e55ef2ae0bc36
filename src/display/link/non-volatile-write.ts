// Sends a flash or EEPROM write, reports its progress, and checks afterwards that the module received it. A serial
// cable that is pulled at the module's end gives no error, so only a query shows whether the bytes arrived.
import { monotonicNow } from '../../base/time';
import { LinkError, type Command } from '../../transports/transport';
import type { OpenLink } from './open-link';

/** Takes a text for the node's status, and undefined at the end. */
export type ShowProgress = (text: string | undefined) => void;

const IDLE_TIMEOUT_MS = 1000;
/** No datasheet says how long a module stays busy after a flash write. */
const BUSY_TIMEOUT_MS = 10_000;
const PROGRESS_EVERY_MS = 500;

export function byteCount(commands: readonly Command[]): number {
  return commands.reduce((sum, { bytes }) => sum + bytes.length, 0);
}

/** Whether the module answers a version query. False for a model that has none. */
async function ping(link: OpenLink, timeoutMs: number): Promise<boolean> {
  const { version } = link.module.model.commands;
  return !!version?.reply && (await link.ask(version.encode({}), version.reply, timeoutMs)) !== undefined;
}

/** Ends the link and throws if a module that has answered before is now silent. */
export async function confirmWrite(link: OpenLink): Promise<void> {
  if (!link.module.hasAnswered || (await ping(link, BUSY_TIMEOUT_MS))) return;
  link.lost = true;
  const cure = "Check the module's power and cable, then write it again.";
  throw link.end(new LinkError('No answer after a flash write', cure));
}

export async function writeNonVolatile(
  link: OpenLink,
  commands: readonly Command[],
  show: ShowProgress,
  stopped: AbortSignal,
): Promise<void> {
  const { module } = link;
  const { byteUs, canRead } = module.driverSettings;
  const total = byteCount(commands);
  let first: { sent: number; at: number } | undefined;
  let shownAt = -Infinity;
  const onProgress = (sent: number): void => {
    const now = monotonicNow();
    if (now - shownAt < PROGRESS_EVERY_MS) return;
    shownAt = now;
    // The rate is measured after the first command, which leaves out the wait for the erase.
    if (first === undefined || first.sent <= commands[0].bytes.length) first = { sent, at: now };
    const msPerByte = sent > first.sent ? (now - first.at) / (sent - first.sent) : byteUs / 1000;
    const secondsLeft = Math.ceil(((total - sent) * msPerByte) / 1000);
    show(`writing ${Math.floor((100 * sent) / total)} %, ${secondsLeft} s left`);
  };
  if (canRead) module.hasAnswered ||= await ping(link, IDLE_TIMEOUT_MS);
  let allSent = false;
  try {
    await link.send(commands, onProgress);
    allSent = true;
    await link.ready();
    await confirmWrite(link);
  } catch (error) {
    // Only initialising the module again undoes what the write has begun, such as unlocking an EEPROM.
    if (!allSent) module.initialised = false;
    else if (!stopped.aborted) await module.incompleteWrite.update(total);
    throw error;
  } finally {
    show(undefined);
  }
}
