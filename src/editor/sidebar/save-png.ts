import type { PackedScreen } from '../../node-red/admin/route';
import { paintScreen } from '../preview-canvas';

const PIXELS_PER_DOT = 6;

export function savePng(screen: PackedScreen, name: string): void {
  const canvas = document.createElement('canvas');
  paintScreen(canvas, screen, PIXELS_PER_DOT);
  const download = `${name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'vfd'}.png`;
  Object.assign(document.createElement('a'), { href: canvas.toDataURL('image/png'), download }).click();
}
