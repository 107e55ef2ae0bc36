// The wait for a Futaba module's start-up screen, which lasts 500 ms (5-1 in the specifications) and may ignore data.
import type { Command } from '../../transports/transport';
import type { DriverSettings } from '../contract/driver';

export function awaitStartUp({ startsAtOnce }: DriverSettings): Command[] {
  const wait = { bytes: new Uint8Array(0), label: 'wait for the start-up screen', holdMs: 600, filler: true };
  return startsAtOnce ? [] : [wait];
}
