import { drawShapes } from '../graphics/shapes/shapes';
import { flag } from '../options/fields';
import { defineAction, WAKES } from './action';
import { BOX_OPTIONS, boxOn } from './placement';

export const drawAction = defineAction({
  options: { ...BOX_OPTIONS, clear: flag().default(false), ...WAKES },
  create: ({ id, display: { scene, model } }) => ({
    async input(msg, options) {
      const box = boxOn(model, options);
      const { dots, mask } = await drawShapes(msg.payload, box);
      scene.paint(box, dots, { owner: id, mask: options.clear ? undefined : mask });
    },
  }),
});
