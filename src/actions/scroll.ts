// vfd-scroll: moves a text or a picture through a box.
import { withoutRepeats } from '../base/errors';
import { decodeAtOwnSize, PICTURE_OPTIONS } from '../graphics/images/picture';
import { looksLikeImage } from '../graphics/images/source';
import { ANY_SIZE } from '../graphics/text-style';
import type { Values } from '../options/fields';
import { ScrollLayer } from '../scene/scroll-layer';
import type { Strip } from '../scene/strip';
import { defineAction, WAKES, type Message } from './action';
import { boxOn, slotAt } from './placement';
import { motionOf, SCROLL_OPTIONS, startScroll } from './scrolling';
import { isEmptyText, isFalse, stopScrolls } from './stopping';
import { hasAutoHeight } from './text/block';
import { messageText, TEMPLATE_OPTION, TEXT_OPTIONS } from './text/options';
import { inStrip, textStrip } from './text/strip';
import { Typefaces } from './text/typeface';

const MAX_PICTURE_WIDTH = 16_384;

const OPTIONS = {
  ...TEMPLATE_OPTION,
  ...TEXT_OPTIONS,
  size: ANY_SIZE.default(16),
  ...SCROLL_OPTIONS,
  dither: PICTURE_OPTIONS.dither,
  threshold: PICTURE_OPTIONS.threshold,
  arrayLayout: PICTURE_OPTIONS.arrayLayout,
  ...WAKES,
};

export const scrollAction = defineAction({
  options: OPTIONS,
  fixed: ['fontFile'],
  replaces: ({ left, top }, { payload }) => (looksLikeImage(payload) ? `${left},${top}` : undefined),
  create(context) {
    const { id, display } = context;
    const { scene, model } = display;
    const warn = withoutRepeats(context.warn);
    const typefaces = new Typefaces(display);

    async function content(msg: Message, options: Values<typeof OPTIONS>, height: number): Promise<Strip> {
      if (options.template === undefined && looksLikeImage(msg.payload)) {
        return decodeAtOwnSize(
          msg.payload,
          { width: MAX_PICTURE_WIDTH, height },
          { ...options, invert: false, warn },
        );
      }
      const text = messageText(msg, options);
      return textStrip(text, await typefaces.choose(options, text), height);
    }

    return {
      async input(msg, options) {
        if (isFalse(msg.payload) || isEmptyText(msg.payload)) return stopScrolls(context, msg, options);
        const room = boxOn(model, options);
        const dots = await content(msg, options, room.height);
        if (dots.width === 0) return stopScrolls(context, msg, options);
        const fillsRoom = !hasAutoHeight(options);
        const box = { ...room, height: fillsRoom ? room.height : Math.min(dots.height, room.height) };
        const strip = inStrip(dots, box.height, options.valign);
        startScroll(
          scene,
          slotAt(id, options),
          new ScrollLayer(box, strip, { ...motionOf(options), invert: options.invert }),
        );
      },
    };
  },
});
