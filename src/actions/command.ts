import { InputError } from '../base/errors';
import { isRecord, parseJson } from '../base/values';
import { sectorNumbers } from '../display/storage/flash-sectors';
import type { Display } from '../display/display';
import type { JobContext } from '../display/queue/job-context';
import type { CommandSpec } from '../models/kit/command-spec';
import { field, text } from '../options/fields';
import { defineAction, WAKES } from './action';
import { readOrders, REFRESH, type Order } from './command-list';

const REPLY_PATIENCE_MS = 2000;
/** While a query waits, a key press would be taken for its reply. */
const KEYPAD_REPLY_PATIENCE_MS = 500;

/** After this the catalogue no longer vouches for the module's flash or EEPROM, so the next store rewrites it. */
async function doubtCatalogue(
  { model, module }: Display,
  overwritten: CommandSpec['overwrites'] | 'either',
): Promise<void> {
  const { pictures, macrosSure } = module.catalogue.content;
  if (overwritten !== 'pictures' && macrosSure) await module.catalogue.change(() => ({ macrosSure: false }));
  if (overwritten !== 'macros' && model.pictures && pictures.length > 0) {
    const unsureSectors = sectorNumbers(model.pictures);
    await module.catalogue.change(() => ({ unsureSectors }));
  }
}

async function sendOrder(
  display: Display,
  tools: JobContext,
  { name, spec, commands }: Order,
): Promise<{ value: unknown } | undefined> {
  const { mirror } = display.module;
  if (name === REFRESH) return void (await tools.refresh());
  if (spec?.overwrites) await doubtCatalogue(display, spec.overwrites);
  const sent = spec?.keepsScreen ? commands : tools.leaveScreenTo(commands);
  if (spec?.reply) {
    const patienceMs = mirror.keypad ? KEYPAD_REPLY_PATIENCE_MS : REPLY_PATIENCE_MS;
    const reply = await tools.link.ask(sent, spec.reply, patienceMs);
    if (reply) return reply;
    throw new Error(
      `${name}: no reply within ${patienceMs / 1000} s (timed out); check the module's power and its TXD line`,
    );
  }
  const writesBefore = mirror.nonVolatileWrites;
  await tools.link.send(sent);
  if (!spec && mirror.nonVolatileWrites !== writesBefore) await doubtCatalogue(display, 'either');
  return undefined;
}

/** A command that takes the module off the USB bus ends its job, and the rest waits for the module's return. */
function intoJobs(orders: readonly Order[]): Order[][] {
  const jobs: Order[][] = [[]];
  for (const [index, order] of orders.entries()) {
    jobs[jobs.length - 1].push(order);
    if (index < orders.length - 1 && order.commands.some(({ dropsUsb }) => dropsUsb)) jobs.push([]);
  }
  return jobs;
}

/** Gives the answers to the queries among the orders. */
export async function sendOrders(display: Display, orders: readonly Order[]): Promise<unknown[]> {
  const answers: unknown[] = [];
  const jobs = intoJobs(orders).map((part) =>
    display.job(async (tools) => {
      for (const order of part) {
        const reply = await sendOrder(display, tools, order);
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
  create: ({ display }) => ({
    input(msg, { command, parameters }) {
      const fromPayload = isRecord(msg.payload) ? msg.payload : {};
      const payload =
        command === undefined ? parsedJson(msg.payload) : { command, ...parameters, ...fromPayload };
      const orders = readOrders(display.model, payload, 'payload');
      const query = orders.find(({ spec }) => spec?.reply);
      if (query && !display.settings.driver.canRead) {
        throw new InputError(
          `${query.name}: this is a query, and the ${display.settings.connection} link cannot read replies`,
        );
      }
      const finished = sendOrders(display, orders).then((answers) =>
        answers.length > 0 ? { payload: answers.length > 1 ? answers : answers[0] } : undefined,
      );
      return { finished };
    },
  }),
});
