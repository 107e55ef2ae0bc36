import type { Drag } from '../drag';

const TARGET = 'vfd-drop-target';

/** A drag that may end on the tab of another page, which lights up under the pointer. */
export function droppingOnPage(drop: (page: number) => void, move?: Drag['move']): Drag {
  let tab: HTMLElement | null | undefined;
  return {
    move(distance, event) {
      move?.(distance, event);
      tab?.classList.remove(TARGET);
      tab = document
        .elementFromPoint(event.clientX, event.clientY)
        ?.closest<HTMLElement>('[data-vfd-page]:not([aria-selected="true"])');
      tab?.classList.add(TARGET);
    },
    end(isDropped) {
      tab?.classList.remove(TARGET);
      if (tab && isDropped) drop(Number(tab.dataset.vfdPage));
    },
  };
}
