// One display: the scene that flows draw on, and the parts that keep a module showing it. Other folders use those
// parts only through this class.
import { EventEmitter, setMaxListeners } from 'node:events';
import { earliest, monotonicNow, startTimer } from '../base/time';
import type { Screen } from '../models/contract/emulator';
import type { Model } from '../models/contract/model';
import { Scene } from '../scene/scene';
import { Loopback } from '../transports/loopback';
import { openTransport } from '../transports/open';
import type { Command } from '../transports/transport';
import { Connection, type ConnectionState } from './link/connection';
import { ModuleState } from './link/module-state';
import type { ShowProgress } from './link/non-volatile-write';
import { OpenLink } from './link/open-link';
import { Writer } from './link/writer';
import { JobContext } from './queue/job-context';
import { MessageQueue } from './queue/message-queue';
import { BrightnessControl, type DarkReason } from './render/brightness-control';
import { Compositor } from './render/compositor';
import { PreservedArea } from './render/preserved-area';
import type { DisplaySettings } from './settings';
import { ModuleMemory } from './storage/module-memory';

export interface DisplayEvents {
  state: [ConnectionState];
  /** Something went wrong, and the display recovers by itself. */
  warning: [string];
  /** The preview may have changed; the screen may be between two frames. */
  sent: [];
  /** The same, with a whole frame on the screen. */
  settled: [];
  /** The scene may have changed, whether or not that needs any bytes. */
  composed: [];
  input: [topic: 'key' | 'port', code: number];
  macroEnd: [slot: number];
}

export interface DisplayOptions {
  /** The prefix of the paths of this display's files. Without it, nothing is stored. */
  readonly files?: string;
  /** The stopped display that this one replaces at a deploy. */
  readonly previous?: Display;
  /** Replaces the real transports in tests. */
  readonly open?: typeof openTransport;
}

type StopReason = 'deploy' | 'shutdown' | 'removed';

/** Messages wait this long for a link that is opening; after that the display counts as offline. */
const OPENING_TIMEOUT_MS = 3000;
const ADAPTER_BUFFER_BYTES = 4096;
/** A TCP bridge that takes no more data is detected within this time. */
const SILENT_PEER_US = 15_000_000;

