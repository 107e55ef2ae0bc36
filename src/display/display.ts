import { EventEmitter, setMaxListeners } from 'node:events';
import { monotonicNow, startTimer } from '../base/time';
import type { Screen } from '../models/contract/emulator';
import type { Model } from '../models/contract/model';
import { Scene } from '../scene/scene';
import { Loopback } from '../transports/loopback';
import { openTransport } from '../transports/open';
import type { Command } from '../transports/transport';
import { Connection, type ConnectionState } from './link/connection';
import { JobContext } from './queue/job-context';
import { BrightnessControl } from './render/brightness-control';
import { ModuleState } from './link/module-state';
import { OpenLink } from './link/open-link';
import type { DisplaySettings } from './settings/index';
import { Compositor } from './render/compositor';
import { MessageQueue } from './queue/message-queue';
import { Writer } from './link/writer';

export interface DisplayEvents {
  state: [ConnectionState];
  /** Something went wrong that the display heals by itself. */
  warning: [string];
  /** The preview may have changed; the screen may be between two frames. */
  sent: [];
  /** The same, with a whole frame on the screen. */
  settled: [];
  input: [topic: 'key' | 'port', code: number];
  macroEnd: [slot: number];
}

export interface DisplayOptions {
  /** The start of the paths of this display's files. Without it, nothing is stored. */
  readonly files?: string;
  /** The stopped display that this one replaces at a deploy. */
  readonly previous?: Display;
  /** Stands in for the real links. */
  readonly open?: typeof openTransport;
}

/** Messages wait this long for a link that is opening; after that the display counts as away. */
const OPENING_PATIENCE_MS = 3000;
const ADAPTER_BUFFER_BYTES = 4096;
/** A bridge that takes no more data is found out within this time. */
const SILENT_PEER_US = 15_000_000;

