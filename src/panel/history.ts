// The past values that a chart shows.
/** A chart's values, oldest first. */
export interface History {
  readonly values: readonly (number | null)[];
  /** It came in one message, and is shown whole. */
  readonly whole?: boolean;
  /** For a history over time: the length of a step, the number of the last one, and how many values it averages. */
  readonly step?: { readonly ms: number; readonly number: number; readonly count: number };
}

/** One for each column of the widest display. */
export const MAX_VALUES = 256;
export const STEPS = 120;

/** A whole series as a history, thinned evenly if it is too long. */
export function historyOf(series: readonly (number | null)[]): History {
  const length = Math.min(series.length, MAX_VALUES);
  return {
    whole: true,
    values: Array.from(
      { length },
      (_, index) => series[Math.ceil(((index + 1) * series.length) / length) - 1],
    ),
  };
}

/** The history with one more value: appended, or with `minutes` above 0, averaged into its step of that time. */
export function withValue(
  history: History | undefined,
  value: number | null,
  at: number,
  minutes: number,
): History {
  if (minutes === 0) return { values: [...(history?.values.slice(1 - MAX_VALUES) ?? []), value] };
  const ms = Math.max(1, (minutes * 60_000) / STEPS);
  const number = Math.floor(at / ms);
  if (history?.step?.ms !== ms) return { values: [value], step: { ms, number, count: 1 } };

  const { values, step } = history;
  const last = values.at(-1) ?? null;
  if (number === step.number) {
    const count = last === null ? 1 : step.count + 1;
    const mean = last === null || value === null ? (value ?? last) : last + (value - last) / count;
    return { values: [...values.slice(0, -1), mean], step: { ms, number, count } };
  }
  // Many sensors report only changes, so a step with no message repeats the value before it.
  const silent = Array<number | null>(Math.min(Math.max(number - step.number - 1, 0), STEPS)).fill(last);
  return { values: [...values, ...silent, value].slice(-STEPS), step: { ms, number, count: 1 } };
}
