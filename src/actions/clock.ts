// vfd-clock: shows the time, drawn by the host or by the module.
import { InputError, refusal } from '../base/errors';
import { MINUTE_MS } from '../base/time';
import { readBoolean, readNumber } from '../base/values';
import type { Display } from '../display/display';
import { decodeWord } from '../graphics/text/decode';
import { TimeFormat, type TimePart } from '../graphics/time-format';
import type { ClockFace } from '../models/contract/model';
import { choice, flag, text, type Values } from '../options/fields';
import { ClockLayer, type ClockRenderer } from '../scene/clock-layer';
import type { WallTime } from '../scene/hardware-features';
import { Marquee } from '../scene/marquee';
import { LongLine } from '../scene/strip';
import { defineAction, DOES_NOT_WAKE } from './action';
import { SPEED_OPTION } from './scrolling';
import { asHardwareText, hasAutoHeight, setText } from './text/block';
import { TEXT_OPTIONS } from './text/options';
import { needsScroll, overflowFont, overflowMotion } from './text/overflow';
import { inStrip, stripText } from './text/strip';
import { Typefaces, type Typeface } from './text/typeface';

const OPTIONS = {
  format: text(200).default('HH:mm'),
  timeZone: text(100).optional(),
  locale: text(100).optional(),
  engine: choice(['host', 'device']).default('host'),
  autostart: flag().default(true),
  ...TEXT_OPTIONS,
  ...SPEED_OPTION,
  ...DOES_NOT_WAKE,
};
type Options = Values<typeof OPTIONS>;

const NOT_ON_DEVICE: readonly TimePart[] = ['second', 'day', 'month', 'year'];

/** A timestamp or an empty message starts the clock too, so that an Inject node works as it comes. */
function meansStart(payload: unknown): boolean {
  const value = decodeWord(payload);
  const word = typeof value === 'string' ? value.trim().toLowerCase() : undefined;
  if (word === 'start' || word === 'stop') return word === 'start';
  const on = readBoolean(value);
  if (on !== undefined || payload === undefined || word === '' || readNumber(value) !== undefined)
    return on ?? true;
  throw refusal('payload', payload, 'true or "start", false or "stop"');
}

function deviceLook(
  face: ClockFace,
  format: TimeFormat,
  typeface: Typeface,
  { model }: Display,
  options: Options,
): Pick<ClockRenderer, 'text' | 'feature'> {
  if (NOT_ON_DEVICE.some((part) => format.parts.has(part))) {
    throw refusal('format', options.format, 'HH:mm, ddd HH:mm, A hh:mm or ddd A hh:mm, as engine is device');
  }
  const style = { hour12: format.parts.has('hour12'), weekday: format.parts.has('weekday') };
  const text = (epochMs: number): string => face.text(format.zoned(epochMs), style);
  const block = setText(text(Date.now()), typeface, model, { ...options, wrap: false });
  const placed = block.layout.fits && !options.invert ? asHardwareText(block, typeface, false) : undefined;
  if (!placed) {
    throw new InputError(
      'engine: got "device", whose clock must fit whole in its box, with top a multiple of 8, and cannot be inverted',
    );
  }
  const [{ left, top }] = placed.lines;
  const box = { left, top, width: block.layout.lines[0].width, height: placed.size };
  const time = (): WallTime => {
    const epochMs = Date.now();
    return { ...format.zoned(epochMs), intoMinuteMs: epochMs % MINUTE_MS };
  };
  return { text, feature: { kind: 'clock', box, size: placed.size, ...style, time } };
}

async function clockLayer(display: Display, typefaces: Typefaces, options: Options): Promise<ClockLayer> {
  const format = new TimeFormat(options.format, options);
  const face = options.engine === 'device' ? display.model.clock : undefined;
  if (face && display.settings.rotate !== 0) {
    throw new InputError('engine: got "device", which cannot be rotated; use host, or set rotate to 0');
  }
  const typeface = await typefaces.choose(face ? { ...options, font: 'rom' } : options);
  const look = face
    ? deviceLook(face, format, typeface, display, options)
    : { text: (epochMs: number) => format.text(epochMs) };
  const scrollsOnOneLine = options.overflow === 'scroll' && hasAutoHeight(options);
  const style = { ...options, wrap: options.wrap && !face && !scrollsOnOneLine };
  const { box } = setText(look.text(Date.now()), typeface, display.model, style);
  const draw: ClockRenderer['draw'] = (time) => {
    const block = setText(time, typeface, display.model, { ...style, height: box.height });
    if (!needsScroll(block, time, options)) return block.dots;
    const line = new LongLine(stripText(time, typeface), overflowFont(typeface, box.height, options));
    const marquee = new Marquee(
      inStrip(line, box.height, options.valign),
      box.width,
      overflowMotion(options.speed),
    );
    return (elapsedMs) => {
      const step = marquee.at(elapsedMs);
      if (options.invert) step.dots.invert();
      return step;
    };
  };
  return new ClockLayer(box, format, { ...look, draw });
}

export const clockAction = defineAction({
  options: OPTIONS,
  fixed: ['fontFile'],
  create({ id, display }, configured) {
    const { scene } = display;
    const slot = { owner: id };
    const typefaces = new Typefaces(display);
    return {
      async start() {
        // A clock that has come through a deploy unchanged runs on as it is.
        if (!configured.autostart || scene.layerIn(slot)) return;
        scene.start(slot, await clockLayer(display, typefaces, configured), { persistent: true });
      },
      async input(msg, options) {
        if (!meansStart(msg.payload)) return scene.remove(slot);
        scene.start(slot, await clockLayer(display, typefaces, options), { persistent: true });
      },
    };
  },
});
