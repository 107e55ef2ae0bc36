// vfd-image: shows a picture or an animation in a box.
import { withoutRepeats } from '../base/errors';
import { decodePicture, PICTURE_OPTIONS } from '../graphics/images/picture';
import { readImageFile } from '../graphics/images/source';
import { field, text } from '../options/fields';
import { AnimationLayer } from '../scene/animation-layer';
import { defineAction, WAKES, type Message } from './action';
import { BOX_OPTIONS, boxOn, slotAt } from './placement';

/** Where a picture may come from instead of the payload: a file, or the node itself. */
export const SOURCE_OPTIONS = {
  file: text().optional(),
  picture: field({ kind: 'other', accepts: 'a data URL, SVG text or mdi:<name>' }, (value) =>
    typeof value === 'string' ? value : undefined,
  ).optional(),
};

export async function pictureSource(
  msg: Message,
  { file, picture }: { file?: string; picture?: string },
): Promise<unknown> {
  return file === undefined ? (picture ?? msg.payload) : await readImageFile(file);
}

export const imageAction = defineAction({
  options: { ...SOURCE_OPTIONS, ...BOX_OPTIONS, ...PICTURE_OPTIONS, ...WAKES },
  fixed: ['file'],
  replaces: ({ left, top }) => `${left},${top}`,
  create({ id, display: { scene, model }, ...context }) {
    const warn = withoutRepeats(context.warn);
    return {
      async input(msg, options) {
        const box = boxOn(model, options);
        const picture = await decodePicture(await pictureSource(msg, options), box, { ...options, warn });
        const slot = slotAt(id, options);
        if (picture.frames.length > 1) scene.start(slot, new AnimationLayer(box, picture));
        else scene.paint(box, picture.frames[0].dots, { slot });
      },
    };
  },
});
