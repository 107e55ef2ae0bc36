import type { Emulator } from '../../models/contract/emulator';
import type { Model } from '../../models/contract/model';
import type { CatalogueContent } from './catalogue-format';
import { picturesIn, sectorContent, sectorNumbers } from './flash-sectors';

/** Gives a new emulator the flash and EEPROM that the catalogue lists, as a real module would still have them. */
export function restoreInto(
  emulator: Emulator,
  { pictures, macros }: Model,
  content: CatalogueContent,
  now: number,
): void {
  const sectorWrites = (pictures ? sectorNumbers(pictures) : []).flatMap((sector) => {
    const stored = picturesIn(content.pictures, sector);
    return pictures && stored.length > 0 ? pictures.write(sector, sectorContent(pictures, stored)) : [];
  });
  const macroWrites = macros && content.macros.length > 0 ? macros.write(undefined, content.macros) : [];
  for (const { bytes } of [...sectorWrites, ...macroWrites]) emulator.receive(bytes, now);
}
