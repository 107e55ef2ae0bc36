// Draws a screen in the browser, for the sidebar and the previews.
import type { Size } from '../graphics/box';
import type { PackedScreen } from '../node-red/admin/route';
import { clamp } from './clamp';
import './preview-canvas.css';

const PHOSPHOR = 'rgb(100 245 195)';
const GLOW = 'rgb(0 225 190)';
const UNLIT = 'rgb(9 24 23)';
/** The pitch (pixels per dot) from which a gap is drawn between dots. */
const MIN_PITCH_FOR_GAP = 3;
const MAX_PITCH = 6;
const MIN_FILL = 0.7;

function contextOf(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  Object.assign(canvas, { width, height });
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}

/** The lit dots in one colour, a pixel each. */
function litDots({ width, height, dots }: PackedScreen, colour: string): HTMLCanvasElement {
  const context = contextOf(document.createElement('canvas'), width, height);
  const image = context.createImageData(width, height);
  const bytes = atob(dots);
  const rows = Math.ceil(height / 8);
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      if (bytes.charCodeAt(x * rows + (y >> 3)) & (0x80 >> (y & 7)))
        image.data[(y * width + x) * 4 + 3] = 255;
    }
  }
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = colour;
  context.fillRect(0, 0, width, height);
  return context.canvas;
}

/** Draws a screen in the colours of a VFD, with `pitch` pixels per dot. */
export function paintScreen(canvas: HTMLCanvasElement, screen: PackedScreen, pitch: number): void {
  const [width, height] = [screen.width * pitch, screen.height * pitch];
  const context = contextOf(canvas, width, height);
  // Gamma correction.
  const light = (screen.brightness / 100) ** 0.45;
  context.fillStyle = UNLIT;
  context.fillRect(0, 0, width, height);
  context.imageSmoothingEnabled = false;
  context.globalAlpha = light;
  context.drawImage(litDots(screen, PHOSPHOR), 0, 0, width, height);

  if (pitch >= MIN_PITCH_FOR_GAP) {
    const gap = Math.max(1, Math.round(pitch / 6));
    context.globalAlpha = Math.min(0.85, pitch / 7);
    context.fillStyle = '#000';
    for (let x = pitch - gap; x < width; x += pitch) context.fillRect(x, 0, gap, height);
    for (let y = pitch - gap; y < height; y += pitch) context.fillRect(0, y, width, gap);
  }

  // Smooth scaling stands in for a blur filter, which not every browser has.
  const glow = litDots(screen, GLOW);
  const haze = contextOf(document.createElement('canvas'), screen.width >> 1, screen.height >> 1);
  haze.drawImage(glow, 0, 0, haze.canvas.width, haze.canvas.height);
  context.imageSmoothingEnabled = true;
  context.globalCompositeOperation = 'lighter';
  context.globalAlpha = light * 0.14;
  for (const source of [glow, haze.canvas]) context.drawImage(source, 0, 0, width, height);
}

/** The CSS width at which a screen is no taller than `maxHeight`, with a whole number of pixels per dot. */
export function widthFor({ width, height }: Size, maxHeight: number): number {
  return width * clamp(Math.floor(maxHeight / height), 1, MAX_PITCH);
}

/** A canvas as wide as its parent, with the screen's aspect ratio. */
export class PreviewCanvas {
  readonly element = document.createElement('canvas');
  private screen: PackedScreen | undefined;
  private pitch = 1;

  constructor() {
    this.element.className = 'vfd-preview-canvas';
    this.element.setAttribute('role', 'img');
    contextOf(this.element, 256, 64);
    new ResizeObserver(() => requestAnimationFrame(() => this.fit() && this.paint())).observe(this.element);
  }

  show(screen: PackedScreen): void {
    this.screen = screen;
    this.fit();
    this.paint();
  }

  /** Narrows the canvas slightly if that gives each dot a whole number of device pixels. `room` is in CSS pixels. */
  sharpenWithin(room: number): void {
    if (!this.screen) return;
    const step = this.screen.width / devicePixelRatio;
    const sharp = Math.floor(room / step) * step;
    this.element.style.width = sharp >= room * MIN_FILL ? `${sharp}px` : '';
  }

  /** Rounds the pitch up and lets the browser scale down, so that all dots are equal. True if it changed. */
  private fit(): boolean {
    const before = this.pitch;
    const pixels = this.element.clientWidth * devicePixelRatio;
    if (this.screen && pixels > 0) this.pitch = Math.max(1, Math.ceil(pixels / this.screen.width - 0.01));
    return this.pitch !== before;
  }

  private paint(): void {
    if (this.screen) paintScreen(this.element, this.screen, this.pitch);
  }
}
