// What puts a module back in step.
import type { Command } from '../../transports/transport';
import * as encode from './encoders';
import { PACE } from './facts';
import type { Modes } from './modes';

const HOME = 0x0b;
/** The parameters of a scroll action, the longest of those that block. */
const ACTION_PARAMETERS = 5;

function padding(length: number, byte: number): Command {
  return { bytes: new Uint8Array(length).fill(byte), label: 'filler', ...PACE, filler: true };
}

/** "Cursor home" is harmless in step. It is out of range at the end of every drawing header, so it starts no data. */
export function filler(length: number): Command {
  return padding(length, HOME);
}

/** For an action that may have been cut off: it would take the usual filler for a long time, and takes zeros for none. */
export function actionFiller(): Command {
  return padding(ACTION_PARAMETERS, 0);
}

/** Everything that a write depends on, after a filler. Any byte ends a screen saver; text sets its own modes. */
export function restoreModes(modes: Modes): Command[] {
  modes.forget();
  return [
    encode.windowShortcut(0),
    ...modes.set('screen', encode.screenMode('display')),
    ...modes.set('cursor', encode.cursor(0, 0)),
    ...modes.set('reverse', encode.reverse(false)),
    ...modes.set('mixture', encode.mixture('normal')),
    encode.writeMode('overwrite'),
    encode.scrollSpeed(0),
    encode.showCursor(false),
  ];
}
