// What the scroll box commands do (AN 4-4).
import { Bitmap } from '../../../../graphics/bitmap';
import { FONT_HEIGHTS, SCROLL_SPEEDS, SCROLL_STEP_MS } from '../../variants';
import type { Context, Handlers } from './handler';
import { Scroll } from '../scroll';
import type { State } from '../state';
import { boxAt, positionOf } from '../surfaces';

function mayChange({ state, fault }: Context): boolean {
  if (state.scroll) fault('the scroll was changed while it ran');
  return !state.scroll;
}

function textStrip({ scrollFont: { size, lines }, scrollLines, glyphs }: State): Bitmap {
  const drawn = Array.from({ length: lines }, (_, line) =>
    glyphs.line(scrollLines.get(line + 1) ?? new Uint8Array(0), size),
  );
  const strip = new Bitmap(Math.max(...drawn.map(({ width }) => width)), lines * size);
  drawn.forEach((dots, line) => strip.draw(dots, 0, line * size));
  return strip;
}

export const scrollHandlers = {
  scrollBox(context, [address, width, rows]) {
    if (mayChange(context)) context.state.scrollBox = boxAt(address, width, rows);
  },
  scrollFont(context, [font, lines]) {
    if (mayChange(context)) context.state.scrollFont = { size: FONT_HEIGHTS[font], lines };
  },
  scrollText(context, [line]) {
    if (mayChange(context)) context.state.scrollLines.set(line, context.data);
  },
  scrollFromMemory(context, [address, width]) {
    const { state } = context;
    if (!mayChange(context)) return;
    state.scrollPicture = (height) => {
      const source = { ...positionOf(address), width, height };
      return { strip: state.memory.dots.crop(source), source };
    };
  },
  scrollFromFlash(context, [sector, address, storedRows, width]) {
    const { state, flash } = context;
    if (!mayChange(context)) return;
    state.scrollPicture = (height) => ({ strip: flash.read(sector, address, storedRows, width, height) });
  },
  startScroll({ state, at, has, fault }, [ofPicture, repeat, speed, blank]) {
    const box = state.scrollBox;
    const content = box && (ofPicture ? state.scrollPicture?.(box.height) : { strip: textStrip(state) });
    if (!box || !content) return fault('a scroll was started before its box and content were set');
    if (ofPicture && has('narrowStripFails') && content.strip.width <= box.width)
      return fault('a picture that is no wider than its scroll box');
    const stepMs =
      SCROLL_STEP_MS[SCROLL_SPEEDS[speed]] * (has('scrollFast') ? 0.97 : has('scrollSlow') ? 1.03 : 1);
    state.scroll = new Scroll(
      { box, ...content, stepMs, repeat, blank, joinsEnds: has('scrollJoinsEnds') },
      at,
    );
  },
  stopScroll: ({ state, at }) => state.stopScroll(at),
} satisfies Handlers;
