// What the dialogs know without asking, so that they can judge a node as soon as it loads. The build puts it in their script.
import { ACTIONS, type ActionType } from '../actions';
import { MODELS } from '../models';
import type { Model } from '../models/model';
import type { FieldDescription } from '../options/option-set';

export interface CommandFacts {
  readonly name: string;
  readonly summary: string;
  readonly code: string;
  readonly isQuery: boolean;
  readonly parameters: readonly FieldDescription[];
}

export interface ModelFacts {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly levels: readonly number[];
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
  /** The first is the default. */
  readonly models: readonly ModelFacts[];
}

function modelFacts(model: Model): ModelFacts {
  const { name, width, height, levels } = model;
  return {
    name,
    width,
    height,
    levels,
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
  return { options: Object.fromEntries(options) as EditorFacts['options'], models: MODELS.map(modelFacts) };
}
