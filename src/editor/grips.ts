// The eight handles that resize a frame on the screen.
import type { Grip } from './box-editing';
import './grips.css';

export function addGrips(frame: JQuery): void {
  for (const down of [-1, 0, 1]) {
    for (const across of down === 0 ? [-1, 1] : [-1, 0, 1]) {
      $('<span class="vfd-grip">')
        .attr('data-grip', `${across} ${down}`)
        .data('edges', [across, down])
        .appendTo(frame);
    }
  }
}

/** Undefined when the pointer is on the frame itself. */
export function gripAt({ target }: PointerEvent): Grip | undefined {
  return $(target as HTMLElement).data('edges') as Grip | undefined;
}
