import { setImmediate as letOthersRun } from 'node:timers/promises';
import { InputError, listOf, refusal, toError } from '../../base/errors';
import { monotonicNow } from '../../base/time';
import { isRecord, readBoolean } from '../../base/values';
import type { Display } from '../../display/display';
import { levelFor } from '../../display/light';
import type { Bitmap } from '../../graphics/bitmap';
import { boxOf, intersection, isEmpty, type Box } from '../../graphics/box';
import { decodeStill, PICTURE_OPTIONS } from '../../graphics/images/picture';
import { drawShapes } from '../../graphics/shapes/shapes';
import type { MacroStep } from '../../models/stores';
import { number } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { checkedBrightness } from '../brightness';
import { readOrders, REFRESH } from '../command-list';
import { BOX_OPTIONS, boxOn } from '../placement';
import { setText } from '../text/block';
import { messageText, TEMPLATE_OPTION, TEXT_OPTIONS } from '../text/options';
import { Typefaces } from '../text/typeface';

const MOST_STEPS = 1000;
const ACCEPTED =
  'a list of steps, each with text, image, draw, clear, brightness, wait or command; or "screen"';

const TEXT = new OptionSet({ ...TEMPLATE_OPTION, ...TEXT_OPTIONS });
const IMAGE = new OptionSet({ ...BOX_OPTIONS, ...PICTURE_OPTIONS });
const BOX = new OptionSet(BOX_OPTIONS);
const NONE = new OptionSet({});
const WAIT = new OptionSet({ wait: number(0, 3600) });

function dotsStep({ scene }: Display, box: Box, dots: Bitmap): MacroStep[] {
  const shown = intersection(box, scene.box);
  return isEmpty(shown)
    ? []
    : [
        {
          kind: 'dots',
          box: shown,
          dots: dots.crop(boxOf(shown, shown.left - box.left, shown.top - box.top)),
        },
      ];
}

/** The part of `dots` around what is lit in `mask`. */
function litStep(display: Display, origin: Box, dots: Bitmap, mask: Bitmap): MacroStep[] {
  const lit = mask.litBox();
  return lit
    ? dotsStep(display, boxOf(lit, origin.left + lit.left, origin.top + lit.top), dots.crop(lit))
    : [];
}

type StepReader = (
  display: Display,
  value: unknown,
  rest: Record<string, unknown>,
) => MacroStep[] | Promise<MacroStep[]>;

// A command comes first, as its parameters may be called text or image.
const READERS: Record<string, StepReader> = {
  command({ model }, command, rest) {
    const orders = readOrders(model, typeof command === 'string' ? { command, ...rest } : command, 'command');
    const barred = orders.find(
      ({ name, spec }) => name === REFRESH || spec?.notInMacro || spec?.reply || spec?.overwrites,
    );
    if (barred) throw new InputError(`command: ${barred.name} cannot be part of a macro`);
    return [{ kind: 'commands', commands: orders.flatMap((order) => order.commands) }];
  },
  async text(display, payload, rest) {
    const options = TEXT.parse(rest);
    if (options.fontFile !== undefined) throw new InputError('fontFile: a message may not name a file');
    const text = messageText({ payload }, options);
    const typeface = await new Typefaces(display).choose(options, text);
    const { box, dots } = setText(text, typeface, display.model, options);
    return dotsStep(display, box, dots);
  },
  async image(display, payload, rest) {
    const options = IMAGE.parse(rest);
    const box = boxOn(display.model, options);
    return dotsStep(display, box, await decodeStill(payload, box, options));
  },
  async draw(display, payload, rest) {
    const box = boxOn(display.model, BOX.parse(rest));
    const { dots, mask } = await drawShapes(payload, box);
    return litStep(display, box, dots, mask);
  },
  clear({ model, scene }, clear, rest) {
    if (readBoolean(clear) !== true) throw refusal('clear', clear, 'true');
    const box = intersection(boxOn(model, BOX.parse(rest)), scene.box);
    return isEmpty(box) ? [] : [{ kind: 'clear', box }];
  },
  brightness({ model, light }, value, rest) {
    NONE.parse(rest);
    const brightness = checkedBrightness(value, 'brightness');
    return [
      { kind: 'level', level: levelFor(brightness === true ? light.litPercent : brightness, model.levels) },
    ];
  },
  wait: (_, wait, rest) => [{ kind: 'wait', ms: WAIT.parse({ wait, ...rest }).wait * 1000 }],
};

async function readStep(display: Display, step: unknown, where: string): Promise<MacroStep[]> {
  const kinds = Object.keys(READERS);
  const kind = isRecord(step) ? kinds.find((name) => Object.hasOwn(step, name)) : undefined;
  if (!isRecord(step) || kind === undefined) throw refusal(where, step, `a step with ${listOf(kinds)}`);
  const { [kind]: value, ...rest } = step;
  try {
    return await READERS[kind](display, value, rest);
  } catch (error) {
    throw new InputError(`${where}: ${toError(error).message}`);
  }
}

/** Checks and draws a macro's steps. */
export async function readSteps(display: Display, payload: unknown): Promise<MacroStep[]> {
  if (typeof payload === 'string' && payload.trim().toLowerCase() === 'screen') {
    const { dots } = display.scene.view(monotonicNow());
    if (!dots.litBox())
      throw new InputError('payload: got "screen", but nothing is lit; draw something first');
    return litStep(display, display.scene.box, dots, dots);
  }
  const list = isRecord(payload) ? [payload] : payload;
  if (!Array.isArray(list) || list.length === 0) throw refusal('payload', payload, ACCEPTED);
  if (list.length > MOST_STEPS) throw refusal('payload', payload, `at most ${MOST_STEPS} steps`);
  const steps: MacroStep[] = [];
  for (const [index, step] of list.entries()) {
    steps.push(...(await readStep(display, step, `step ${index + 1}`)));
    await letOthersRun();
  }
  return steps;
}

/** The steps for a module that is mounted upside down. */
export function turnedSteps(steps: readonly MacroStep[], screen: Box): MacroStep[] {
  const turned = (box: Box): Box =>
    boxOf(box, screen.width - box.left - box.width, screen.height - box.top - box.height);
  return steps.map((step) => {
    if (step.kind === 'dots') return { ...step, box: turned(step.box), dots: step.dots.turned() };
    return step.kind === 'clear' ? { ...step, box: turned(step.box) } : step;
  });
}
