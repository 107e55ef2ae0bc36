import { InputError, listOf } from '../../base/errors';
import type { MacroStore, StoredMacro } from '../contract/stores';
import { BAND } from './drawing/runs';
import * as encode from './encoders';
import { checkMacroLength, compileMacro } from './macro-compiler';
import { busyAfter, LAST_SLOT, MACRO_MEMORY, POWER_UP_SLOT } from './protocol';
import { whileUnlocked } from './safeguards';
import { splitRaw, tokenize } from './split-raw';

/** The bodies by the module's own slots. A power-up macro lies in slot 0 alone: a copy would halve the room for a logo. */
function bySlot(macros: readonly StoredMacro[]): Map<number, Uint8Array> {
  return new Map(macros.map(({ slot, atPowerUp, body }) => [atPowerUp ? POWER_UP_SLOT : slot, body]));
}

function checkFits(macros: readonly StoredMacro[]): void {
  const atPowerUp = macros.filter((macro) => macro.atPowerUp).map((macro) => macro.slot);
  if (atPowerUp.length > 1) {
    throw new InputError(
      `atPowerUp: set for slots ${listOf(atPowerUp, 'and')}; only one macro can run at power-up, ` +
        'so delete the other, or define it again without atPowerUp',
    );
  }
  for (const { body } of macros) checkMacroLength(body);
  const total = macros.reduce((sum, { body }) => sum + body.length, 0);
  if (total <= MACRO_MEMORY) return;
  throw new InputError(
    `payload: the macros would take ${total} bytes, ${total - MACRO_MEMORY} more than the ${MACRO_MEMORY} ` +
      'that fit in all; delete one or make this one smaller',
  );
}

function runningMs(body: Uint8Array): number {
  let totalUs = 0;
  for (const { meaning } of tokenize(body))
    meaning.forEach((_, index) => (totalUs += busyAfter(meaning, index)));
  return Math.ceil(totalUs / 1000);
}

export const macroStore: MacroStore = {
  slots: LAST_SLOT,
  compile: compileMacro,
  stop: [],

  write(stored, wanted) {
    checkFits(wanted);
    const [has, wants] = [bySlot(stored ?? []), bySlot(wanted)];
    // A single macro cannot be erased, and one that is defined again may not give its old bytes back.
    const stays = ([slot, body]: [number, Uint8Array]): boolean =>
      Buffer.compare(body, wants.get(slot) ?? new Uint8Array()) === 0;
    const mustErase = !stored || ![...has].every(stays);
    const writes = [...wants]
      .filter(([slot]) => mustErase || !has.has(slot))
      .map(([slot, body]) => encode.defineMacro(slot, body));
    if (mustErase) writes.unshift(encode.eraseMacros());
    return writes.length > 0 ? whileUnlocked(...writes) : [];
  },

  run({ slot, atPowerUp, body }) {
    // Gives the macro the plain pen, and parts its number from a 1BH that a module out of step may have just read.
    const start = encode.writeMode({ ...BAND, pen: 'overwrite' });
    // No command starts slot 0, so the host sends its bytes.
    if (atPowerUp) return { commands: [start, ...splitRaw(body)], durationMs: 0, loops: false };
    // As a hold, the time also binds the link that a deploy opens meanwhile.
    const durationMs = runningMs(body);
    return { commands: [start, encode.runMacro(slot, durationMs)], durationMs, loops: false };
  },
};
