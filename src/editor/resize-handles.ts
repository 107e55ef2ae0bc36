// The eight handles that resize a frame on the screen.
import type { Handle } from './box-editing';
import './resize-handles.css';

export function addHandles(frame: JQuery): void {
  for (const down of [-1, 0, 1]) {
    for (const across of down === 0 ? [-1, 1] : [-1, 0, 1]) {
      $('<span class="vfd-handle">')
        .attr('data-handle', `${across} ${down}`)
        .data('edges', [across, down])
        .appendTo(frame);
    }
  }
}

/** Undefined when the pointer is on the frame itself. */
export function handleAt({ target }: PointerEvent): Handle | undefined {
  return $(target as HTMLElement).data('edges') as Handle | undefined;
}
