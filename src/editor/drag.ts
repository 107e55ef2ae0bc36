// Tracks a drag with the mouse or a finger.

/** A click may move this many pixels without becoming a drag. */
const DRAG_THRESHOLD = 4;

export interface Drag {
  /** `distance` is in pixels, from where the pointer went down. */
  move(distance: [number, number], event: PointerEvent): void;
  /** `isDropped` is false when the browser cancelled the drag. */
  end?(isDropped: boolean): void;
}

/** Call on `pointerdown`. Reports the moves of that pointer until it is released. */
export function followDrag(element: HTMLElement, start: PointerEvent, drag: Drag): void {
  if (start.button !== 0) return;
  const ended = new AbortController();
  const { signal } = ended;
  let isDrag = false;
  const move = (event: PointerEvent): void => {
    const distance: [number, number] = [event.clientX - start.clientX, event.clientY - start.clientY];
    isDrag ||= Math.hypot(...distance) > DRAG_THRESHOLD;
    if (isDrag) drag.move(distance, event);
  };
  const end = ({ type }: PointerEvent): void => {
    ended.abort();
    drag.end?.(type === 'pointerup');
  };
  element.setPointerCapture(start.pointerId);
  element.addEventListener('pointermove', move, { signal });
  element.addEventListener('pointerup', end, { signal });
  element.addEventListener('lostpointercapture', end, { signal });
}
