/** A click may slip this many pixels without being a drag. */
const SLIP = 4;

export interface Drag {
  /** `distance` is from where the pointer went down, in pixels across and down. */
  move(distance: [number, number], event: PointerEvent): void;
  /** `isDropped` is false when the browser broke the drag off. */
  end?(isDropped: boolean): void;
}

/** Follows the pointer that went down on `element`, from when it has moved until it is let go. */
export function followDrag(element: HTMLElement, start: PointerEvent, drag: Drag): void {
  if (start.button !== 0) return;
  const ended = new AbortController();
  const { signal } = ended;
  let isDrag = false;
  const move = (event: PointerEvent): void => {
    const distance: [number, number] = [event.clientX - start.clientX, event.clientY - start.clientY];
    isDrag ||= Math.hypot(...distance) > SLIP;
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
