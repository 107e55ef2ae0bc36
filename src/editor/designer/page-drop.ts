// A drag that can end on another page's tab, which is highlighted under the pointer.
import type { Drag } from '../drag';

const TARGET = 'vfd-drop-target';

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
