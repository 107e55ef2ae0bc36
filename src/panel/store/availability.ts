// Which devices are offline, by their systems' usual topics and by the topics that discovery declares.
import { isRecord } from '../../base/values';
import { isPayload, stateText } from '../declarations/entities';
import type { Reading } from '../reading/reading';
import { availabilityDevice, devicePath, withParents } from '../reading/topics';

export interface SavedAvailability {
  /** Devices whose usual availability topic says that they are offline. */
  readonly offline: readonly string[];
  /** The last result of each declared check, the oldest first. */
  readonly checks?: readonly (readonly [check: string, online: boolean])[];
}

const MAX_OFFLINE = 2000;
const MAX_CHECKS = 5000;
/** Homie's "sleeping" is a battery device between its reports, and so is online. */
const OFFLINE = /^(?:offline|false|0|lost|disconnected|connection lost)$/i;

export class Availability {
  private readonly offline: Set<string>;
  private readonly checks = new Map<string, { online: boolean; order: number }>();
  private reports = 0;

  constructor({ offline, checks = [] }: SavedAvailability) {
    this.offline = new Set(offline);
    for (const [check, online] of checks) this.record(check, online);
  }

  get saved(): SavedAvailability {
    return {
      offline: [...this.offline],
      checks: [...this.checks].map(([check, { online }]) => [check, online]),
    };
  }

  isOffline({ topic, value, availability }: Reading): boolean {
    if (availability) {
      // A check that has not reported counts for nothing, as the flow may not subscribe to its topic.
      const results = availability.checks
        .flatMap((check) => this.checks.get(check) ?? [])
        .sort((a, b) => b.order - a.order);
      const counted = availability.mode === 'latest' ? results.slice(0, 1) : results;
      if (counted.length > 0)
        return !counted[availability.mode === 'any' ? 'some' : 'every'](({ online }) => online);
    }
    // The tile that says "offline" is itself up to date.
    if (this.offline.size === 0 || availabilityDevice(topic, value) !== undefined) return false;
    return withParents(devicePath(topic)).some((device) => this.offline.has(device));
  }

  /** Notes what a message on a usual availability topic says. Returns false for any other message. */
  readUsual(topic: string, payload: unknown): boolean {
    const device = availabilityDevice(topic, payload);
    if (device === undefined) return false;
    const state = isRecord(payload) ? payload.state : payload;
    if (OFFLINE.test(stateText(undefined, state) ?? '')) this.offline.add(device);
    else this.offline.delete(device);
    if (this.offline.size > MAX_OFFLINE) this.offline.delete([...this.offline][0]);
    return true;
  }

  readCheck(check: string, payload: unknown): void {
    const [, template, online, offline] = JSON.parse(check) as string[];
    const text = stateText(template, payload) ?? '';
    if (isPayload(text, online) || isPayload(text, offline)) this.record(check, isPayload(text, online));
  }

  hasResult(check: string): boolean {
    return this.checks.has(check);
  }

  /** A device that sends a value is online. */
  heardFrom(topic: string): void {
    if (this.offline.size > 0)
      for (const device of withParents(devicePath(topic))) this.offline.delete(device);
  }

  private record(check: string, online: boolean): void {
    this.checks.delete(check);
    this.checks.set(check, { online, order: this.reports++ });
    if (this.checks.size > MAX_CHECKS) this.checks.delete(this.checks.keys().next().value as string);
  }
}
