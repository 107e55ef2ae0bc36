import { contains, type Box } from '../../graphics/box';
import type { Design } from '../../node-red/admin/panel-design';
import { ARROWS } from '../box-editing';
import { followDrag, type Drag } from '../drag';
import { PreviewCanvas } from '../preview-canvas';
import { addHandles, handleAt } from '../resize-handles';
import { onKey } from '../on-key';
import type { DraftPage } from './draft';
import { moved, resized, snapped, swapped } from './geometry';
import type { Spec } from './lists';
import { droppingOnPage } from './page-drop';
import { t } from './i18n';

export interface BoardListener {
  readonly page: number;
  titleOf(spec: Spec): string;
  select(spec: Spec): void;
  /** The steps of one `gesture` are undone together. */
  place(specs: readonly Spec[], boxes: readonly Box[], gesture?: unknown): void;
  /** Takes the keyboard to the selected tile's fields. */
  inspect(): void;
  remove(spec: Spec): void;
  moveToPage(spec: Spec, page: number, gesture?: unknown): void;
}

function percentOf(box: Box, { width, height }: { width: number; height: number }): Record<string, string> {
  const share = (part: number, whole: number): string => `${(part * 100) / whole}%`;
  return {
    left: share(box.left, width),
    top: share(box.top, height),
    width: share(box.width, width),
    height: share(box.height, height),
  };
}

/** The preview of one page, with a frame on each tile for the mouse and the keyboard. */
export class Board {
  private readonly screen = new PreviewCanvas();
  private readonly layer = $('<div class="vfd-board-tiles">');
  private readonly note = $('<p class="vfd-board-note">');
  readonly element = $('<div class="vfd-bezel">').append(
    $('<div class="vfd-board">').append(this.screen.element, this.note, this.layer),
  );
  private readonly frames = new Map<Spec, JQuery>();
  private tiles: DraftPage['tiles'] = [];
  private area: Box = { left: 0, top: 0, width: 0, height: 0 };
  private design: Design | undefined;

  constructor(private readonly listener: BoardListener) {
    this.screen.element.setAttribute('aria-label', t('preview'));
  }

  draw(design: Design): void {
    this.design = design;
    this.screen.show(design.screen);
    this.layer.css(percentOf(design.box, design.screen));
  }

  show({ tiles }: DraftPage, area: Box, selected: Spec | undefined): void {
    this.tiles = tiles;
    this.area = area;
    for (const [spec, frame] of this.frames) {
      if (tiles.some((tile) => tile.spec === spec)) continue;
      frame.remove();
      this.frames.delete(spec);
    }
    if (!this.design) return;
    for (const { spec, box } of tiles) {
      const title = this.listener.titleOf(spec);
      (this.frames.get(spec) ?? this.addFrame(spec))
        .css(percentOf(box, this.design.box))
        .attr({ title, 'aria-label': title, 'aria-pressed': `${spec === selected}` });
    }
  }

  /** Words on a screen that has nothing to show. */
  setNote(text: string): void {
    this.note.text(text);
  }

  /** False when the tile is not on this page. */
  focus(spec: Spec | undefined): boolean {
    const frame = spec && this.frames.get(spec);
    frame?.[0].focus();
    return frame !== undefined;
  }

  private addFrame(spec: Spec): JQuery {
    const frame = $('<div class="vfd-board-tile" role="button" tabindex="0">').appendTo(this.layer);
    addHandles(frame);
    frame.on('focus', () => this.listener.select(spec));
    frame[0].addEventListener('pointerdown', (event) => this.drag(spec, frame[0], event));
    onKey(frame[0], (event) => this.press(spec, event));
    this.frames.set(spec, frame);
    return frame;
  }

  private present(spec: Spec): { specs: Spec[]; boxes: Box[]; index: number; area: Box } {
    const specs = this.tiles.map((tile) => tile.spec);
    const { area } = this;
    return { specs, boxes: this.tiles.map(({ box }) => box), index: specs.indexOf(spec), area };
  }

  /** False for a key that means nothing here. */
  private press(spec: Spec, { key, shiftKey, repeat }: KeyboardEvent): boolean {
    const { specs, boxes, index, area } = this.present(spec);
    const step = ARROWS[key];
    if (step) {
      const result = shiftKey
        ? resized(boxes, index, [1, 1], step, area)
        : moved(boxes, index, ...step, area);
      // A key that is held stops at the neighbour, and a new press changes places with it.
      if (typeof result === 'object') this.listener.place(specs, result, spec);
      else if (result !== undefined && !repeat) this.listener.place(specs, swapped(boxes, index, result));
    } else if (key === 'Enter' || key === ' ') {
      this.listener.inspect();
    } else if (key === 'Delete' || key === 'Backspace') {
      this.listener.remove(spec);
    } else if (key === 'PageUp' || key === 'PageDown') {
      this.listener.moveToPage(spec, this.listener.page + (key === 'PageUp' ? -1 : 1));
    } else {
      return false;
    }
    return true;
  }

  private drag(spec: Spec, frame: HTMLElement, start: PointerEvent): void {
    const { specs, boxes, index, area } = this.present(spec);
    const handle = handleAt(start);
    const origin = this.layer[0].getBoundingClientRect();
    const pitch = origin.width / (this.design as Design).box.width;

    const boxesAt = (pixels: number[], { clientX, clientY }: PointerEvent): Box[] | number | undefined => {
      const dots = pixels.map((one) => one / pitch);
      const distance = snapped(boxes, index, handle, dots);
      if (handle) return resized(boxes, index, handle, distance, area);
      const dotAt = (pixels: number): number => Math.floor(pixels / pitch);
      const pointer = {
        left: dotAt(clientX - origin.left),
        top: dotAt(clientY - origin.top),
        width: 1,
        height: 1,
      };
      const under = boxes.findIndex((box) => contains(box, pointer));
      if (under >= 0 && !contains(boxes[index], pointer)) return swapped(boxes, index, under);
      const result = moved(boxes, index, ...distance, area);
      return typeof result === 'number' && under >= 0 ? boxes : result;
    };
    const move: Drag['move'] = (distance, event) => {
      const result = boxesAt(distance, event);
      if (typeof result === 'object') this.listener.place(specs, result, start);
    };
    const dropOnPage = (page: number): void => {
      this.listener.place(specs, boxes, start);
      this.listener.moveToPage(spec, page, start);
    };
    followDrag(frame, start, handle ? { move } : droppingOnPage(dropOnPage, move));
  }
}
