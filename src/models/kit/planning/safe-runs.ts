// Splits picture data so that it never spells a harmful command.
export interface RunRules {
  readonly maxLength: number;
  /** True for two bytes that must never follow each other, because a module that is out of sync would obey them. */
  isForbidden(first: number, second: number): boolean;
  /** The last byte of the header of a write of this length, which meets its first data byte. */
  headerEnd?(length: number): number;
}

/** Cuts picture data into the fewest runs, one for each write, that hold no forbidden pair. */
export function safeRuns(data: Uint8Array, rules: RunRules): { start: number; end: number }[] {
  const runs = [];
  for (let start = 0; start < data.length;) {
    const limit = Math.min(data.length, start + rules.maxLength);
    let end = start + 1;
    while (end < limit && !rules.isForbidden(data[end - 1], data[end])) end++;
    while (end > start + 1 && rules.headerEnd && rules.isForbidden(rules.headerEnd(end - start), data[start]))
      end--;
    runs.push({ start, end });
    start = end;
  }
  return runs;
}
