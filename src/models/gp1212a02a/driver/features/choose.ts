// Decides which scrolls, clocks, texts and stored pictures the module shows by itself.
import { Bitmap } from '../../../../graphics/bitmap';
import { boxOf, contains, overlaps, type Box } from '../../../../graphics/box';
import type {
  HardwareFeature,
  HardwareClock,
  HardwarePicture,
  HardwareScroll,
} from '../../../../scene/hardware-features';
import type { Frame } from '../../../contract/driver';
import { FONT_HEIGHTS, LAST_PICTURE_ADDRESS, SCREEN } from '../../variants';
import { isOnRows } from '../drawing/blocks';
import type { Target } from '../drawing/planner';
import { planScroll } from './scroll-plan';
import { cellsOf, haveEnoughGlyphs, type Cell } from './text-cells';

const isOnScreen = (box: Box): boolean => box.width > 0 && box.height > 0 && contains(boxOf(SCREEN), box);

function isShowable({ box, stored }: HardwarePicture): boolean {
  const isWithin = box.width <= stored.width && box.height <= Math.ceil(stored.height / 8) * 8;
  return box.top % 8 === 0 && box.height >= 8 && isWithin && stored.address <= LAST_PICTURE_ADDRESS;
}

/** The module has one scroll and one clock. Without `optimize` it gets only the clock and text that is not inverted. */
export function chooseFeatures(offers: readonly HardwareFeature[], optimize: boolean): HardwareFeature[] {
  const chosen: HardwareFeature[] = [];
  const canAdd = (offer: HardwareFeature): boolean => {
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
          (optimize || !offer.invert) &&
          (cellsOf(offer)?.every(({ box }) => contains(offer.box, box)) ?? false) &&
          haveEnoughGlyphs(byKind([...chosen, offer]).cells)
        );
    }
  };
  for (const offer of offers) {
    if (isOnScreen(offer.box) && !chosen.some(({ box }) => overlaps(box, offer.box)) && canAdd(offer))
      chosen.push(offer);
  }
  return chosen;
}

export function byKind(features: readonly HardwareFeature[]): {
  scroll?: HardwareScroll;
  clock?: HardwareClock;
  cells: Cell[];
} {
  return {
    scroll: features.find((feature) => feature.kind === 'scroll'),
    clock: features.find((feature) => feature.kind === 'clock'),
    cells: features.flatMap((feature) => (feature.kind === 'text' ? (cellsOf(feature) ?? []) : [])),
  };
}

/** The part of a frame that the host draws. It keeps a scroll's box dark until that scroll runs. */
export function targetOf(frame: Frame, running: HardwareScroll | undefined): Target {
  const { features, keep, now } = frame;
  if (features.length === 0) return { dots: frame.dots, spared: keep, now };
  const dots = frame.dots.clone();
  const spared = keep?.clone() ?? Bitmap.ofSize(dots);
  for (const feature of features) {
    const { box } = feature;
    spared.fill(Number(feature.kind === 'clock' || feature === running), box);
    if (feature.kind === 'picture') dots.draw(feature.dots, box.left, box.top);
    if (feature.kind !== 'text') continue;
    dots.fill(Number(feature.invert), box);
    for (const cell of cellsOf(feature) ?? []) spared.fill(1, cell.box);
  }
  return { dots, spared, now, pictures: features.filter((feature) => feature.kind === 'picture') };
}
