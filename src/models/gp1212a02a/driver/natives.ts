import { Bitmap } from '../../../graphics/bitmap';
import { boxOf, contains, overlaps, type Box } from '../../../graphics/box';
import type { Native, NativeClock, NativePicture, NativeScroll } from '../../../scene/native';
import type { Frame } from '../../driver';
import { FONT_HEIGHTS, LAST_PICTURE_ADDRESS, SCREEN } from '../facts';
import { isOnRows } from './blocks';
import type { Painting } from './painter';
import { planScroll } from './scroll-plan';
import { cellsOf, haveEnoughGlyphs, type Cell } from './text-cells';

const isOnScreen = (box: Box): boolean => box.width > 0 && box.height > 0 && contains(boxOf(SCREEN), box);

function isShowable({ box, stored }: NativePicture): boolean {
  const isWithin = box.width <= stored.width && box.height <= Math.ceil(stored.height / 8) * 8;
  return box.top % 8 === 0 && box.height >= 8 && isWithin && stored.address <= LAST_PICTURE_ADDRESS;
}

/** The module has one scroll and one clock. Scrolls and stored pictures need boxes, which `optimize: false` rules out. */
export function chooseNatives(offers: readonly Native[], optimize: boolean): Native[] {
  const chosen: Native[] = [];
  const canAdd = (offer: Native): boolean => {
    const isFirst = !chosen.some(({ kind }) => kind === offer.kind);
    switch (offer.kind) {
      case 'scroll':
        return optimize && isFirst && planScroll(offer) !== undefined;
      case 'clock':
        return isFirst && isOnRows(offer.box) && FONT_HEIGHTS.some((size) => size === offer.size);
      case 'picture':
        return optimize && isShowable(offer);
      case 'text':
        return (
          (cellsOf(offer)?.every(({ box }) => contains(offer.box, box)) ?? false) &&
          haveEnoughGlyphs(sortOut([...chosen, offer]).cells)
        );
    }
  };
  for (const offer of offers) {
    if (isOnScreen(offer.box) && !chosen.some(({ box }) => overlaps(box, offer.box)) && canAdd(offer))
      chosen.push(offer);
  }
  return chosen;
}

export function sortOut(natives: readonly Native[]): {
  scroll?: NativeScroll;
  clock?: NativeClock;
  cells: Cell[];
} {
  return {
    scroll: natives.find((native) => native.kind === 'scroll'),
    clock: natives.find((native) => native.kind === 'clock'),
    cells: natives.flatMap((native) => (native.kind === 'text' ? (cellsOf(native) ?? []) : [])),
  };
}

/** The host's share of a frame. A scroll's box is its to darken until that scroll runs. */
export function paintingOf(frame: Frame, running: NativeScroll | undefined): Painting {
  const { natives, keep } = frame;
  if (natives.length === 0) return { dots: frame.dots, spared: keep };
  const dots = frame.dots.clone();
  const spared = keep?.clone() ?? Bitmap.ofSize(dots);
  for (const native of natives) {
    const { box } = native;
    spared.fill(Number(native.kind === 'clock' || native === running), box);
    if (native.kind === 'picture') dots.draw(native.dots, box.left, box.top);
    if (native.kind !== 'text') continue;
    dots.fill(Number(native.invert), box);
    for (const cell of cellsOf(native) ?? []) spared.fill(1, cell.box);
  }
  return { dots, spared, pictures: natives.filter((native) => native.kind === 'picture') };
}
