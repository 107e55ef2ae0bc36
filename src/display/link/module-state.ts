// All that the host knows about one physical module. It survives a deploy that keeps the model and the link.
import { toError } from '../../base/errors';
import { monotonicNow } from '../../base/time';
import type { Driver, DriverSettings } from '../../models/contract/driver';
import type { Emulator } from '../../models/contract/emulator';
import type { Model } from '../../models/contract/model';
import type { DisplaySettings } from '../settings';
import { Catalogue } from '../storage/catalogue';
import { IncompleteWrite } from '../storage/incomplete-write';
import { PowerRecord } from '../storage/power-record';
import { TrafficMeter } from './traffic-meter';

const identityOf = ({ model, link, driver, emulator }: DisplaySettings): string =>
  JSON.stringify([model.name, link, driver, emulator]);

export class ModuleState {
  readonly model: Model;
  readonly driverSettings: DriverSettings;
  readonly driver: Driver;
  /** An emulator that gets every byte the module gets, for the preview. On the emulator connection it is the module. */
  readonly mirror: Emulator;
  readonly traffic = new TrafficMeter();
  readonly incompleteWrite: IncompleteWrite;
  readonly power: PowerRecord;
  readonly catalogue: Catalogue;
  /** False until the driver's `connect` commands have been sent, and again once the module has been offline. */
  initialised = false;
  /** The module has answered a query, so its reply line is wired and a missing reply is a fault. */
  hasAnswered = false;
  /** A deploy has put another module or link in this one's place. */
  replaced = false;
  /** The module accepts no bytes before this time. */
  busyUntil = 0;
  private readonly identity: string;
  private loading: Promise<void> | undefined;

  /** `files` is the prefix of the paths of this module's files; without it, nothing is stored. */
  constructor(settings: DisplaySettings, files: string | undefined) {
    const { model, link, driver } = settings;
    this.identity = identityOf(settings);
    this.model = model;
    this.driverSettings = { ...driver, hasMacro: () => this.catalogue.content.macros.length > 0 };
    this.driver = model.createDriver(this.driverSettings);
    this.mirror = model.createEmulator(settings.emulator);
    // An emulator has its own files, so that a real module is not taken to hold what was stored in the emulator.
    const prefix = files && `${files}.${model.name}${link ? '' : '.emulator'}`;
    this.incompleteWrite = new IncompleteWrite(prefix && link ? `${prefix}.unfinished.json` : undefined);
    this.power = new PowerRecord(prefix && link ? `${prefix}.power.json` : undefined);
    this.catalogue = new Catalogue(prefix && `${prefix}.catalogue.json`, model);
  }

  /** Reads this module's files, once, and fills the mirror's flash and EEPROM from them. Never rejects. */
  load(warn: (text: string) => void): Promise<void> {
    return (this.loading ??= Promise.all([
      this.incompleteWrite.load(),
      this.power.load().then((onAt) => onAt !== undefined && this.driver.afterPowerOn?.(onAt)),
      this.catalogue.load(warn),
    ])
      .then(() =>
        this.catalogue.allWrites().forEach(({ bytes }) => this.mirror.receive(bytes, monotonicNow())),
      )
      .catch((error: unknown) => warn(`the catalogue does not suit this module: ${toError(error).message}`)));
  }

  matches(settings: DisplaySettings): boolean {
    return identityOf(settings) === this.identity;
  }
}
