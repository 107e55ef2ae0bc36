import type { CataloguedMacro } from '../../display/storage/catalogue-format';
import type { ActionContext } from '../action';
import { writeNonVolatile } from '../non-volatile-write';

type Edit = (macros: readonly CataloguedMacro[]) => CataloguedMacro[];

/** Only one macro can start at power-up. */
export function adding(macro: CataloguedMacro): Edit {
  return (macros) => {
    const others = macros.filter(({ slot }) => slot !== macro.slot);
    const kept = macro.atPowerUp ? others.map((other) => ({ ...other, atPowerUp: false })) : others;
    return [...kept, macro].sort((a, b) => a.slot - b.slot);
  };
}

export function deleting(unwanted: number): Edit {
  return (macros) => macros.filter(({ slot }) => slot !== unwanted);
}

/** Changes the macros in the catalogue, and in the module if it stores them. `force` rewrites what seems to be there. */
export function storeMacros(context: ActionContext, edit: Edit, force: boolean): Promise<void> {
  const { display } = context;
  const { catalogue } = display.module;
  const store = display.model.macros;
  if (!store) return catalogue.change(({ macros }) => ({ macros: edit(macros) }));
  return display.job(async (tools) => {
    const content = await catalogue.read();
    const macros = edit(content.macros);
    const commands = store.write(content.macrosSure && !force ? content.macros : undefined, macros);
    // The catalogue has the new set before the erase begins, so that a cut loses none of them.
    await catalogue.change(() => ({ macros, macrosSure: commands.length === 0 }));
    if (commands.length === 0) return;
    await writeNonVolatile(context, tools, commands);
    await catalogue.change(() => ({ macrosSure: true }));
  });
}
