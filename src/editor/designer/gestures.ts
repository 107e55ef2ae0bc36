/** A click may slip this many pixels without being a drag. */
const SLIP = 4;
const TARGET = 'vfd-drop-target';

interface Drag {
  move?(event: PointerEvent): void;
  /** The drag has ended on a page's tab. */
  dropOnPage?(page: number): void;
}

/** Follows the pointer that went down on `element`, from when it has moved until it is let go. */
export function followDrag(element: HTMLElement, start: PointerEvent, drag: Drag): void {
  if (start.button !== 0) return;
  const ended = new AbortController();
  let isDrag = false;
  let tab: HTMLElement | null | undefined;
  const on = (
    type: 'pointermove' | 'pointerup' | 'lostpointercapture',
    act: (event: PointerEvent) => void,
  ): void => element.addEventListener(type, act, { signal: ended.signal });
  const end = (): void => {
    tab?.classList.remove(TARGET);
    ended.abort();
  };

  element.setPointerCapture(start.pointerId);
  on('pointermove', (event) => {
    const { clientX, clientY } = event;
    isDrag ||= Math.hypot(clientX - start.clientX, clientY - start.clientY) > SLIP;
    if (!isDrag) return;
    drag.move?.(event);
    if (!drag.dropOnPage) return;
    tab?.classList.remove(TARGET);
    tab = document
      .elementFromPoint(clientX, clientY)
      ?.closest<HTMLElement>('[data-vfd-page]:not([aria-selected="true"])');
    tab?.classList.add(TARGET);
  });
  on('pointerup', () => {
    end();
    if (tab) drag.dropOnPage?.(Number(tab.dataset.vfdPage));
  });
  on('lostpointercapture', end);
}
