// vfd-command: sends the module's own commands or raw bytes, and returns the replies to queries.
import { InputError } from '../base/errors';
import { isRecord, parseJson, readBuffer } from '../base/values';
import type { Display } from '../display/display';
import type { JobContext } from '../display/queue/job-context';
import { field, text } from '../options/fields';
import { defineAction, WAKES } from './action';
import { readCommands, REFRESH, type UserCommand } from './command-list';

const REPLY_TIMEOUT_MS = 2000;
/** While a query waits, a key press would be taken for its reply. */
const KEYPAD_REPLY_TIMEOUT_MS = 500;
/** Raw bytes are split into an object for each command, which can take this much memory for each byte. */
const MEMORY_PER_RAW_BYTE = 64;

async function sendCommand(
  display: Display,
  job: JobContext,
  { name, spec, commands }: UserCommand,
): Promise<{ value: unknown } | undefined> {
  const { mirror, catalogue } = display.module;
  if (name === REFRESH) return void (await job.refresh());
  if (spec?.overwrites) await catalogue.invalidate(spec.overwrites);
  const sent = spec?.keepsScreen ? commands : job.prepareUserCommands(commands);
  if (spec?.reply) {
    const timeoutMs = mirror.keypad ? KEYPAD_REPLY_TIMEOUT_MS : REPLY_TIMEOUT_MS;
    const reply = await job.link.ask(sent, spec.reply, timeoutMs);
    if (reply) return reply;
    throw new Error(
      `${name}: no reply within ${timeoutMs / 1000} s (timed out); check the module's power and its TXD line`,
    );
  }
  const writesBefore = mirror.nonVolatileWrites;
  await job.link.send(sent);
  if (!spec && mirror.nonVolatileWrites !== writesBefore) await catalogue.invalidate('both');
  return undefined;
}

/** A command that takes the module off the USB bus ends its job, and the rest waits for the module's return. */
function intoJobs(entries: readonly UserCommand[]): UserCommand[][] {
  const jobs: UserCommand[][] = [[]];
  for (const [index, entry] of entries.entries()) {
    jobs[jobs.length - 1].push(entry);
    if (index < entries.length - 1 && entry.commands.some(({ dropsUsb }) => dropsUsb)) jobs.push([]);
  }
  return jobs;
}

/** Returns the replies to the queries among them. */
export async function sendCommands(display: Display, entries: readonly UserCommand[]): Promise<unknown[]> {
  const answers: unknown[] = [];
  const jobs = intoJobs(entries).map((part) =>
    display.job(async (job) => {
      for (const entry of part) {
        const reply = await sendCommand(display, job, entry);
        if (reply) answers.push(reply.value);
      }
    }),
  );
  await Promise.all(jobs);
  return answers;
}

function parsedJson(value: unknown): unknown {
  return (typeof value === 'string' && /^\s*[[{]/.test(value) && parseJson(value)) || value;
}

export const commandAction = defineAction({
  options: {
    command: text(100).optional(),
    parameters: field({ kind: 'other', accepts: 'an object' }, (value) =>
      [parsedJson(value)].find(isRecord),
    ).optional(),
    ...WAKES,
  },
  extraBytes: ({ payload }) =>
    (Array.isArray(payload) ? payload : [payload]).reduce(
      (sum: number, entry) => sum + MEMORY_PER_RAW_BYTE * (readBuffer(entry)?.length ?? 0),
      0,
    ),
  create: ({ display }) => ({
    input(msg, { command, parameters }) {
      const fromPayload = isRecord(msg.payload) ? msg.payload : {};
      const payload =
        command === undefined ? parsedJson(msg.payload) : { command, ...parameters, ...fromPayload };
      const entries = readCommands(display.model, payload, 'payload');
      const query = entries.find(({ spec }) => spec?.reply);
      if (query && !display.settings.driver.canRead) {
        throw new InputError(
          `${query.name}: this is a query, and the ${display.settings.connection} link cannot read replies`,
        );
      }
      const finished = sendCommands(display, entries).then((answers) =>
        answers.length > 0 ? { payload: answers.length > 1 ? answers : answers[0] } : undefined,
      );
      return { finished };
    },
  }),
});
