// The catalogue's file format, which docs/stored-files.md describes. A change needs a new version and a migration.
import { InputError } from '../../base/errors';
import { isRecord } from '../../base/values';
import type { Bitmap } from '../../graphics/bitmap';
import { boxOf, type Size } from '../../graphics/box';
import { withPackedDots } from '../../graphics/packed-dots';
import { bytesPerColumn, packColumns, unpackColumns } from '../../models/kit/columns';
import type { Model } from '../../models/contract/model';
import type { MacroStep, StoredMacro } from '../../models/contract/stores';
import {
  choice,
  field,
  flag,
  integer,
  number,
  text,
  type Field,
  type Shape,
  type Values,
} from '../../options/fields';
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

export function isSure({ unsureSectors }: CatalogueContent, { sector }: CataloguedPicture): boolean {
  return !unsureSectors.includes(sector);
}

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

function list<T>(decode: (item: unknown) => T): Field<T[]> {
  return field({ kind: 'other', accepts: 'a list' }, (value) =>
    Array.isArray(value) ? value.map(decode) : undefined,
  );
}

function read<S extends Shape>(source: unknown, shape: S): Values<S> {
  if (!isRecord(source)) throw new InputError('an entry is not an object');
  return new OptionSet(shape).pick(source);
}

const sizeWithin = ({ width, height }: Size): Record<keyof Size, Field<number>> => ({
  width: integer(1, width),
  height: integer(1, height),
});

function decodeDots(source: unknown, max: Size): Bitmap {
  const { width, height, data: bytes } = read(source, { ...sizeWithin(max), data });
  if (bytes.length !== width * bytesPerColumn(height))
    throw new InputError("a picture's data does not match its size");
  return unpackColumns(bytes, width, height);
}

function decodeStep(source: unknown, model: Model): MacroStep {
  const { kind } = read(source, { kind: choice(['dots', 'clear', 'level', 'wait', 'commands']) });
  if (kind === 'wait') return { kind, ...read(source, { ms: number(0, Number.MAX_SAFE_INTEGER) }) };
  if (kind === 'level') return { kind, ...read(source, { level: integer(0, model.levels.length) }) };
  if (kind === 'commands') {
    const { commands } = read(source, { commands: list((item) => model.splitRaw(data.parse(item))) });
    return { kind, commands: commands.flat() };
  }
  const { left, top } = read(source, {
    left: integer(0, model.width - 1),
    top: integer(0, model.height - 1),
  });
  const max = { width: model.width - left, height: model.height - top };
  if (kind === 'clear') return { kind, box: boxOf(read(source, sizeWithin(max)), left, top) };
  const dots = decodeDots(source, max);
  return withPackedDots({ kind, box: boxOf(dots, left, top) }, dots);
}

function decodePicture(source: unknown, { pictures }: Model): CataloguedPicture {
  if (!pictures) throw new InputError('this model stores no pictures');
  const { sectors, lastStart, maxWidth: width, maxHeight: height } = pictures;
  const place = read(source, { name: text(), sector: integer(1, sectors), address: integer(0, lastStart) });
  return { ...place, dots: decodeDots(source, { width, height }) };
}

function decodeMacro(source: unknown, model: Model): CataloguedMacro {
  return read(source, {
    slot: integer(1, model.macros?.slots ?? 255),
    atPowerUp: flag(),
    body: data.default(() => Buffer.alloc(0)),
    steps: list((step) => decodeStep(step, model)),
  });
}

/** Throws when the file is damaged. */
export function decodeContent(stored: unknown, model: Model): CatalogueContent {
  read(stored, { version: choice([FORMAT_VERSION]) });
  return read(stored, {
    pictures: list((picture) => decodePicture(picture, model)),
    unsureSectors: list((sector) => integer(1, 255).parse(sector)),
    macros: list((macro) => decodeMacro(macro, model)),
    macrosSure: flag(),
  });
}
