// Switches for the emulator: each makes it take the worst case on a point that the datasheets leave open. All start off.
export const QUIRKS = [
  // USB refuses a report that starts with padding (AN 3-1-3).
  'refusesFiller',
  // An I2C transfer of more than 8 bytes times out.
  'shortTransfers',
  // The speeds of AN 4-4-6 are approximate: 3 % either way.
  ['scrollFast', 'scrollSlow'],
  // A pass is the strip alone, and its end joins its start.
  'scrollJoinsEnds',
  // A picture that is no wider than the scroll box does not scroll.
  'narrowStripFails',
  // A BMP box loses its layout when it is deselected (AN 4-3-2).
  'forgetsBox',
  // Plain writes are lost while a box is selected (AN 4-2-2, 4-3-2). Public drivers show that they are not.
  'boxBlocksWrites',
  // No part of data memory can be written while a scroll runs (AN 3-2-2).
  'locksMemory',
  // Bytes that come within 10 ms of a clear or a box transfer are lost (AN 3-1-2).
  'slowCopies',
  // Bytes that come during the start-up screen are lost (specification 5-1).
  'ignoresAtStartUp',
  // Switching the tube's supply on clears the clock's setting (AN 4-1-10).
  'powerClearsClock',
] as const;

export type Quirk = Extract<(typeof QUIRKS)[number], string> | 'scrollFast' | 'scrollSlow';
