// A user's own commands find the datasheet's default modes, whatever the package drew with before them.
import type { Command } from '../../transports/transport';
import * as encode from './encoders';
import { CODE } from './protocol';

/** Whether the write mode, font or cursor can make a difference to these commands. */
export function usesModes(commands: readonly Command[]): boolean {
  return commands.some(({ bytes: [code] }) => code !== CODE.escape && code !== CODE.reset);
}

export function defaultModes(): Command[] {
  return [
    encode.writeMode({ orientation: 'horizontal', movement: 'horizontal', pen: 'overwrite' }),
    encode.font('5x7'),
    encode.moveCursor('home'),
  ];
}
