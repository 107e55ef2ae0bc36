import { isDeepStrictEqual } from 'node:util';
import type { Box } from '../graphics/box';
import { oneLine, truncateLine } from '../graphics/text/line';
import type { Layer } from '../scene/layer';
import { ScrollLayer } from '../scene/scroll-layer';
import type { Scene, Slot } from '../scene/scene';
import { defineAction, WAKES } from './action';
import { slotAt } from './placement';
import { SPEED_OPTION, startScroll } from './scrolling';
import { asHardwareText, setText, type TextBlock } from './text/block';
import { messageText, TEMPLATE_OPTION, TEXT_OPTIONS, type TextOptions } from './text/options';
import { inStrip, textStrip } from './text/strip';
import { Typefaces, type Typeface } from './text/typeface';

/** Text that scrolls because it is too long waits this long first, so that its start can be read. */
const START_DELAY_MS = 1000;
const GAP_DOTS = 32;
/** `size: "fit"` has no largest size that shows it all. This one is legible and quick to read. */
const FIT_SCROLL_HEIGHT = 16;

async function overflowLayer(
  text: string,
  typeface: Typeface,
  box: Box,
  options: TextOptions & { speed: number },
): Promise<ScrollLayer> {
  const { size, valign, speed, invert } = options;
  const line = await textStrip(
    text,
    typeface,
    size === 'fit' ? Math.min(box.height, FIT_SCROLL_HEIGHT) : box.height,
  );
  return new ScrollLayer(box, inStrip(line, box.height, valign), {
    speed,
    invert,
    gap: GAP_DOTS,
    startDelayMs: START_DELAY_MS,
  });
}

/** Scrolling helps text that is too long, not a font that is too tall for its box. */
function isCutShort({ layout, box }: TextBlock, text: string): boolean {
  return (
    !layout.fits &&
    (layout.font.height <= box.height || truncateLine(text, layout.font, box.width) !== oneLine(text))
  );
}

function showRomText(scene: Scene, slot: Slot, block: TextBlock, feature: Layer['feature']): void {
  // The same object tells the driver that there is nothing to send.
  const running = scene.layerIn(slot)?.feature;
  const view = { dots: block.dots };
  scene.start(slot, {
    box: block.box,
    feature: isDeepStrictEqual(running, feature) ? running : feature,
    still: block.dots,
    view: () => view,
  });
}

export const textAction = defineAction({
  options: { ...TEMPLATE_OPTION, ...TEXT_OPTIONS, ...SPEED_OPTION, ...WAKES },
  fixed: ['fontFile'],
  create({ id, display }) {
    const { scene, model } = display;
    const typefaces = new Typefaces(display);
    return {
      async input(msg, options) {
        const text = messageText(msg, options);
        const typeface = await typefaces.choose(options, text);
        const block = setText(text, typeface, model, options);
        const slot = slotAt(id, options);
        if (options.overflow === 'scroll' && isCutShort(block, text)) {
          return startScroll(scene, slot, await overflowLayer(text, typeface, block.box, options));
        }
        const feature = asHardwareText(block, typeface, options.invert);
        if (feature) showRomText(scene, slot, block, feature);
        else scene.paint(block.box, block.dots, { slot });
      },
    };
  },
});
