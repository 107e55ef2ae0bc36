// vfd-from: stores pictures in the module's flash (FROM), and shows, scrolls, lists and erases them.
import { listOf, refusal } from '../base/errors';
import { isSure, type CataloguedPicture, type CatalogueContent } from '../display/storage/catalogue-format';
import type { Bitmap } from '../graphics/bitmap';
import { boxOf, intersection } from '../graphics/box';
import {
  decodeAtOwnSize,
  decodeStill,
  PICTURE_OPTIONS,
  type PictureOptions,
} from '../graphics/images/picture';
import { decodeWord } from '../graphics/text/decode';
import type { PictureStore } from '../models/contract/stores';
import { choice, flag, integer, text, type Values } from '../options/fields';
import type { HardwareFeature, StoredPlace } from '../scene/hardware-features';
import { ScrollLayer } from '../scene/scroll-layer';
import { defineAction, WAKES, type ActionContext, type Message } from './action';
import { pictureSource, SOURCE_OPTIONS } from './image';
import { BOX_OPTIONS, boxOn, slotAt } from './placement';
import { motionOf, SCROLL_OPTIONS, startScroll } from './scrolling';
import { isEmptyText, isFalse, stopScrolls } from './stopping';
import { noSuchMemory, withCatalogue } from './with-catalogue';
import { inStrip } from './text/strip';

const OPTIONS = {
  action: choice(['upload', 'show', 'scroll', 'list', 'erase']).default('upload'),
  image: text(100).optional(),
  sector: integer(1, 4).optional(),
  force: flag().default(false),
  ...SOURCE_OPTIONS,
  ...BOX_OPTIONS,
  ...PICTURE_OPTIONS,
  ...SCROLL_OPTIONS,
  ...WAKES,
};
type Options = Values<typeof OPTIONS>;

function listPictures(content: CatalogueContent): object[] {
  return content.pictures
    .toSorted((a, b) => a.sector - b.sector)
    .map((picture) => {
      const { name, sector, dots } = picture;
      const entry = { name, sector, width: dots.width, height: dots.height };
      return isSure(content, picture) ? entry : { ...entry, incomplete: true };
    });
}

/** MQTT In makes a number of a name such as "1". */
function nameIn(payload: unknown): string | undefined {
  const name = decodeWord(payload);
  return typeof name === 'number' || (typeof name === 'string' && name) ? String(name) : undefined;
}

function find({ pictures }: CatalogueContent, name: unknown): CataloguedPicture {
  const found = pictures.find((picture) => picture.name === name);
  if (found) return found;
  const names = pictures.slice(0, 20).map((picture) => JSON.stringify(picture.name));
  throw refusal('image', name, `the name of a stored picture: ${listOf(names) || 'there is none yet'}`);
}

function show({ id, display }: ActionContext, picture: CataloguedPicture, options: Options): void {
  const { sector, address, dots: whole } = picture;
  const stored: StoredPlace = { sector, address, width: whole.width, height: whole.height };
  const { catalogue } = display.module;
  // Once its sector is rewritten, or another module has taken this one's place, the host shows the picture instead.
  const inPlace = (): boolean =>
    !display.module.replaced &&
    catalogue.content.pictures.includes(picture) &&
    isSure(catalogue.content, picture);
  const room = boxOn(display.model, options);
  const slot = slotAt(id, options);
  if (options.action === 'scroll') {
    const box = { ...room, height: Math.min(room.height, whole.height) };
    const motion = { ...motionOf(options), stored, inPlace };
    return startScroll(display.scene, slot, new ScrollLayer(box, inStrip(whole, box.height, 'top'), motion));
  }
  const box = intersection(room, boxOf(whole, room.left, room.top));
  const dots = whole.crop(boxOf(box));
  const offer: HardwareFeature = { kind: 'picture', box, dots, stored };
  display.scene.start(slot, {
    box,
    still: dots,
    view: () => ({ dots }),
    get feature() {
      return inPlace() ? offer : undefined;
    },
  });
}

/** The picture that an upload would store. */
export async function pictureToStore(
  store: PictureStore,
  msg: Message,
  options: Options & Pick<PictureOptions, 'warn'>,
): Promise<Bitmap> {
  const { width, height } = options;
  if (height !== undefined && height > store.maxHeight)
    throw refusal('height', height, `at most ${store.maxHeight}`);
  const source = await pictureSource(msg, options);
  const max = { width: width ?? store.maxWidth, height: height ?? store.maxHeight };
  return (width && height ? decodeStill : decodeAtOwnSize)(source, max, options);
}

export const fromAction = defineAction({
  options: OPTIONS,
  fixed: ['file'],
  create: (context) => ({
    async input(msg, options) {
      const { model, module } = context.display;
      const store = model.pictures;
      if (!store) throw noSuchMemory('vfd-from', model, 'pictures');
      const memory = context.display.memory(context.status);
      if (options.action === 'upload') {
        const { image: name } = options;
        if (name === undefined) throw refusal('image', name, 'a name for the picture');
        const dots = await pictureToStore(store, msg, { ...options, warn: context.warn });
        return { finished: memory.storePicture(store, { name, dots }, options) };
      }
      if (options.action === 'list')
        return { finished: module.catalogue.readAfterJobs().then((all) => ({ payload: listPictures(all) })) };
      const name = options.image ?? nameIn(msg.payload);
      const stops = isFalse(msg.payload) || (name === undefined && isEmptyText(msg.payload));
      if (options.action === 'scroll' && stops) return stopScrolls(context, msg, options);
      return withCatalogue(context.display, (content) => {
        if (options.action === 'erase') {
          const sector = (name === undefined ? options.sector : undefined) ?? find(content, name).sector;
          return { finished: memory.erasePictures(store, sector, name) };
        }
        const picture = find(content, name);
        if (!isSure(content, picture)) {
          context.warn(
            `the upload of "${picture.name}" is incomplete, so the host draws it; upload it again`,
          );
        }
        return show(context, picture, options);
      });
    },
  }),
});
