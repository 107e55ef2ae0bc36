// Draws a line or bar chart.
import { Bitmap } from '../bitmap';
import type { Size } from '../box';
import { fractionOf } from './scale';

export interface Series {
  /** Oldest first. Anything but a finite number leaves a gap. */
  readonly values: readonly (number | null)[];
  /** The ends of the scale; those of the values if absent. Bars then start from 0. */
  readonly min?: number;
  readonly max?: number;
  readonly style: 'line' | 'bar';
}

type Samples = readonly (number | undefined)[];
type RowOf = (value: number) => number;

const MIN_SHADED = 10;
const SHADING_PITCH = 3;

/** At most `count` samples, each the mean of the values it stands for. */
function condense(values: Series['values'], count: number): Samples {
  const length = Math.min(count, values.length);
  return Array.from({ length }, (_, index) => {
    const from = Math.floor((index * values.length) / length);
    const to = Math.floor(((index + 1) * values.length) / length);
    const known = values.slice(from, to).filter((value): value is number => Number.isFinite(value));
    return known.length > 0 ? known.reduce((mean, value) => mean + value / known.length, 0) : undefined;
  });
}

function rowFinder(samples: Samples, series: Series, height: number): RowOf {
  const known = samples.filter((sample) => sample !== undefined);
  if (series.style === 'bar') known.push(0);
  const min = series.min ?? Math.min(...known, series.max ?? Infinity);
  const max = series.max ?? Math.max(...known, min);
  if (min === max) return () => (series.style === 'bar' ? height - 1 : height >> 1);
  return (value) => Math.round((1 - fractionOf({ value, min, max })) * (height - 1));
}

function fillColumns(chart: Bitmap, left: number, width: number, row: number, otherRow: number): void {
  chart.fill(1, { left, width, top: Math.min(row, otherRow), height: Math.abs(row - otherRow) + 1 });
}

function drawBars(chart: Bitmap, samples: Samples, rowOf: RowOf): void {
  const pitch = Math.floor((chart.width + 1) / samples.length);
  const gap = Math.max(1, Math.floor(pitch / 5));
  const left = (chart.width + gap - pitch * samples.length) >> 1;
  samples.forEach((sample, index) => {
    if (sample !== undefined) fillColumns(chart, left + index * pitch, pitch - gap, rowOf(sample), rowOf(0));
  });
}

/** The line's value in column `x`, between the two samples around it. */
function valueAt(samples: Samples, x: number, width: number): number | undefined {
  const position = (x * (samples.length - 1)) / Math.max(1, width - 1);
  const before = samples[Math.floor(position)];
  const after = samples[Math.ceil(position)];
  if (before === undefined || after === undefined) return samples[Math.round(position)];
  return before * (1 - (position % 1)) + after * (position % 1);
}

function drawLine(chart: Bitmap, samples: Samples, rowOf: RowOf): void {
  let previous: number | undefined;
  for (let x = 0; x < chart.width; x++) {
    const value = valueAt(samples, x, chart.width);
    const row = value === undefined ? undefined : rowOf(value);
    if (row !== undefined) {
      const from = previous === undefined ? row : previous + Math.sign(row - previous);
      fillColumns(chart, x, 1, from, row);
      // Stripes look the same wherever they slide to, so a module can move the chart by itself.
      if (chart.height >= MIN_SHADED) {
        for (let y = chart.height - 1; y > Math.max(row, from) + 1; y -= SHADING_PITCH) chart.set(x, y);
      }
    }
    previous = row;
  }
}

/** Values spread over the box's width, as a line with shading under it or as bars. */
export function renderChart(size: Size, series: Series): Bitmap {
  const chart = Bitmap.ofSize(size);
  const bars = series.style === 'bar';
  const samples = condense(series.values, bars ? (size.width + 1) >> 1 : size.width);
  const rowOf = rowFinder(samples, series, size.height);
  const draw = bars ? drawBars : drawLine;
  draw(chart, samples, rowOf);
  return chart;
}
