// What the BMP box commands do (AN 4-3).
import type { Bitmap } from '../../../../graphics/bitmap';
import type { Box } from '../../../../graphics/box';
import { packColumns, unpackColumns } from '../../../kit/columns';
import type { Context, Handlers } from './handler';
import { boxAt, positionOf, STYLE } from '../surfaces';

function selected({ state, fault }: Context): Box | undefined {
  const box = state.bmpBoxes.get(state.selectedBmpBox);
  if (!box) fault('no BMP box is set and selected');
  return box;
}

const styleOf = ({ state }: Context): number | undefined => state.bmpStyles.get(state.selectedBmpBox);

function fill(context: Context, content: (box: Box) => Bitmap): void {
  const box = selected(context);
  if (box) context.state.window.draw(content(box), box.left, box.top, styleOf(context));
}

export const bmpBoxHandlers = {
  bmpBox({ state }, [box, address, width, rows]) {
    state.bmpBoxes.set(box, boxAt(address, width, rows));
  },
  selectBmpBox({ state, has }, [box]) {
    if (box === 0 && has('forgetsBox')) state.bmpBoxes.delete(state.selectedBmpBox);
    if (box === 0) state.bmpStyles.delete(state.selectedBmpBox);
    state.selectedBmpBox = box;
  },
  clearBmpBox(context) {
    const box = selected(context);
    if (box) context.state.window.clear(box);
  },
  bmpBoxStyle(context, [style]) {
    if (selected(context)) context.state.bmpStyles.set(context.state.selectedBmpBox, style);
  },
  fillFromMemory(context, [address]) {
    fill(context, (box) => context.state.memory.dots.crop({ ...box, ...positionOf(address) }));
  },
  fillFromFlash(context, [sector, address, storedRows]) {
    fill(context, ({ width, height }) => context.flash.read(sector, address, storedRows, width, height));
  },
  writeBmpBox(context) {
    const { state, data, fault } = context;
    fill(context, (box) => {
      // Short data leaves the rest as it is; what is too long is written over the last byte.
      const bytes = packColumns(state.window.dots, box).map((byte) =>
        styleOf(context) === STYLE.reverse ? ~byte : byte,
      );
      bytes.set(data.subarray(0, bytes.length));
      if (data.length > bytes.length) {
        fault(`${data.length} bytes for a BMP box of ${bytes.length}`);
        bytes[bytes.length - 1] = data[data.length - 1];
      }
      return unpackColumns(bytes, box.width, box.height);
    });
  },
} satisfies Handlers;
