// Writes macros to the EEPROM with as few writes as possible, and runs them.
import { InputError, listOf } from '../../../base/errors';
import type { Size } from '../../../graphics/box';
import { busyUsAfter } from '../../../transports/pacing';
import type { MacroStore, StoredMacro } from '../../contract/stores';
import { encode, whileUnlocked, writeMode } from '../commands';
import { RIGHTWARDS } from '../driver/runs';
import { splitRaw } from '../parser';
import { MACROS } from '../variants';
import { checkMacroLength, compileMacro } from './compiler';

/** The bodies by the module's own slots. A power-up macro is stored in slot 0 only: a copy would halve the room for a logo. */
function bySlot(macros: readonly StoredMacro[]): Map<number, Uint8Array> {
  return new Map(macros.map(({ slot, atPowerUp, body }) => [atPowerUp ? MACROS.powerUpSlot : slot, body]));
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
  if (total <= MACROS.memoryBytes) return;
  throw new InputError(
    `payload: the macros would take ${total} bytes, ${total - MACROS.memoryBytes} more than the ${MACROS.memoryBytes} ` +
      'that fit in all; delete one or make this one smaller',
  );
}

function runningMs(body: Uint8Array): number {
  let totalUs = 0;
  for (const command of splitRaw(body))
    command.bytes.forEach((_, index) => (totalUs += busyUsAfter(command, index)));
  return Math.ceil(totalUs / 1000);
}

export const createMacroStore = (screen: Size): MacroStore => ({
  slots: MACROS.lastSlot,
  compile: (steps) => compileMacro(screen, steps),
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
      .map(([slot, data]) => encode.defineMacro({ slot, data }));
    if (mustErase) writes.unshift(encode.eraseMacros());
    return writes.length > 0 ? whileUnlocked(...writes) : [];
  },

  run({ slot, atPowerUp, body }) {
    // Sets the pen that the macro expects. It also keeps the slot's byte from following a 1BH in earlier data.
    const start = writeMode(RIGHTWARDS, 'overwrite');
    // No command starts slot 0, so the host sends its bytes.
    if (atPowerUp) return { commands: [start, ...splitRaw(body)], durationMs: 0, loops: false };
    // A hold outlasts the link, so a deploy during the macro waits for it too.
    const durationMs = runningMs(body);
    return {
      commands: [start, { ...encode.runMacro({ slot }), holdMs: durationMs }],
      durationMs,
      loops: false,
    };
  },
});