/** One display: the scene that flows draw on, and everything that keeps a module showing it. */
export class Display extends EventEmitter<DisplayEvents> {
  readonly model: Model;
  readonly scene: Scene;
  readonly brightness: BrightnessControl;
  readonly module: ModuleState;
  readonly messages: MessageQueue;
  /** Present on the emulator connection. */
  readonly loopback: Loopback | undefined;
  private readonly stopping = new AbortController();
  private readonly stage: Compositor;
  private readonly writer: Writer;
  private readonly connection: Connection;
  private readonly open: typeof openTransport;
  private away = false;
  private loaded: Promise<void> | undefined;
  private openingTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly settings: DisplaySettings,
    options: DisplayOptions = {},
  ) {
    super();
    // Each node of the display listens, and each macro that waits.
    setMaxListeners(0, this, this.stopped);
    const { previous } = options;
    const { model } = settings;
    this.model = model;
    this.open = options.open ?? openTransport;
    // A picture that is still being decoded must not overtake what comes after the deploy.
    this.messages = previous?.messages ?? new MessageQueue();
    this.scene = previous?.model === model ? previous.scene : new Scene(model);
    this.module = previous?.module.suits(settings)
      ? previous.module
      : new ModuleState(settings, options.files);
    if (previous && previous.module !== this.module) previous.module.replaced = true;
    this.brightness = new BrightnessControl(model.levels, settings.idleMinutes * 60_000, monotonicNow());
    if (previous?.settings.brightness === settings.brightness)
      this.brightness.continueFrom(previous.brightness);
    else this.brightness.set(settings.brightness, monotonicNow());
    this.loopback = settings.link ? undefined : new Loopback(this.module.mirror, settings.driver.byteUs);
    this.stage = new Compositor(this.scene, this.brightness, settings);
    this.writer = new Writer(this.module, this.stage, settings.refreshSeconds * 1000, () =>
      this.emit('settled'),
    );
    this.connection = new Connection({
      open: (signal) => this.openLink(signal),
      greet: (link) => this.writer.greet(link),
      serve: (link) => this.writer.serve(link),
      failed: (cause) => this.writer.moduleGone(cause),
      changed: (state) => this.stateChanged(state),
      recovered: (error) =>
        this.emit('warning', `a write failed and the picture was sent again: ${error.message}`),
    });
  }

  get state(): ConnectionState {
    return this.connection.state;
  }

  /** Fires when the display stops. */
  get stopped(): AbortSignal {
    return this.stopping.signal;
  }

  get midFrame(): boolean {
    return this.writer.midFrame;
  }

  start(): void {
    this.scene.listener = {
      touched: (box) => {
        this.stage.touched(box);
        this.writer.wake();
      },
      uncovered: () => this.writer.wake(),
      failed: (error) => this.emit('warning', `a moving part of the picture was stopped: ${error.message}`),
    };
    this.brightness.listener = (change) => {
      if (change === 'set') this.stage.lightSet();
      this.writer.wake();
    };
    this.loaded = this.module.load((text) => this.emit('warning', text));
    this.setAway(false);
    this.openingTimer = startTimer(OPENING_PATIENCE_MS, () => this.setAway(true));
    this.connection.start();
  }

  /** At a deploy the screen is left as it is. For good, it is left as `onStop` says. */
  async stop(reason: 'deploy' | 'for good'): Promise<void> {
    this.stopping.abort();
    clearTimeout(this.openingTimer);
    this.writer.jobs.failAll(new Error('the display was stopped by a deploy or a shutdown'));
    await this.connection.stop(reason === 'deploy' ? undefined : () => this.farewell());
    this.scene.listener = undefined;
    this.setAway(true);
  }

  /** Settles when all that has been changed so far has been sent, and at once while the display is away. */
  sendChanges(): Promise<void> {
    const change = this.writer.changes.next();
    this.writer.wake();
    if (!this.away) return this.writer.changes.untilSent(change);
    this.emit('settled');
    return Promise.resolve();
  }

  /** Gives `work` the module to itself, after the drawing and the jobs that came before it. */
  async job<T>(work: (tools: JobContext) => Promise<T>): Promise<T> {
    if (this.stopped.aborted) throw new Error('the display has stopped');
    const { module: state, stage, writer } = this;
    const area = stage.watch();
    const finished = writer.jobs.add(writer.changes.next(), async (link) => {
      try {
        return await work(new JobContext(link, { state, stage, writer }, area));
      } catch (error) {
        if (link.failure) state.driver.invalidate();
        throw error;
      } finally {
        this.emit('settled');
      }
    });
    writer.wake();
    return finished.finally(() => stage.unwatch(area));
  }

  /** The screen as its viewer sees it. While the display is not connected: what it will show on its return. */
  screen(): Screen & { nextChange?: number } {
    const now = monotonicNow();
    if (this.module.known) {
      const { dots, brightness } = this.module.mirror.screen(now);
      return { dots: this.stage.oriented(dots), brightness, nextChange: this.module.mirror.nextChange(now) };
    }
    const { dots, nextChange, notice } = this.scene.view(now);
    return {
      dots,
      nextChange,
      brightness: this.model.levels[this.brightness.at(now, notice).level - 1] ?? 0,
    };
  }

  /** Pulls or plugs the cable of an emulated module. */
  setPlugged(plugged: boolean): void {
    if (!this.loopback || this.loopback.plugged === plugged) return;
    this.loopback.setPlugged(plugged);
    // Its power goes with the cable, and with that any wait.
    this.module.deafUntil = 0;
    if (plugged) this.connection.retryNow();
  }

  /** Presses a key of an emulated module. */
  pressKey(code: number): void {
    if (!this.loopback?.plugged) return;
    this.module.mirror.keypad?.press(code);
    this.loopback.passReplies();
  }

  private async openLink(signal: AbortSignal): Promise<OpenLink> {
    const { loopback, module: state } = this;
    const { link, driver } = this.settings;
    await this.loaded;
    signal.throwIfAborted();
    return OpenLink.open({
      state,
      feedsMirror: !loopback,
      fillerBytes: this.model.fillerBytes,
      bytesInFlight: link?.kind === 'tcp' ? Math.ceil(SILENT_PEER_US / driver.byteUs) : ADAPTER_BUFFER_BYTES,
      open: (listener) => (link ? this.open(link, listener, signal) : (loopback as Loopback).open(listener)),
      listener: {
        sent: () => this.emit('sent'),
        unasked: (bytes) => this.heard(bytes),
        ended: () => this.writer.wake(),
      },
    });
  }

  private heard(bytes: Uint8Array): void {
    const { keypad } = this.module.mirror;
    if (keypad) for (const code of bytes) this.emit('input', keypad.mode, code);
  }

  private stateChanged(state: ConnectionState): void {
    clearTimeout(this.openingTimer);
    this.setAway(state.name === 'disconnected');
    // The preview shows the host's own scroll meanwhile.
    if (this.away) this.scene.shown([], monotonicNow());
    this.emit('state', state);
    this.emit('settled');
  }

  private setAway(away: boolean): void {
    this.away = away;
    this.scene.notices.setDisplayAway(away, monotonicNow());
    if (away) this.writer.changes.sentUpTo(Infinity);
  }

  private farewell(): Command[] {
    const now = monotonicNow();
    const { driver, owed, known } = this.module;
    if (owed.count > 0) return [];
    this.scene.notices.remove(() => true, now);
    if (this.settings.onStop === 'clear') {
      this.scene.endLayers(({ layer }) => layer.feature?.kind !== 'clock');
      this.scene.clearDrawing();
      this.stage.reclaim();
    }
    const { frame, leaveAlone } = this.stage.stage(now, (offers) => driver.choose(offers));
    if (this.settings.onStop === 'clear' && frame.features.length === 0) return driver.connect(now, 0);
    return known && !leaveAlone ? driver.update(frame) : [];
  }
}
