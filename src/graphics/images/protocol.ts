// The messages between Node-RED's process and the decoder's process.
import type { Bitmap } from '../bitmap';
import type { Size } from '../box';

export const FITS = ['contain', 'cover', 'stretch', 'none'] as const;
export const DITHERS = ['auto', 'none', 'floyd-steinberg', 'ordered'] as const;
export const ARRAY_LAYOUTS = ['auto', 'rows-msb', 'rows-lsb', 'pages', 'pages-msb'] as const;
export const MID_GREY = 128;
/** For a frame that states no usable time of its own. */
export const DEFAULT_FRAME_MS = 100;

export type Fit = (typeof FITS)[number] | 'own-size';
export type Dither = (typeof DITHERS)[number];

export type ArrayLayout = (typeof ARRAY_LAYOUTS)[number];

export interface Picture {
  frames: readonly { dots: Bitmap; durationMs: number }[];
  /** How often it plays; 0 is for ever. */
  loops: number;
  /** What the picture holds that could not be shown. */
  warnings?: string[];
}

export interface Job {
  size: Size;
  fit: Fit;
  dither: Dither;
  threshold?: number;
  arrayLayout?: ArrayLayout;
  invert: boolean;
  /** Whether the frames after the first are wanted. */
  animated: boolean;
}

/** The picture goes in pieces and its frames come singly, so that no one copy holds up the event loop. */
export type Request = { kind: 'piece'; piece: string | Uint8Array } | { kind: 'decode'; job: Job };

export type Reply =
  | { kind: 'frame'; width: number; height: number; dots: Uint8Array; durationMs: number }
  | { kind: 'done'; loops: number; warnings?: string[] }
  | { kind: 'failed'; message: string; badInput: boolean }
  /** The picture costs too much, and only ending the process stops the work on it. */
  | { kind: 'over-budget'; message: string }
  | { kind: 'idle' };
