import type { CataloguedPicture, CatalogueContent } from '../display/storage/catalogue-format';
import {
  chooseSector,
  layOut,
  picturesIn,
  sectorContent,
  type NamedPicture,
} from '../display/storage/flash-sectors';
import type { JobContext } from '../display/queue/job-context';
import type { PictureStore } from '../models/contract/stores';
import type { ActionContext } from './action';
import { writeNonVolatile } from './non-volatile-write';

export function isSure({ unsureSectors }: CatalogueContent, { sector }: CataloguedPicture): boolean {
  return !unsureSectors.includes(sector);
}

/** Changes the pictures in a module's flash, and its catalogue with them. */
export class FlashPictures {
  constructor(
    private readonly context: ActionContext,
    private readonly store: PictureStore,
    private readonly tools: JobContext,
  ) {}

  async upload(
    picture: NamedPicture,
    { sector: forced, force }: { sector?: number; force: boolean },
  ): Promise<void> {
    const content = await this.context.display.module.catalogue.read();
    const old = content.pictures.find(({ name }) => name === picture.name);
    const sector = chooseSector(this.store, content.pictures, picture, forced);
    if (!force && old?.sector === sector && old.dots.equals(picture.dots) && isSure(content, old)) return;
    const others = content.pictures.filter((one) => one !== old);
    await this.rewrite(sector, others, [...picturesIn(others, sector), picture]);
  }

  async erase(unwanted: (picture: CataloguedPicture) => boolean, sectors: readonly number[]): Promise<void> {
    for (const sector of sectors) {
      const { pictures } = await this.context.display.module.catalogue.read();
      await this.rewrite(
        sector,
        pictures,
        picturesIn(pictures, sector).filter((picture) => !unwanted(picture)),
      );
    }
  }

  /** The catalogue has the sector's new content, marked unsure, before the erase begins: a cut loses no picture. */
  private async rewrite(
    sector: number,
    all: readonly CataloguedPicture[],
    wanted: readonly NamedPicture[],
  ): Promise<void> {
    const { catalogue } = this.context.display.module;
    const placed = layOut(this.store, sector, wanted);
    const pictures = [...all.filter((picture) => picture.sector !== sector), ...placed];
    const without = ({ unsureSectors }: CatalogueContent): number[] =>
      unsureSectors.filter((one) => one !== sector);
    await catalogue.change((content) => ({ pictures, unsureSectors: [...without(content), sector] }));
    // The host takes over whatever the module was showing from this sector.
    await this.tools.redraw();
    await writeNonVolatile(
      this.context,
      this.tools,
      this.store.write(sector, sectorContent(this.store, placed)),
    );
    await catalogue.change((content) => ({ unsureSectors: without(content) }));
  }
}
