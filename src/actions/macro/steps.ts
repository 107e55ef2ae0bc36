import { setImmediate as letOthersRun } from 'node:timers/promises';
import { InputError, listOf, refusal, toError } from '../../base/errors';
import { monotonicNow } from '../../base/time';
import { isRecord, readBoolean } from '../../base/values';
import type { Display } from '../../display/display';
import { levelFor } from '../../display/render/brightness-control';
import { Bitmap } from '../../graphics/bitmap';
import { boxOf, intersection, isEmpty, type Box } from '../../graphics/box';
import { decodeStill, PICTURE_OPTIONS } from '../../graphics/images/picture';
import { drawShapes } from '../../graphics/shapes/shapes';
import { decodeWord } from '../../graphics/text/decode';
import { parsedPayload } from '../../graphics/text/json';
import type { MacroStep } from '../../models/contract/stores';
import { flag, number } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { checkedBrightness } from '../brightness';
import { readOrders, REFRESH } from '../command-list';
import { BOX_OPTIONS, boxOn } from '../placement';
import { setText } from '../text/block';
import { messageText, TEMPLATE_OPTION, TEXT_OPTIONS } from '../text/options';
import { Typefaces } from '../text/typeface';
import { piecesOf } from './mask-boxes';

const MAX_STEPS = 1000;
/** Enough for frames, rules and widgets. Each piece costs a command, and a module's macros are small. */
const MAX_PIECES = 24;
const ACCEPTED =
  'a list of steps, each with text, image, draw, clear, brightness, wait or command; or "screen"';

const TEXT = new OptionSet({ ...TEMPLATE_OPTION, ...TEXT_OPTIONS });
const IMAGE = new OptionSet({ ...BOX_OPTIONS, ...PICTURE_OPTIONS });
const BOX = new OptionSet(BOX_OPTIONS);
const DRAW = new OptionSet({ ...BOX_OPTIONS, clear: flag().default(false) });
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

/** What the earlier steps of a macro come to. */
interface SoFar {
  readonly steps: MacroStep[];
  readonly picture: Bitmap;
}

/** A step fills its box, so shapes go in pieces; intricate ones as one box that repeats what the macro drew there. */
function shapeSteps(box: Box, shapes: { dots: Bitmap; mask: Bitmap }, soFar: SoFar): MacroStep[] {
  const onScreen = (dots: Bitmap): Bitmap => Bitmap.ofSize(soFar.picture).draw(dots, box.left, box.top);
  const mask = onScreen(shapes.mask);
  const around = mask.litBox();
  if (!around) return [];
  const picture = soFar.picture.clone().draw(mask, 0, 0, 'darken').draw(onScreen(shapes.dots), 0, 0, 'light');
  const pieces = piecesOf(mask, Math.min(MAX_PIECES, MAX_STEPS - soFar.steps.length)) ?? [around];
  return pieces.map((piece) => ({ kind: 'dots', box: piece, dots: picture.crop(piece) }));
}

type StepReader = (
  display: Display,
  value: unknown,
  rest: Record<string, unknown>,
  soFar: SoFar,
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
  async draw(display, payload, rest, soFar) {
    const options = DRAW.parse(rest);
    const box = boxOn(display.model, options);
    const shapes = await drawShapes(payload, box);
    return options.clear ? dotsStep(display, box, shapes.dots) : shapeSteps(box, shapes, soFar);
  },
  clear({ model, scene }, clear, rest) {
    if (readBoolean(clear) !== true) throw refusal('clear', clear, 'true');
    const box = intersection(boxOn(model, BOX.parse(rest)), scene.box);
    return isEmpty(box) ? [] : [{ kind: 'clear', box }];
  },
  brightness({ model, brightness: { litPercent } }, value, rest) {
    NONE.parse(rest);
    const brightness = checkedBrightness(value, 'brightness');
    return [{ kind: 'level', level: levelFor(brightness === true ? litPercent : brightness, model.levels) }];
  },
  wait: (_, wait, rest) => [{ kind: 'wait', ms: WAIT.parse({ wait, ...rest }).wait * 1000 }],
};

async function readStep(display: Display, step: unknown, where: string, soFar: SoFar): Promise<MacroStep[]> {
  const kinds = Object.keys(READERS);
  const kind = isRecord(step) ? kinds.find((name) => Object.hasOwn(step, name)) : undefined;
  if (!isRecord(step) || kind === undefined) throw refusal(where, step, `a step with ${listOf(kinds)}`);
  const { [kind]: value, ...rest } = step;
  try {
    return await READERS[kind](display, value, rest, soFar);
  } catch (error) {
    throw new InputError(`${where}: ${toError(error).message}`);
  }
}

/** Checks and draws a macro's steps. */
export async function readSteps(display: Display, payload: unknown): Promise<MacroStep[]> {
  const word = decodeWord(payload);
  if (typeof word === 'string' && word.trim().toLowerCase() === 'screen') {
    const { dots } = display.scene.view(monotonicNow());
    const lit = dots.litBox();
    if (!lit) throw new InputError('payload: got "screen", but nothing is lit; draw something first');
    return dotsStep(display, lit, dots.crop(lit));
  }
  const given = parsedPayload(payload, ACCEPTED);
  const list = isRecord(given) ? [given] : given;
  if (!Array.isArray(list) || list.length === 0) throw refusal('payload', payload, ACCEPTED);
  if (list.length > MAX_STEPS) throw refusal('payload', list, `at most ${MAX_STEPS} steps`);
  const soFar: SoFar = { steps: [], picture: Bitmap.ofSize(display.model) };
  for (const [index, entry] of list.entries()) {
    for (const step of await readStep(display, entry, `step ${index + 1}`, soFar)) {
      soFar.steps.push(step);
      if (step.kind === 'clear') soFar.picture.fill(0, step.box);
      if (step.kind === 'dots') soFar.picture.draw(step.dots, step.box.left, step.box.top);
    }
    await letOthersRun();
  }
  return soFar.steps;
}

/** The steps for a module that is mounted upside down. */
export function turnedSteps(steps: readonly MacroStep[], screen: Box): MacroStep[] {
  const turned = (box: Box): Box =>
    boxOf(box, screen.width - box.left - box.width, screen.height - box.top - box.height);
  return steps.map((step) => {
    if (step.kind === 'dots') return { ...step, box: turned(step.box), dots: step.dots.rotated180() };
    return step.kind === 'clear' ? { ...step, box: turned(step.box) } : step;
  });
}
