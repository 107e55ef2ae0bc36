// Helpers for moving and resizing a box, shared by the node previews and the panel designer.
import type { Box, Size } from '../graphics/box';
import './box-editing.css';

/** The edges that a resize handle moves: -1 is left or top, 1 is right or bottom, 0 is neither. */
export type Handle = readonly [x: number, y: number];

export const BOX_NAMES = ['left', 'top', 'width', 'height'] as const;
export const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The CSS position of a box inside a parent of this size. */
export function percentOf({ left, top, width, height }: Box, parent: Size): Record<string, string> {
  const x = (dots: number): string => `${(dots * 100) / parent.width}%`;
  const y = (dots: number): string => `${(dots * 100) / parent.height}%`;
  return { left: x(left), top: y(top), width: x(width), height: y(height) };
}

/** Adds the eight resize handles. */
export function addHandles(frame: JQuery): void {
  for (const y of [-1, 0, 1]) {
    for (const x of y === 0 ? [-1, 1] : [-1, 0, 1]) {
      const cursor = `${['n', '', 's'][y + 1]}${['w', '', 'e'][x + 1]}-resize`;
      $(`<span class="vfd-handle" data-handle="${x} ${y}">`)
        .css({ left: `${50 + 50 * x}%`, top: `${50 + 50 * y}%`, cursor })
        .data('edges', [x, y])
        .appendTo(frame);
    }
  }
}

/** Undefined when the pointer is on the frame itself. */
export function handleAt({ target }: PointerEvent): Handle | undefined {
  return $(target as HTMLElement).data('edges') as Handle | undefined;
}
