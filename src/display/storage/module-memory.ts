// Changes the pictures and macros in a module's flash or EEPROM, and the catalogue with them. The catalogue gets the
// new content, marked unsure, before the module erases anything, so an interrupted write loses nothing.
import type { PictureStore } from '../../models/contract/stores';
import type { ShowProgress } from '../link/non-volatile-write';
import type { JobContext } from '../queue/job-context';
import type { Catalogue } from './catalogue';
import { isSure, type CatalogueContent, type CataloguedMacro } from './catalogue-format';
import { chooseSector, layOut, picturesIn, sectorContent, type NamedPicture } from './flash-sectors';

export class ModuleMemory {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queueJob: (work: (job: JobContext) => Promise<void>) => Promise<void>,
    private readonly showProgress: ShowProgress,
  ) {}

  /** Writes nothing if the picture is there already, unless `force` is set. */
  storePicture(
    store: PictureStore,
    picture: NamedPicture,
    wish: { sector?: number; force: boolean },
  ): Promise<void> {
    return this.change(async (job, content) => {
      const old = content.pictures.find(({ name }) => name === picture.name);
      const sector = chooseSector(store, content.pictures, picture, wish.sector);
      if (!wish.force && old?.sector === sector && old.dots.equals(picture.dots) && isSure(content, old))
        return;
      const others = content.pictures.filter((one) => one !== old);
      await this.writeSector(job, store, sector, [...others, { ...picture, sector, address: 0 }]);
    });
  }

  /** Erases one picture, or without a name the whole sector. */
  erasePictures(store: PictureStore, sector: number, name?: string): Promise<void> {
    return this.change((job, { pictures }) => {
      const kept = pictures.filter(
        (one) => one.sector !== sector || (name !== undefined && one.name !== name),
      );
      return this.writeSector(job, store, sector, kept);
    });
  }

  /** Puts a macro in a slot, or without one empties the slot. `force` also rewrites what seems to be there. */
  setMacro(slot: number, macro: CataloguedMacro | undefined, force: boolean): Promise<void> {
    const { catalogue } = this;
    const store = catalogue.model.macros;
    const edited = ({ macros }: CatalogueContent): CataloguedMacro[] => {
      // Only one macro can start at power-up.
      const all = macros.map((one) => (macro?.atPowerUp ? { ...one, atPowerUp: false } : one));
      return [...all.filter((one) => one.slot !== slot), ...(macro ? [macro] : [])].sort(
        (a, b) => a.slot - b.slot,
      );
    };
    if (!store) return catalogue.track(catalogue.change((content) => ({ macros: edited(content) })));
    return this.change(async (job, content) => {
      const macros = edited(content);
      const commands = store.write(content.macrosSure && !force ? content.macros : undefined, macros);
      await catalogue.change(() => ({ macros, macrosSure: commands.length === 0 }));
      if (commands.length === 0) return;
      await job.writeNonVolatile(commands, this.showProgress);
      await catalogue.change(() => ({ macrosSure: true }));
    });
  }

  private change(work: (job: JobContext, content: CatalogueContent) => Promise<void>): Promise<void> {
    return this.catalogue.track(this.queueJob(async (job) => work(job, await this.catalogue.read())));
  }

  /** `all` lists the pictures of every sector as they should be. Those in this sector get new addresses. */
  private async writeSector(
    job: JobContext,
    store: PictureStore,
    sector: number,
    all: CatalogueContent['pictures'],
  ): Promise<void> {
    const placed = layOut(store, sector, picturesIn(all, sector));
    const pictures = [...all.filter((picture) => picture.sector !== sector), ...placed];
    const others = this.catalogue.content.unsureSectors.filter((one) => one !== sector);
    await this.catalogue.change(() => ({ pictures, unsureSectors: [...others, sector] }));
    await job.writeNonVolatile(store.write(sector, sectorContent(store, placed)), this.showProgress);
    await this.catalogue.change(() => ({ unsureSectors: others }));
  }
}
