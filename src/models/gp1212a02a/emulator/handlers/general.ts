// What the general commands (AN 4-1) and the flash commands (AN 4-5) do.
import { overlaps, type Box } from '../../../../graphics/box';
import { FONT_HEIGHTS, POWER_INTERVAL_MS, ROWS } from '../../variants';
import type { Context, Handlers } from './handler';
import { copyOf } from '../glyphs';
import { Scroll } from '../scroll';
import { boxAt, positionOf, type Surface } from '../surfaces';

function touches(box: Box, address: number, step: number, length: number): boolean {
  for (let index = 0; index < length; index++) {
    if (overlaps(box, boxAt(address + index * step, 1, 1))) return true;
  }
  return false;
}

function write({ state, data, has, fault }: Context, surface: Surface, [address, across]: number[]): void {
  if (has('boxBlocksWrites') && (state.selectedBmpBox || state.selectedTextBox))
    return fault('a plain write while a box is selected');
  if (has('locksMemory') && surface === state.memory && state.scroll)
    return fault('a write to data memory while a scroll runs');
  const scrolled = surface === state.memory && state.scroll?.plan.source;
  if (scrolled && touches(scrolled, address, across ? ROWS : 1, data.length)) {
    return fault("a write to the running scroll's data");
  }
  surface.write(address, across === 1, data);
}

export const generalHandlers = {
  padding() {},
  clear({ state }) {
    state.scroll = undefined;
    state.clock.face = undefined;
    state.window.clear();
  },
  dimming({ state }, [level]) {
    state.level = level;
  },
  power({ state, at, has, fault }, [on]) {
    if (state.powered === (on === 1)) return;
    if (at - state.switchedAt < POWER_INTERVAL_MS) fault('the power was switched twice within 10 s');
    state.powered = on === 1;
    state.switchedAt = at;
    if (on && has('powerClearsClock')) state.clock.unset();
    if (on && state.scroll) state.scroll = new Scroll(state.scroll.plan, at);
  },
  writeWindow: (context, values) => write(context, context.state.window, values),
  writeMemory: (context, values) => write(context, context.state.memory, values),
  setClock: ({ state, at }, [weekday, hour, minute]) => state.clock.set({ weekday, hour, minute }, at),
  showClock({ state, at }, [format, address, font]) {
    state.hideClock(at);
    const style = { hour12: format >= 0x10, weekday: (format & 1) === 1 };
    state.clock.face = { ...positionOf(address), size: FONT_HEIGHTS[font], ...style };
  },
  hideClock: ({ state, at }) => state.hideClock(at),
  blinkPeriod({ state }, [period]) {
    state.blinkMs = (period + 1) * 500;
  },
  writeSector({ flash, data, fault }, [sector]) {
    if (!flash.write(sector, data)) fault(`sector ${sector} was written without being erased`);
  },
  eraseSector: ({ flash }, [sector]) => flash.erase(sector),
  copyFlashToMemory({ state, flash }, [address, width, rows, sector, from, storedRows]) {
    const box = boxAt(address, width, rows);
    state.memory.draw(flash.read(sector, from, storedRows, box.width, box.height), box.left, box.top);
  },
  storedGlyphs({ state: { glyphs }, flash }, [action]) {
    if (action === 2) glyphs.user = new Map();
    if (action === 1) glyphs.user = copyOf(flash.glyphs);
    else flash.glyphs = copyOf(glyphs.user);
  },
  defineMacro({ flash, data }, [atPowerUp]) {
    flash.macro = { body: data, atPowerUp: atPowerUp === 1 };
  },
} satisfies Handlers;
