// Reads a command's parameters, and cancels the command at one that is out of range.
import { readLittleEndian, type Parse } from '../../kit/byte-parser';

/** Ends a command at a byte that it cannot take. The bytes after it are read as text and commands. */
export class Cancelled extends Error {}

export function checked(name: string, value: number, min: number, max: number): number {
  if (value < min || value > max) throw new Cancelled(`${name} is ${value}, outside ${min} to ${max}`);
  return value;
}

export function* readByte(name: string, min: number, max: number): Parse<number> {
  return checked(name, yield, min, max);
}

export function* readWord(name: string, min: number, max: number): Parse<number> {
  return checked(name, yield* readLittleEndian(), min, max);
}

export function* readFlag(name: string): Parse<boolean> {
  return checked(name, yield, 0, 1) === 1;
}