export class Display extends EventEmitter<DisplayEvents> {
  readonly model: Model;
  readonly scene: Scene;
  readonly brightness: BrightnessControl;
  readonly messages: MessageQueue;
  /** Present on the emulator connection. */
  readonly loopback: Loopback | undefined;
  private readonly stopping = new AbortController();
  /** Fires when the display stops. */
  readonly stopped = this.stopping.signal;
  private readonly moduleState: ModuleState;
  private readonly compositor: Compositor;
  private readonly writer: Writer;
  private readonly connection: Connection;
  private offline = true;
  private devicesFree: Promise<unknown> | undefined;
  /** Which parts of this display its replacement has taken over at a deploy. */
  private takenOver = { scene: false, module: false };
  private openingTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly settings: DisplaySettings,
    { files, previous, open = openTransport }: DisplayOptions = {},
  ) {
    super();
    // Each node of the display listens, and so does each macro that waits.
    setMaxListeners(0, this, this.stopped);
    const { model, link, driver, refreshSeconds } = settings;
    const old = previous?.moduleState;
    this.model = model;
    // The queue is kept, so that a picture that is still being decoded cannot overtake what follows the deploy.
    this.messages = previous?.messages ?? new MessageQueue();
    this.scene = previous?.model === model ? previous.scene : new Scene(model);
    this.moduleState = old?.matches(settings) ? old : new ModuleState(settings, files);
    if (old) old.replaced = old !== this.moduleState;
    if (previous)
      previous.takenOver = { scene: this.scene === previous.scene, module: old === this.moduleState };
    this.brightness = new BrightnessControl(settings, monotonicNow(), previous?.brightness);
    this.loopback = link
      ? undefined
      : new Loopback(this.module.mirror, driver.byteUs, driver.framing === 'reports');
    this.compositor = new Compositor(this.scene, this.brightness, settings);
    this.writer = new Writer(
      this.moduleState,
      this.compositor,
      refreshSeconds * 1000,
      () => this.messages.hasBacklog,
      (event) => this.emit(event),
    );
    this.connection = new Connection(this.writer, this.stopped, {
      open: (signal) => this.openLink(open, signal),
      changed: (state) => this.onState(state),
      warn: this.warn,
    });
  }

  get state(): ConnectionState {
    return this.connection.state;
  }

  /** What other folders may read of the module's state. */
  get module(): Readonly<Pick<ModuleState, 'mirror' | 'catalogue' | 'traffic' | 'replaced'>> {
    return this.moduleState;
  }

  get midFrame(): boolean {
    return this.writer.midFrame;
  }

  /** The link opens once `devicesFree` has resolved. */
  start(devicesFree?: Promise<unknown>): void {
    this.devicesFree = devicesFree;
    const { signal } = this.writer;
    this.scene.listener = {
      touched: (box) => {
        this.compositor.onDrawn(box);
        signal.wake();
      },
      uncovered: () => signal.wake(),
      failed: (error) => this.warn(`a moving part of the picture was stopped: ${error.message}`),
    };
    this.brightness.listener = (change) => {
      if (change === 'set') this.compositor.onBrightnessSet();
      signal.wake();
    };
    this.setOffline(false);
    this.openingTimer = startTimer(OPENING_TIMEOUT_MS, () => this.setOffline(true));
    this.connection.start();
  }

  /** A deploy leaves the screen as it is. Otherwise it is left as `onStop` says. */
  async stop(reason: StopReason): Promise<void> {
    await this.halt();
    await this.close(reason);
  }

  /** The first half of stopping, for when the reason is not known yet. It ends all work, and leaves the link open. */
  async halt(): Promise<void> {
    const error = new Error('the display was stopped by a deploy or a shutdown');
    this.stopping.abort(error);
    clearTimeout(this.openingTimer);
    this.writer.jobs.failAll(error);
    await this.connection.halt();
    this.scene.listener = undefined;
    this.setOffline(true);
  }

  /** The second half. Unless another display has taken over the module, the screen is left as `onStop` says. */
  closeAfterDeploy(): Promise<void> {
    return this.close(this.takenOver.module ? 'deploy' : 'removed');
  }

  /** Resolves when all changes so far have been sent, and at once while the display is offline. */
  async sendChanges(): Promise<void> {
    const change = this.writer.changes.next();
    this.writer.signal.wake();
    if (this.offline) this.emit('settled');
    else await this.writer.changes.untilSent(change);
  }

  /** Gives `work` the link to itself, after the drawing and the jobs that came before it. */
  async job<T>(work: (job: JobContext) => Promise<T>): Promise<T> {
    if (this.stopped.aborted) throw new Error('the display has stopped');
    const { compositor, writer } = this;
    const area = new PreservedArea(this.model);
    compositor.jobAreas.add(area);
    const finished = writer.jobs.add(writer.changes.next(), async (link) => {
      try {
        return await work(new JobContext(link, writer, area, this.stopped));
      } finally {
        if (link.failure) link.module.driver.invalidate();
        this.emit('settled');
      }
    });
    writer.signal.wake();
    return finished.finally(() => compositor.jobAreas.delete(area));
  }

  /** For storing pictures and macros in the module. */
  memory(showProgress: ShowProgress): ModuleMemory {
    return new ModuleMemory(this.module.catalogue, (work) => this.job(work), showProgress);
  }

  /** The screen as its viewer sees it. While the display is not connected: what it will show on its return. */
  screen(): Screen & { nextChange?: number } {
    const now = monotonicNow();
    const { mirror, initialised } = this.moduleState;
    if (initialised) {
      const { dots, brightness } = mirror.screen(now);
      return { dots: this.compositor.oriented(dots), brightness, nextChange: mirror.nextChange(now) };
    }
    const view = this.scene.view(now);
    const { level, nextChange } = this.brightness.at(now, view);
    const brightness = this.model.levels[level - 1] ?? 0;
    return { dots: view.dots, brightness, nextChange: earliest(view.nextChange, nextChange) };
  }

  /** Undefined while the display is lit. */
  get darkBecause(): DarkReason | undefined {
    const { notices, hasOverlay } = this.scene;
    return this.brightness.at(monotonicNow(), { notice: notices.first && 'lit', hasOverlay }).darkBecause;
  }

  /** Pulls or plugs the cable of an emulated module. */
  setPlugged(plugged: boolean): void {
    if (!this.loopback || this.loopback.plugged === plugged) return;
    this.loopback.setPlugged(plugged);
    // The module loses power with the cable, which ends any busy time.
    this.moduleState.busyUntil = 0;
    if (plugged) this.connection.retryNow();
  }

  /** Presses a key of an emulated module. */
  pressKey(code: number): void {
    if (!this.loopback?.plugged) return;
    this.module.mirror.keypad?.press(code);
    this.loopback.passReplies();
  }

  private readonly warn = (text: string): void => void this.emit('warning', text);

  private async openLink(open: typeof openTransport, signal: AbortSignal): Promise<OpenLink> {
    const { loopback, moduleState } = this;
    const { link, driver } = this.settings;
    await Promise.all([moduleState.load(this.warn), this.devicesFree]);
    signal.throwIfAborted();
    return new OpenLink(moduleState, {
      feedsMirror: !loopback,
      bytesInFlight: link?.kind === 'tcp' ? Math.ceil(SILENT_PEER_US / driver.byteUs) : ADAPTER_BUFFER_BYTES,
      onSent: () => this.emit('sent'),
      onInput: (bytes) => {
        const { keypad } = moduleState.mirror;
        if (keypad) for (const code of bytes) this.emit('input', keypad.mode, code);
      },
      onEnd: () => this.writer.signal.wake(),
    }).open((listener) => (link ? open(link, listener, signal) : (loopback as Loopback).open(listener)));
  }

  private onState(state: ConnectionState): void {
    clearTimeout(this.openingTimer);
    this.setOffline(state.name === 'disconnected');
    // The host takes over the module's scrolls, so that the preview keeps moving.
    if (this.offline) this.scene.shown([], monotonicNow());
    this.emit('state', state);
    this.emit('settled');
  }

  private setOffline(offline: boolean): void {
    this.offline = offline;
    this.scene.notices.setOffline(offline, monotonicNow());
    if (offline) this.writer.changes.sentUpTo(Infinity);
  }

  private close(reason: StopReason): Promise<void> {
    // Right after a deploy the link may not be open yet, while the module still shows the last display's picture.
    const mayOpen = this.moduleState.initialised;
    return this.connection.close(() => (reason === 'deploy' ? [] : this.lastCommands(reason)), mayOpen);
  }

  /** What leaves the screen as `onStop` says. At a shutdown, a clock that the module runs by itself stays anyway. */
  private lastCommands(reason: StopReason): Command[] {
    const now = monotonicNow();
    const { driver, incompleteWrite, initialised } = this.moduleState;
    const clears = this.settings.onStop === 'clear';
    // A stop neither waits for a start-up screen nor switches the tube on, which the next start may do within seconds.
    const isNeeded = ({ bytes, filler, powerSwitch }: Command): boolean =>
      !powerSwitch && !(filler && bytes.length === 0);
    const blank = (): Command[] => driver.connect(now, 0).filter(isNeeded);
    if (incompleteWrite.count > 0) return [];
    if (clears && reason === 'removed') return blank();
    if (this.takenOver.scene) return [];
    this.scene.notices.remove(() => true, now);
    this.scene.endLayers(({ overlay }) => overlay);
    if (clears) {
      this.scene.endLayers(({ layer }) => layer.feature?.kind !== 'clock');
      this.scene.clearDrawing();
      this.compositor.preserve(undefined);
    }
    const { frame, skip } = this.compositor.compose(now, driver);
    if (clears && frame.features.length === 0) return blank();
    return initialised && !skip ? driver.update(frame) : [];
  }
}
