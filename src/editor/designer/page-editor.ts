// The preview of one page, with a frame on each tile that the mouse and the keyboard move and resize.
import { contains, type Box } from '../../graphics/box';
import type { Design } from '../../node-red/admin/panel-design';
import { addHandles, ARROWS, handleAt, percentOf } from '../box-editing';
import { followDrag, type Drag } from '../drag';
import { setText } from '../dialogs/kit';
import { PreviewCanvas, widthFor } from '../preview-canvas';
import { onKey } from '../on-key';
import type { Commands } from './commands';
import type { LayoutPage } from './layout-model';
import { moved, resized, snapped, swapped } from './geometry';
import type { Spec } from './lists';
import { droppingOnPage } from './page-drop';
import { t } from './i18n';

/** In pixels. A taller preview would push the inspector out of sight. */
const MAX_HEIGHT = 260;

export class PageEditor {
  private readonly screen = new PreviewCanvas();
  private readonly layer = $('<div class="vfd-tile-frames">');
  private readonly note = $('<p class="vfd-page-note">');
  readonly element = $('<div class="vfd-bezel">').append(
    $('<div class="vfd-page">').append(this.screen.element, this.note, this.layer),
  );
  private readonly frames = new Map<Spec, JQuery>();
  private tiles: LayoutPage['tiles'] = [];
  private area: Box = { left: 0, top: 0, width: 0, height: 0 };
  private design: Design | undefined;

  constructor(private readonly commands: Commands) {
    this.screen.element.setAttribute('aria-label', t('preview'));
  }

  draw(design: Design): void {
    this.design = design;
    this.element.css('max-width', widthFor(design.screen, MAX_HEIGHT));
    this.screen.show(design.screen);
    this.layer.css(percentOf(design.box, design.screen));
  }

  show({ tiles }: LayoutPage, area: Box, selected: Spec | undefined): void {
    this.tiles = tiles;
    this.area = area;
    for (const [spec, frame] of this.frames) {
      if (tiles.some((tile) => tile.spec === spec)) continue;
      frame.remove();
      this.frames.delete(spec);
    }
    if (!this.design) return;
    for (const { spec, box } of tiles) {
      const title = this.commands.titleOf(spec);
      const badges = this.commands.badgesOf(spec).join(' · ');
      const frame = this.frames.get(spec) ?? this.addFrame(spec);
      frame.css(percentOf(box, this.design.box));
      frame.attr({
        title,
        'aria-label': title,
        'aria-description': badges,
        'aria-pressed': `${spec === selected}`,
      });
      setText(frame.children('.vfd-badge'), badges);
    }
  }

  /** Shows a message over an empty page. */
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
    const frame = $('<div class="vfd-tile-frame" role="button" tabindex="0">').appendTo(this.layer);
    addHandles(frame.append('<span class="vfd-badge">'));
    frame.on('focus', () => this.commands.select(spec));
    frame[0].addEventListener('pointerdown', (event) => this.drag(spec, frame[0], event));
    onKey(frame[0], (event) => this.onKey(spec, event));
    this.frames.set(spec, frame);
    return frame;
  }

  private locate(spec: Spec): { specs: Spec[]; boxes: Box[]; index: number; area: Box } {
    const specs = this.tiles.map((tile) => tile.spec);
    return { specs, boxes: this.tiles.map(({ box }) => box), index: specs.indexOf(spec), area: this.area };
  }

  /** False for a key that is not handled. */
  private onKey(spec: Spec, { key, shiftKey, repeat }: KeyboardEvent): boolean {
    const { specs, boxes, index, area } = this.locate(spec);
    const step = ARROWS[key];
    if (step) {
      const result = shiftKey
        ? resized(boxes, index, [1, 1], step, area)
        : moved(boxes, index, ...step, area);
      // A held key stops at the neighbour; pressing it again swaps the two tiles.
      if (typeof result === 'object') this.commands.place(specs, result, spec);
      else if (result !== undefined && !repeat) this.commands.place(specs, swapped(boxes, index, result));
    } else if (key === 'Enter' || key === ' ') {
      this.commands.inspect();
    } else if (key === 'Delete' || key === 'Backspace') {
      this.commands.remove(spec);
    } else if (key === 'PageUp' || key === 'PageDown') {
      this.commands.moveToPage(spec, this.commands.page + (key === 'PageUp' ? -1 : 1));
    } else {
      return false;
    }
    return true;
  }

  private drag(spec: Spec, frame: HTMLElement, start: PointerEvent): void {
    const { specs, boxes, index, area } = this.locate(spec);
    const handle = handleAt(start);
    const origin = this.layer[0].getBoundingClientRect();
    const pitch = origin.width / (this.design as Design).box.width;

    const boxesAt = (pixels: number[], { clientX, clientY }: PointerEvent): Box[] | number | undefined => {
      const dots = pixels.map((one) => one / pitch);
      const distance = snapped(boxes, index, handle, dots);
      if (handle) return resized(boxes, index, handle, distance, area);
      const [left, top] = [clientX - origin.left, clientY - origin.top].map((one) => Math.floor(one / pitch));
      const pointer = { left, top, width: 1, height: 1 };
      const under = boxes.findIndex((box) => contains(box, pointer));
      if (under >= 0 && !contains(boxes[index], pointer)) return swapped(boxes, index, under);
      const result = moved(boxes, index, ...distance, area);
      return typeof result === 'number' && under >= 0 ? boxes : result;
    };
    const move: Drag['move'] = (distance, event) => {
      const result = boxesAt(distance, event);
      if (typeof result === 'object') this.commands.place(specs, result, start);
    };
    const dropOnPage = (page: number): void => {
      this.commands.cancel(start);
      this.commands.moveToPage(spec, page);
    };
    followDrag(frame, start, handle ? { move } : droppingOnPage(dropOnPage, move));
  }
}
