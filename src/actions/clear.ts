// vfd-clear: darkens the screen or a box of it, and stops what moves there.
import { defineAction, WAKES } from './action';
import { BOX_OPTIONS, boxOn } from './placement';

export const clearAction = defineAction({
  options: { ...BOX_OPTIONS, ...WAKES },
  create: ({ id, display }) => ({
    input: (_, options) => display.scene.clear(boxOn(display.model, options), id),
  }),
});
