// Behaviours that the datasheet leaves open. The emulator shows one only when a test switches it on.
export const QUIRKS = [
  /** An area that leaves the screen is ignored, and that and any other drawing off the screen is a fault. */
  'noClipping',
  /** There is no buffer: a byte that arrives while another still waits for the busy module is lost. */
  'losesBytesWhileBusy',
  /** The pen also applies to the commands that set or clear an area or a pixel. */
  'penAppliesToAreas',
  /** The write mode's cursor movement also applies to characters. */
  'movementAppliesToText',
  /** The EEPROM is unlocked after power-up. */
  'forgetsLock',
] as const;

export type HasQuirk = (quirk: (typeof QUIRKS)[number]) => boolean;
