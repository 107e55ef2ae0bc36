// The catalogue as a file. docs/stored-files.md describes it; a change here needs a new version and a migration.
import { InputError } from '../../base/errors';
import { isRecord } from '../../base/values';
import type { Bitmap } from '../../graphics/bitmap';
import { boxOf, type Size } from '../../graphics/box';
import { bytesPerColumn, packColumns, unpackColumns } from '../../models/kit/columns';
import type { Model } from '../../models/contract/model';
import type { MacroStep, StoredMacro } from '../../models/contract/stores';
import { choice, field, flag, integer, number, text, type Field } from '../../options/fields';
import { OptionSet } from '../../options/option-set';

export const FORMAT_VERSION = 1;

export interface CataloguedPicture {
  readonly name: string;
  readonly sector: number;
  readonly address: number;
  readonly dots: Bitmap;
}

/** `body` is empty where the host plays the macro. The steps are as the viewer sees them, not rotated. */
export interface CataloguedMacro extends StoredMacro {
  readonly steps: readonly MacroStep[];
}

export interface CatalogueContent {
  readonly pictures: readonly CataloguedPicture[];
  /** Sectors that may not hold their pictures: a write was cut off, or a user's command overwrote them. */
  readonly unsureSectors: readonly number[];
  readonly macros: readonly CataloguedMacro[];
  /** False while the module may hold other macros than these. */
  readonly macrosSure: boolean;
}

export const EMPTY_CONTENT: CatalogueContent = {
  pictures: [],
  unsureSectors: [],
  macros: [],
  macrosSure: false,
};

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
const encodeDots = (dots: Bitmap): object => ({
  width: dots.width,
  height: dots.height,
  data: base64(packColumns(dots)),
});

function encodeStep(step: MacroStep): object {
  if (step.kind === 'dots') return { kind: step.kind, ...step.box, ...encodeDots(step.dots) };
  if (step.kind === 'clear') return { kind: step.kind, ...step.box };
  if (step.kind === 'commands')
    return { kind: step.kind, commands: step.commands.map(({ bytes }) => base64(bytes)) };
  return step;
}

export function encodeContent(content: CatalogueContent): object {
  return {
    version: FORMAT_VERSION,
    ...content,
    pictures: content.pictures.map(({ dots, ...place }) => ({ ...place, ...encodeDots(dots) })),
    macros: content.macros.map((macro) => ({
      ...macro,
      body: base64(macro.body),
      steps: macro.steps.map(encodeStep),
    })),
  };
}

const data = field({ kind: 'bytes', accepts: 'base64' }, (value) =>
  typeof value === 'string' && base64(Buffer.from(value, 'base64')) === value
    ? Buffer.from(value, 'base64')
    : undefined,
);

function list<T>(read: (item: unknown) => T): Field<T[]> {
  return field({ kind: 'other', accepts: 'a list' }, (value) =>
    Array.isArray(value) ? value.map(read) : undefined,
  );
}

function record(value: unknown): Record<string, unknown> {
  if (!isRecord(value)) throw new InputError('an entry is not an object');
  return value;
}

function decodeDots(source: Record<string, unknown>, most: Size): Bitmap {
  const shape = { width: integer(1, most.width), height: integer(1, most.height), data };
  const { width, height, data: bytes } = new OptionSet(shape).pick(source);
  if (bytes.length !== width * bytesPerColumn(height))
    throw new InputError("a picture's data does not match its size");
  return unpackColumns(bytes, width, height);
}

function decodeStep(source: Record<string, unknown>, model: Model): MacroStep {
  const { kind } = new OptionSet({ kind: choice(['dots', 'clear', 'level', 'wait', 'commands']) }).pick(
    source,
  );
  if (kind === 'wait')
    return { kind, ...new OptionSet({ ms: number(0, Number.MAX_SAFE_INTEGER) }).pick(source) };
  if (kind === 'level')
    return { kind, ...new OptionSet({ level: integer(0, model.levels.length) }).pick(source) };
  if (kind === 'commands') {
    const { commands } = new OptionSet({ commands: list((item) => model.splitRaw(data.parse(item))) }).pick(
      source,
    );
    return { kind, commands: commands.flat() };
  }
  const corner = { left: integer(0, model.width - 1), top: integer(0, model.height - 1) };
  const { left, top } = new OptionSet(corner).pick(source);
  const room = { width: model.width - left, height: model.height - top };
  if (kind === 'clear') {
    const size = new OptionSet({ width: integer(1, room.width), height: integer(1, room.height) }).pick(
      source,
    );
    return { kind, box: boxOf(size, left, top) };
  }
  const dots = decodeDots(source, room);
  return { kind, box: boxOf(dots, left, top), dots };
}

function decodePicture(source: Record<string, unknown>, { pictures }: Model): CataloguedPicture {
  if (!pictures) throw new InputError('this model stores no pictures');
  const shape = {
    name: text(),
    sector: integer(1, pictures.sectors),
    address: integer(0, pictures.lastStart),
  };
  const dots = decodeDots(source, { width: pictures.maxWidth, height: pictures.maxHeight });
  return { ...new OptionSet(shape).pick(source), dots };
}

function decodeMacro(source: Record<string, unknown>, model: Model): CataloguedMacro {
  const macro = new OptionSet({
    slot: integer(1, model.macros?.slots ?? 255),
    atPowerUp: flag(),
    body: data.default(() => Buffer.alloc(0)),
    steps: list((step) => decodeStep(record(step), model)),
  });
  return macro.pick(source);
}

/** Throws when the file is damaged. */
export function decodeContent(stored: unknown, model: Model): CatalogueContent {
  const { pictures, unsureSectors, macros, macrosSure } = new OptionSet({
    version: choice([FORMAT_VERSION]),
    pictures: list((picture) => decodePicture(record(picture), model)),
    unsureSectors: list((sector) => integer(1, 255).parse(sector)),
    macros: list((macro) => decodeMacro(record(macro), model)),
    macrosSure: flag(),
  }).pick(record(stored));
  return { pictures, unsureSectors, macros, macrosSure };
}
