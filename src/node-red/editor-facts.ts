// The options and models as plain data. The build puts it in the editor's script, so that dialogs can validate a
// node without asking the runtime.
import { ACTIONS, type ActionType } from '../actions';
import { connectionsOf, describeLink, type ConnectionName } from '../display/settings/link-settings';
import { DISPLAY_OPTIONS } from '../display/settings/index';
import { MODELS } from '../models';
import type { Model } from '../models/contract/model';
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
  'name' | 'maker' | 'width' | 'height' | 'levels' | 'links' | 'hasBitOrder'
> {
  readonly connections: readonly ConnectionFacts[];
  readonly hasRomFont: boolean;
  readonly hasClock: boolean;
  readonly hasKeys: boolean;
  readonly storesPictures: boolean;
  /** Absent where the host plays the macros. */
  readonly macroSlots?: number;
  readonly commands: readonly CommandFacts[];
}

export interface EditorFacts {
  readonly options: Readonly<Record<ActionType, readonly FieldDescription[]>>;
  /** Those of `vfd-display` that every connection has. */
  readonly displayOptions: readonly FieldDescription[];
  /** The first is the default. */
  readonly models: readonly ModelFacts[];
}

function modelFacts(model: Model): ModelFacts {
  const { name, maker, width, height, levels, links, hasBitOrder } = model;
  return {
    name,
    maker,
    width,
    height,
    levels,
    links,
    hasBitOrder,
    connections: connectionsOf(model).map((name) => ({ name, options: describeLink(model, name) })),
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
    models: MODELS.map(modelFacts),
  };
}
