// What the character commands (AN 4-1-6 to 4-1-9) and the text box commands (AN 4-2) do.
import { FONT_HEIGHTS } from '../../variants';
import type { Context, Handlers } from './handler';
import type { State } from '../state';
import { positionOf, STYLE } from '../surfaces';
import { TextBox } from '../text-box';

/** Without a selected text box, its commands do nothing. */
const selected = ({ state }: Pick<Context, 'state'>): TextBox | undefined =>
  state.textBoxes.get(state.selectedTextBox);

function select(state: State, box: number): void {
  const before = selected({ state });
  if (before && box === 0) Object.assign(before, { style: STYLE.normal, wide: false });
  state.selectedTextBox = box;
}

function putAtCursor({ cursor, glyphs }: State, code: number): void {
  const glyph = glyphs.dots(code, cursor.size);
  const dots = cursor.magnify ? glyph.magnified(2, cursor.magnify) : glyph;
  cursor.surface.draw(dots, cursor.left, cursor.top, cursor.reverse);
  // At the right edge the position stays, and the next character replaces this one.
  if (cursor.left + dots.width < cursor.surface.dots.width) cursor.left += dots.width;
}

export const textHandlers = {
  textPosition({ state }, [inMemory, address]) {
    select(state, 0);
    Object.assign(state.cursor, positionOf(address), { surface: inMemory ? state.memory : state.window });
  },
  fontSize({ state }, [font]) {
    state.cursor.size = FONT_HEIGHTS[font];
  },
  textStyle({ state }, [reverse, magnify]) {
    Object.assign(state.cursor, { reverse, magnify });
  },
  character(context, [code]) {
    const { state, fault } = context;
    const box = selected(context);
    const height = box ? box.cell.height : state.cursor.size;
    if (height === 8 && code > 0xff) return fault('the 6×8 font has no two-byte characters');
    if (box) box.put(state.glyphs.dots(code, height));
    else putAtCursor(state, code);
  },
  defineGlyph: ({ state, data }, [cell]) => state.glyphs.define(cell, data),
  textBox({ state }, [box, address, shift, font, columns, lines]) {
    const { left, top } = positionOf(address);
    const layout = { left, top: top + [0, 4, -4][shift], size: FONT_HEIGHTS[font], columns, lines };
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
} satisfies Handlers;
