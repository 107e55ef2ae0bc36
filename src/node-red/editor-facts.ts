// The options and models as plain data. The build puts it in the editor's script, so that dialogs can validate a
// node without asking the runtime.
import { isDeepStrictEqual } from 'node:util';
import { ACTIONS, type ActionType } from '../actions';
import { ITEM } from '../actions/menu/options';
import { connectionsOf, describeLink, type ConnectionName } from '../display/settings/link-settings';
import { DISPLAY_OPTIONS } from '../display/settings/index';
import { LOOK_ALIKES, MODELS, readModel, VARIANTS } from '../models';
import type { Model } from '../models/contract/model';
import type { LookAlike, Variant } from '../models/contract/variant';
import type { FieldDescription } from '../options/option-set';

export interface CommandFacts {
  readonly name: string;
  readonly summary: string;
  readonly code: string;
  readonly isQuery: boolean;
  readonly parameters: readonly FieldDescription[];
}

interface ConnectionFacts {
  readonly name: ConnectionName;
  readonly options: readonly FieldDescription[];
}

export interface ModelFacts extends Pick<
  Model,
  'name' | 'maker' | 'width' | 'height' | 'levels' | 'links' | 'hasBitOrder' | 'caution'
> {
  readonly summariesOf: string;
  readonly connections: readonly ConnectionFacts[];
  readonly hasRomFont: boolean;
  readonly hasClock: boolean;
  readonly hasKeys: boolean;
  readonly storesPictures: boolean;
  /** Absent where the host plays the macros. */
  readonly macroSlots?: number;
  readonly commands: readonly CommandFacts[];
}

/** How a module is connected. Many variants share one. */
type Wiring = Pick<ModelFacts, 'links' | 'connections'>;

/** The commands' parameters whose ranges are not the representative's, by "command.parameter". */
type Ranges = Readonly<Record<string, FieldDescription>>;

/** What sets a variant apart from the model that represents it. The numbers are indexes into `wirings` and `ranges`. */
export type VariantFacts = Pick<
  Variant,
  'name' | 'partNumbers' | 'representedBy' | 'width' | 'height' | 'caution'
> & { readonly wiring: number; readonly ranges: number };

export interface EditorFacts {
  readonly options: Readonly<Record<ActionType, readonly FieldDescription[]>>;
  /** Those of `vfd-display` that every connection has. */
  readonly displayOptions: readonly FieldDescription[];
  readonly menuItem: readonly FieldDescription[];
  /** One for each set of commands. The first is the default. */
  readonly models: readonly ModelFacts[];
  readonly variants: readonly VariantFacts[];
  readonly wirings: readonly Wiring[];
  readonly ranges: readonly Ranges[];
  readonly lookAlikes: readonly LookAlike[];
}

function wiringOf(model: Model): Wiring {
  const connections = connectionsOf(model).map((name) => ({ name, options: describeLink(model, name) }));
  return { links: model.links, connections };
}

function parametersOf({ commands }: Model): [string, FieldDescription][] {
  return Object.entries(commands).flatMap(([command, { parameters }]) =>
    parameters.describe().map((one): [string, FieldDescription] => [`${command}.${one.name}`, one]),
  );
}

function rangesOf(model: Model): Ranges {
  const usual = new Map(parametersOf(readModel(model.representedBy ?? model.name)));
  return Object.fromEntries(
    parametersOf(model).filter(([key, one]) => !isDeepStrictEqual(one, usual.get(key))),
  );
}

/** Adds a value to a list unless an equal one is there, and gives its index. */
function intern<T>(list: T[], value: T): number {
  const index = list.findIndex((other) => isDeepStrictEqual(other, value));
  return index >= 0 ? index : list.push(value) - 1;
}

function variantFacts(): Pick<EditorFacts, 'variants' | 'wirings' | 'ranges'> {
  const wirings: Wiring[] = [];
  const ranges: Ranges[] = [];
  const variants = VARIANTS.map(({ name, partNumbers, representedBy, width, height, caution }) => ({
    ...{ name, partNumbers, representedBy, width, height, caution },
    wiring: intern(wirings, wiringOf(readModel(name))),
    ranges: intern(ranges, rangesOf(readModel(name))),
  }));
  return { variants, wirings, ranges };
}

function modelFacts(model: Model): ModelFacts {
  const { name, maker, width, height, levels, hasBitOrder } = model;
  return {
    name,
    maker,
    width,
    height,
    levels,
    hasBitOrder,
    summariesOf: model.summariesOf ?? name,
    ...wiringOf(model),
    hasRomFont: model.romFonts.length > 0,
    hasClock: model.clock !== undefined,
    hasKeys: model.createEmulator({ bitOrder: 'lsb' }).keypad !== undefined,
    storesPictures: model.pictures !== undefined,
    macroSlots: model.macros?.slots,
    commands: Object.entries(model.commands).map(([name, { summary, code, reply, parameters }]) => ({
      name,
      summary,
      code,
      isQuery: reply !== undefined,
      parameters: parameters.describe(),
    })),
  };
}

export function editorFacts(): EditorFacts {
  const options = Object.entries(ACTIONS).map(([type, action]) => [type, action.options.describe()]);
  return {
    options: Object.fromEntries(options) as EditorFacts['options'],
    displayOptions: DISPLAY_OPTIONS.describe(),
    menuItem: ITEM.describe(),
    models: MODELS.map(modelFacts),
    ...variantFacts(),
    lookAlikes: LOOK_ALIKES,
  };
}
