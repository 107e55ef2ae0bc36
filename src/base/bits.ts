// Arithmetic on the bits of a 32-bit number.

export function countBits(bits: number): number {
  let count = 0;
  for (let left = bits; left; left &= left - 1) count++;
  return count;
}
