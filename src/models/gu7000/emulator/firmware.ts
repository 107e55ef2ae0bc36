// Which commands a GU-7000 module has, by its version and the quirks that are switched on.
import { PLAIN_BUFFER_BYTES, type Gu7000Variant } from '../variants';
import { DISPLAY_COMMANDS, WINDOW_SHORTCUTS } from './display-commands';
import { DOT_UNIT_COMMANDS, IMAGE_COMMANDS } from './image-commands';
import { State, type Firmware } from './state';
import { CURSOR_DISPLAY, TEXT_COMMANDS } from './text-commands';

export function firmwareOf(named: Gu7000Variant, quirks: readonly string[] = []): Firmware {
  const variant = quirks.includes('plainModule')
    ? { ...named, isB: false, bufferBytes: PLAIN_BUFFER_BYTES }
    : named;
  const isOld = !variant.isB && quirks.includes('oldFirmware');
  return {
    variant,
    commands: {
      ...DISPLAY_COMMANDS,
      ...TEXT_COMMANDS,
      ...IMAGE_COMMANDS,
      ...(!isOld && { ...CURSOR_DISPLAY, ...WINDOW_SHORTCUTS }),
      ...(variant.isB && DOT_UNIT_COMMANDS),
    },
    newState: () => new State(variant),
    has: (quirk) => quirks.includes(quirk),
  };
}
