// What a deployed display's catalogue lists, for the dialogs of vfd-from and vfd-macro.
import { isSure, type CatalogueContent } from '../../display/storage/catalogue-format';
import { picturesIn, sectorNumbers, usedBytes } from '../../display/storage/flash-sectors';
import { readSettings } from '../../display/settings/index';
import { boxOf } from '../../graphics/box';
import type { Model } from '../../models/contract/model';
import { deployment } from '../deployment';
import { packScreen, type PackedScreen } from './route';

export interface StoredPicture {
  readonly name: string;
  readonly sector: number;
  readonly width: number;
  readonly height: number;
  readonly incomplete: boolean;
  /** Its left end, in the middle of a screen. */
  readonly thumbnail: PackedScreen;
}

export interface Stored {
  /** False while the display is not deployed as this model. */
  readonly isKnown: boolean;
  readonly pictures: readonly StoredPicture[];
  readonly sectors: readonly { sector: number; bytes: number; freeBytes: number }[];
  readonly macroSlots: readonly number[];
}

export async function storedContent(id: unknown, model: Model): Promise<CatalogueContent | undefined> {
  const display = deployment.display(id);
  // A catalogue that cannot be read has been reported by its display.
  return display?.model === model ? display.module.catalogue.read().catch(() => undefined) : undefined;
}

export async function describeStored(id: unknown, modelName: unknown): Promise<Stored> {
  const { model } = readSettings({ model: modelName });
  const { pictures: store } = model;
  const content = await storedContent(id, model);
  if (!content) return { isKnown: false, pictures: [], sectors: [], macroSlots: [] };
  const pictures = content.pictures.map((picture) => {
    const { name, sector, dots } = picture;
    const { width, height } = dots;
    const left = Math.min(0, Math.ceil((width - model.width) / 2));
    const thumbnail = packScreen(dots.crop(boxOf(model, left, Math.ceil((height - model.height) / 2))));
    return { name, sector, width, height, incomplete: !isSure(content, picture), thumbnail };
  });
  const sectors = store
    ? sectorNumbers(store).map((sector) => ({
        sector,
        bytes: store.sectorBytes,
        freeBytes: store.sectorBytes - usedBytes(store, picturesIn(content.pictures, sector)),
      }))
    : [];
  const macroSlots = content.macros.map(({ slot }) => slot).sort();
  return { isKnown: true, pictures: pictures.sort((a, b) => a.sector - b.sector), sectors, macroSlots };
}
