import { toError } from '../../base/errors';
import { monotonicNow } from '../../base/time';
import type { Driver } from '../../models/contract/driver';
import type { Emulator } from '../../models/contract/emulator';
import type { Model } from '../../models/contract/model';
import { Catalogue } from '../storage/catalogue';
import { restoreInto } from '../storage/restore-emulator';
import { IncompleteWrite } from '../storage/incomplete-write';
import type { DisplaySettings } from '../settings/index';
import { TrafficMeter } from './traffic-meter';

/** All that the host knows about one module. It outlives a deploy that leaves the link as it was. */
export class ModuleState {
  readonly model: Model;
  readonly driver: Driver;
  /** Gets every byte that the module gets, and so gives the preview. On the emulator connection it is the module. */
  readonly mirror: Emulator;
  readonly traffic = new TrafficMeter();
  readonly owed: IncompleteWrite;
  readonly catalogue: Catalogue;
  /** False until the driver's `connect` has been sent, and again once the module has been away. */
  known = false;
  /** The module has answered on this link, so its silence means something. */
  answers = false;
  /** A deploy has put another module or link in this one's place. */
  replaced = false;
  /** The module takes nothing before this time. */
  deafUntil = 0;
  private readonly identity: string;
  private loading: Promise<void> | undefined;

  /** `files` is the start of the paths of this module's files; without it, nothing is stored. */
  constructor(settings: DisplaySettings, files: string | undefined) {
    const { model, link } = settings;
    this.identity = identityOf(settings);
    this.model = model;
    this.driver = model.createDriver(settings.driver);
    this.mirror = model.createEmulator(settings.driver);
    // What was stored in an emulator is not in the real module that takes its place.
    const start = files && `${files}.${model.name}${link ? '' : '.emulator'}`;
    this.owed = new IncompleteWrite(start && link ? `${start}.unfinished.json` : undefined);
    this.catalogue = new Catalogue(start && `${start}.catalogue.json`, model);
  }

  /** Reads this module's files, once. Never rejects. */
  load(warn: (text: string) => void): Promise<void> {
    return (this.loading ??= Promise.all([this.owed.load(), this.catalogue.load(warn)])
      .then(() => restoreInto(this.mirror, this.model, this.catalogue.content, monotonicNow()))
      .catch((error: unknown) => warn(`the catalogue does not suit this module: ${toError(error).message}`)));
  }

  suits(settings: DisplaySettings): boolean {
    return identityOf(settings) === this.identity;
  }
}

function identityOf({ model, link, driver }: DisplaySettings): string {
  return JSON.stringify([model.name, link, driver]);
}
