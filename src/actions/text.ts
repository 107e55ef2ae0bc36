// vfd-text: shows a text in a box.
import { isDeepStrictEqual } from 'node:util';
import type { Layer } from '../scene/layer';
import { ScrollLayer } from '../scene/scroll-layer';
import type { Scene, Slot } from '../scene/scene';
import { defineAction, WAKES } from './action';
import { slotAt } from './placement';
import { SPEED_OPTION, startScroll } from './scrolling';
import { asHardwareText, setLongText, type TextBlock } from './text/block';
import { messageText, TEMPLATE_OPTION, TEXT_OPTIONS } from './text/options';
import { needsScroll, overflowFont, overflowMotion } from './text/overflow';
import { inStrip, textStrip } from './text/strip';
import { Typefaces } from './text/typeface';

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
        const block = await setLongText(text, typeface, model, options);
        const slot = slotAt(id, options);
        if (needsScroll(block, text, options)) {
          const { box } = block;
          const line = await textStrip(
            text,
            typeface,
            box.height,
            overflowFont(typeface, box.height, options),
          );
          const motion = { ...overflowMotion(options.speed), invert: options.invert };
          return startScroll(
            scene,
            slot,
            new ScrollLayer(box, inStrip(line, box.height, options.valign), motion),
          );
        }
        const feature = asHardwareText(block, typeface, options.invert);
        if (feature) showRomText(scene, slot, block, feature);
        else scene.paint(block.box, block.dots, { slot });
      },
    };
  },
});
