// What the datasheets leave open, each as a switch that gives the reading which is hardest on a driver.
import type { Gu7000Variant } from '../variants';

const OF_ALL = [
  /** Bytes are ignored while the module starts. */
  'slowStart',
  /** "Initialise" leaves the tube's power off. Noritake's library says that it switches it on. */
  'staysOff',
  /** A character takes twice as long as the same dots as an image. */
  'slowText',
  /** A character is defined or deleted only while user characters are enabled, as Noritake's library says. */
  'enableBeforeDefine',
] as const;

const OF_DOT_UNIT_COMMANDS = [
  /** A copy takes 19 µs a dot, not 3. */
  'slowCopies',
  /** Dot-unit image data takes three times as long as whole rows. */
  'slowDotData',
  /** A dot-unit command leaves the cursor at its right edge. */
  'movesCursor',
  /** The unused bits at the bottom of a dot-unit image are drawn too. */
  'drawsPadding',
  /** Reverse does not apply to a copy. */
  'copyIgnoresReverse',
] as const;

/** A plain module from before firmware F100, which has no cursor display and no window shortcuts. */
const OF_PLAIN = ['oldFirmware'] as const;

/** The default settings cannot be right under these, so they are not among a model's `quirks`. */
type Mishap =
  /** A plain module has been given the name of a B version. It takes `optimize: false`, or its own name. */
  | 'plainModule'
  /** Two stray clock pulses shift every byte of a synchronous link. Only a reset mends that. */
  | 'strayClock';

export type Quirk = (typeof OF_ALL | typeof OF_DOT_UNIT_COMMANDS | typeof OF_PLAIN)[number] | Mishap;

export const sharedQuirks = ({ isB }: Gu7000Variant): Quirk[] => [
  ...OF_ALL,
  ...(isB ? OF_DOT_UNIT_COMMANDS : []),
];

export const quirksOf = (variant: Gu7000Variant): Quirk[] => [
  ...sharedQuirks(variant),
  ...(variant.isB ? [] : OF_PLAIN),
];
