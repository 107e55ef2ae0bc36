// Reads a vfd-display node's properties into the settings that a Display and its driver use.
import { readModel, VARIANTS } from '../../models';
import type { DriverSettings } from '../../models/contract/driver';
import type { EmulatorSettings } from '../../models/contract/emulator';
import type { Model } from '../../models/contract/model';
import { choice, field, flag, number, type Field, type Values } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { byteTimeUs } from '../../transports/link';
import type { LineSettings, LinkSettings } from '../../transports/transport';
import { BRIGHTNESS_ACCEPTS, readBrightness } from './brightness';
import { readEmulatedLine, readLink } from './link-settings';
import {
  readNight,
  readTimeOfDay,
  readTimeZone,
  TIME_OF_DAY_ACCEPTS,
  TIME_ZONE_ACCEPTS,
  type IsNight,
} from './night';

const timeOfDay = (): Field<number> => field({ kind: 'text', accepts: TIME_OF_DAY_ACCEPTS }, readTimeOfDay);

const SHAPE = {
  model: field(
    { kind: 'other', accepts: 'the part number on the board' },
    (value) => readModel(value).name,
  ).default(VARIANTS[0].name),
  connection: choice(['emulator', 'hid', 'serial', 'i2c', 'spi', 'tcp']).default('emulator'),
  brightness: field({ kind: 'other', accepts: BRIGHTNESS_ACCEPTS }, readBrightness).default(100),
  rotate: choice([0, 180]).default(0),
  bitOrder: choice(['lsb', 'msb']).default('lsb'),
  optimize: flag().default(true),
  refreshSeconds: number(0, 31_536_000).default(60),
  onStop: choice(['clear', 'keep']).default('clear'),
  pixelShift: flag().default(false),
  idleMinutes: number(0, 525_600).default(0),
  nightFrom: timeOfDay().optional(),
  nightTo: timeOfDay().optional(),
  timeZone: field({ kind: 'text', accepts: TIME_ZONE_ACCEPTS }, readTimeZone).optional(),
  nightBrightness: field({ kind: 'other', accepts: 'a percentage from 0 to 100' }, (value) =>
    [readBrightness(value)].find((percent) => typeof percent === 'number'),
  ).default(0),
};

/** The options of `vfd-display` that every link has. */
export const DISPLAY_OPTIONS = new OptionSet(SHAPE);

export interface DisplaySettings extends Omit<Values<typeof SHAPE>, 'model'> {
  readonly model: Model;
  /** Absent for the emulator. */
  readonly link?: LinkSettings;
  readonly driver: DriverSettings;
  readonly emulator: EmulatorSettings;
  readonly isNight?: IsNight;
}

/** About the pace of USB. */
const EMULATOR_BYTE_US = 16;

/** What the driver has to know about the link. An emulator behaves as a serial line if the model has one. */
function linkTraits(
  { links }: Model,
  link: LinkSettings | undefined,
  line: LineSettings | undefined,
): Omit<DriverSettings, 'optimize' | 'bitOrder'> {
  const paced = link ?? (line && ({ kind: 'serial', path: '', flowControl: 'none', ...line } as const));
  const onLine = !link || link.kind === 'serial' || link.kind === 'tcp';
  return {
    framing: (link ? link.kind === 'hid' : links.hid && !links.serial) ? 'reports' : 'stream',
    noticesPowerLoss: link ? link.kind === 'hid' : !!links.hid && !line,
    byteUs: paced ? byteTimeUs(paced) : EMULATOR_BYTE_US,
    canRead: (link ? link.kind === 'hid' : !!links.hid) || (onLine && !!links.serial?.canRead),
  };
}

/** `emulatorQuirks` is for tests and has no field in the dialog: some of the model's quirks, between commas. */
function readQuirks({ quirks = [] }: Model, value: unknown): string[] {
  const wanted = typeof value === 'string' ? value.split(',').map((name) => name.trim()) : [];
  return quirks.flat().filter((name) => wanted.includes(name));
}

/** Reads the properties of a `vfd-display`, or throws an InputError. */
export function readSettings(properties: Record<string, unknown>): DisplaySettings {
  const options = DISPLAY_OPTIONS.pick(properties);
  const model = readModel(options.model);
  const link =
    options.connection === 'emulator' ? undefined : readLink(model, options.connection, properties);
  const traits = linkTraits(model, link, link ? undefined : readEmulatedLine(model, properties));
  const quirks = link ? [] : readQuirks(model, properties.emulatorQuirks);
  return {
    ...options,
    model,
    link,
    isNight: readNight(options),
    driver: {
      ...traits,
      startsAtOnce: !link && quirks.length === 0,
      optimize: options.optimize,
      bitOrder: options.bitOrder,
    },
    emulator: { bitOrder: options.bitOrder, quirks },
  };
}
