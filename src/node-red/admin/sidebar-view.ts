// The data that the sidebar gets about each display.
import { createHash } from 'node:crypto';
import { monotonicNow } from '../../base/time';
import type { ConnectionState } from '../../display/link/connection';
import type { TrafficReport } from '../../display/link/traffic-meter';
import type { DarkReason } from '../../display/render/brightness-control';
import type { Screen } from '../../models/contract/emulator';
import type { LinkSettings } from '../../transports/transport';
import type { DeployedDisplay } from '../deployment';
import { packScreen, type PackedScreen } from './route';

const SHOWN_FAULTS = 10;

export interface RunningView {
  readonly model: string;
  readonly connection: string;
  /** Where the module is, such as `/dev/ttyUSB0`; may be empty. */
  readonly place: string;
  /** A hash of the screen's content. */
  readonly stamp: string;
  /** Left out when the editor has it. */
  readonly screen?: PackedScreen;
  readonly darkBecause?: DarkReason;
  readonly load: number;
  readonly bytesPerSecond: number;
  readonly faultCount: number;
  /** Only for an emulated module. */
  readonly plugged?: boolean;
  readonly keypad?: 'key' | 'port';
  /** Only when asked for; the newest come first. */
  readonly details?: { readonly commands: TrafficReport['commands']; readonly faults: readonly string[] };
}

export interface DisplayView {
  readonly id: string;
  readonly name: string;
  readonly state: ConnectionState | { readonly name: 'refused'; readonly cause: string };
  /** Absent when the display's properties were refused. */
  readonly running?: RunningView;
}

/** The hash of the screen that an editor has already, and whether it wants the command log. */
export interface Subscription {
  readonly stamp?: unknown;
  readonly details?: unknown;
}

export function stampOf({ dots, brightness }: Screen): string {
  return createHash('sha256').update(`${dots.width} ${brightness} `).update(dots.dots).digest('base64');
}

function placeOf(link: LinkSettings | undefined): string {
  switch (link?.kind) {
    case undefined:
      return '';
    case 'hid':
    case 'serial':
      return link.path ?? '';
    case 'tcp':
      return `${link.host}:${link.port}`;
    case 'i2c':
      return `${link.bus}, 0x${link.address.toString(16)}`;
    case 'spi':
      return `${link.bus}.${link.chipSelect}`;
  }
}

export function viewOf(
  id: string,
  { name, display, error }: DeployedDisplay,
  wanted: Subscription,
): DisplayView {
  if (!display) return { id, name, state: { name: 'refused', cause: error.message } };
  const { settings, loopback, module: state } = display;
  const { faults, keypad } = state.mirror;
  const { commands, ...load } = state.traffic.report(monotonicNow());
  const screen = display.screen();
  const stamp = stampOf(screen);
  const running: RunningView = {
    model: display.model.name,
    connection: settings.connection,
    place: placeOf(settings.link),
    stamp,
    screen: stamp === wanted.stamp ? undefined : packScreen(screen.dots, screen.brightness),
    darkBecause: display.darkBecause,
    ...load,
    faultCount: faults.length,
    plugged: loopback?.plugged,
    keypad: loopback && keypad?.mode,
    details: wanted.details
      ? { commands: commands.toReversed(), faults: faults.slice(-SHOWN_FAULTS).reverse() }
      : undefined,
  };
  return { id, name, state: display.state, running };
}
