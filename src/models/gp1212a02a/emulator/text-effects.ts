import { TEXT_BOX_SHIFTS } from '../encode/text';
import { FONT_HEIGHTS } from '../facts';
import type { Context, Effects } from './effect';
import type { State } from './state';
import { positionOf, STYLE } from './surfaces';
import { TextBox } from './text-box';

/** Without a selected text box, its commands do nothing. */
const selected = ({ state }: Pick<Context, 'state'>): TextBox | undefined =>
  state.textBoxes.get(state.selectedTextBox);

function select(state: State, box: number): void {
  const before = selected({ state });
  if (before && box === 0) Object.assign(before, { style: STYLE.normal, wide: false });
  state.selectedTextBox = box;
}

function putAtPen({ pen, glyphs }: State, code: number): void {
  const glyph = glyphs.dots(code, pen.size);
  const dots = pen.magnify ? glyph.magnified(2, pen.magnify) : glyph;
  pen.surface.draw(dots, pen.left, pen.top, pen.reverse);
  // At the right edge the position stays, and the next character replaces this one.
  if (pen.left + dots.width < pen.surface.dots.width) pen.left += dots.width;
}

export const textEffects = {
  textPosition({ state }, [inMemory, address]) {
    select(state, 0);
    Object.assign(state.pen, positionOf(address), { surface: inMemory ? state.memory : state.window });
  },
  fontSize({ state }, [font]) {
    state.pen.size = FONT_HEIGHTS[font];
  },
  textStyle({ state }, [reverse, magnify]) {
    Object.assign(state.pen, { reverse, magnify });
  },
  character(context, [code]) {
    const { state, fault } = context;
    const box = selected(context);
    const height = box ? box.cell.height : state.pen.size;
    if (height === 8 && code > 0xff) return fault('the 6×8 font has no two-byte characters');
    if (box) box.put(state.glyphs.dots(code, height));
    else putAtPen(state, code);
  },
  defineGlyph: ({ state, data }, [cell]) => state.glyphs.define(cell, data),
  textBox({ state }, [box, address, shift, font, columns, lines]) {
    const { left, top } = positionOf(address);
    const layout = { left, top: top + TEXT_BOX_SHIFTS[shift], size: FONT_HEIGHTS[font], columns, lines };
    state.textBoxes.set(box, new TextBox(state.window, layout));
  },
  selectTextBox: ({ state }, [box]) => select(state, box),
  textBoxStyle(context, [style, wide]) {
    const box = selected(context);
    if (box) Object.assign(box, { style, wide: wide === 1 });
  },
  clearTextBox: (context) => selected(context)?.clear(),
  backspace: (context) => selected(context)?.backspace(),
  lineFeed: (context) => selected(context)?.lineFeed(),
  carriageReturn: (context) => selected(context)?.carriageReturn(),
  clearToLineEnd: (context) => selected(context)?.clearToLineEnd(),
  cursor: (context, [line, column]) => selected(context)?.moveTo(line - 1, column - 1),
} satisfies Effects;
