// vfd-draw: draws shapes over what is on the screen.
import { withoutRepeats } from '../base/errors';
import { drawShapes } from '../graphics/shapes/shapes';
import { pictureLayout } from '../graphics/shapes/picture-layout';
import { flag } from '../options/fields';
import { defineAction, WAKES } from './action';
import { BOX_OPTIONS, boxOn } from './placement';

export const drawAction = defineAction({
  options: { ...BOX_OPTIONS, clear: flag().default(false), ...WAKES },
  replaces: ({ left, top, width, height, clear }, { payload }) => {
    const layout = pictureLayout(payload, clear);
    return layout && JSON.stringify([left, top, width, height, layout]);
  },
  create({ id, display: { scene, model }, ...context }) {
    const warn = withoutRepeats(context.warn);
    return {
      async input(msg, options) {
        const box = boxOn(model, options);
        const { dots, mask } = await drawShapes(msg.payload, box, warn);
        scene.paint(box, dots, { owner: id, mask: options.clear ? undefined : mask });
      },
    };
  },
});
