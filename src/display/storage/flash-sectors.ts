// Decides which flash sector a stored picture goes to, and where in it.
import { InputError } from '../../base/errors';
import type { Bitmap } from '../../graphics/bitmap';
import type { PictureStore } from '../../models/contract/stores';
import type { CataloguedPicture } from './catalogue-format';

export type NamedPicture = Pick<CataloguedPicture, 'name' | 'dots'>;

export function sectorNumbers(store: PictureStore): number[] {
  return Array.from({ length: store.sectors }, (_, index) => index + 1);
}

export function picturesIn(pictures: readonly CataloguedPicture[], sector: number): CataloguedPicture[] {
  return pictures.filter((picture) => picture.sector === sector);
}

const sizeOf = (store: PictureStore, dots: Bitmap): number => store.pack(dots).length;

export function usedBytes(store: PictureStore, pictures: readonly NamedPicture[]): number {
  return pictures.reduce((sum, { dots }) => sum + sizeOf(store, dots), 0);
}

/** Lays pictures end to end, the largest last, since a picture may not start near a sector's end. */
export function layOut(
  store: PictureStore,
  sector: number,
  pictures: readonly NamedPicture[],
): CataloguedPicture[] {
  let address = 0;
  return pictures
    .map(({ name, dots }) => ({ name, dots, size: sizeOf(store, dots) }))
    .sort((a, b) => a.size - b.size)
    .map(({ name, dots, size }) => ({ name, dots, sector, address: (address += size) - size }));
}

function bytesOver(store: PictureStore, pictures: readonly NamedPicture[]): number {
  const lastStart = layOut(store, 1, pictures).at(-1)?.address ?? 0;
  return Math.max(usedBytes(store, pictures) - store.sectorBytes, lastStart - store.lastStart);
}

/** The sector's bytes from address 0. */
export function sectorContent(store: PictureStore, pictures: readonly CataloguedPicture[]): Uint8Array {
  const packed = pictures.map(({ address, dots }) => ({ address, bytes: store.pack(dots) }));
  const content = Buffer.alloc(
    Math.max(0, ...packed.map(({ address, bytes }) => address + bytes.length)),
    0xff,
  );
  for (const { address, bytes } of packed) content.set(bytes, address);
  return content;
}

/**
 * A sector is written whole, so a picture stays in the sector that it had, or else goes to the emptiest: that is quickest, and
 * puts the fewest other pictures at risk. Throws when it fits nowhere.
 */
export function chooseSector(
  store: PictureStore,
  pictures: readonly CataloguedPicture[],
  picture: NamedPicture,
  forced: number | undefined,
): number {
  const others = pictures.filter(({ name }) => name !== picture.name);
  const current = pictures.find(({ name }) => name === picture.name)?.sector;
  const candidates = (forced === undefined ? sectorNumbers(store) : [forced]).map((sector) => {
    const neighbours = picturesIn(others, sector);
    return { sector, used: usedBytes(store, neighbours), over: bytesOver(store, [...neighbours, picture]) };
  });
  const fitting = candidates.filter(({ over }) => over <= 0).sort((a, b) => a.used - b.used);
  const chosen = fitting.find(({ sector }) => sector === current) ?? fitting.at(0);
  if (chosen) return chosen.sector;
  const [nearest] = candidates.sort((a, b) => a.over - b.over);
  throw new InputError(
    `image "${picture.name}" takes ${sizeOf(store, picture.dots)} bytes, which is ${nearest.over} bytes over the room in ` +
      `sector ${nearest.sector}; erase a picture, or make this one smaller`,
  );
}
