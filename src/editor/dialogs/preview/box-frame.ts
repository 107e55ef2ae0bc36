// The frame of a node's box on its preview, which the pointer and the arrow keys move and resize.
import { boxOf, overlaps, type Box, type Size } from '../../../graphics/box';
import { addHandles, ARROWS, BOX_NAMES, handleAt, percentOf, type Handle } from '../../box-editing';
import { clamp } from '../../clamp';
import { followDrag } from '../../drag';
import { onKey } from '../../on-key';
import { isVariable, type Form } from '../kit';

const AXES = [
  { start: 'left', size: 'width' },
  { start: 'top', size: 'height' },
] as const;
/** Moves the whole box. */
const MOVE: Handle = [0, 0];

export class BoxFrame {
  readonly element = $('<div class="vfd-box vfd-hidden" role="application" tabindex="0">');
  private screen: Size = { width: 1, height: 1 };
  private drawn: Box | undefined;

  constructor(private readonly form: Form) {
    this.element.attr('aria-label', `${form.t('label.box')}. ${form.t('preview.boxHelp')}`);
    addHandles(this.element);
    this.element[0].addEventListener('pointerdown', (event) => this.drag(event));
    onKey(this.element[0], (event) => this.onKey(event));
  }

  /** `drawn` is where the last preview drew: text of a fixed size takes only the height that it needs. */
  show(screen: Size, drawn: Box | undefined, isWanted: boolean): void {
    [this.screen, this.drawn] = [screen, drawn];
    const isKnown = BOX_NAMES.every(
      (name) => !isVariable(this.form.values[name]) && !this.form.problem(name),
    );
    this.element.toggleClass('vfd-hidden', !isWanted || !isKnown);
    const box = { ...this.box() };
    for (const { start, size } of AXES) {
      const end = box[start] + box[size];
      box[start] = clamp(box[start], 0, screen[size] - 1);
      box[size] = clamp(end, box[start] + 1, screen[size]) - box[start];
    }
    this.element.css(percentOf(box, screen));
  }

  /** The key of the hint under the preview. */
  hintKey(): 'boxHelp' | 'boxOutside' | undefined {
    if (this.element.hasClass('vfd-hidden')) return undefined;
    return overlaps(this.box(), boxOf(this.screen)) ? 'boxHelp' : 'boxOutside';
  }

  private box(): Box {
    const [[left, width], [top, height]] = AXES.map(({ start, size }) => {
      const from = this.form.read<number>(start) ?? 0;
      const room = Math.max(1, this.screen[size] - from);
      const { drawn } = this;
      const fitsContent = drawn && drawn[start] + drawn[size] < this.screen[size];
      return [from, this.form.read<number>(size) ?? (fitsContent ? Math.min(drawn[size], room) : room)];
    });
    return { left, top, width, height };
  }

  /** The options that change. A box that only moves keeps an automatic size automatic. */
  private changes(box: Box, handle: Handle, distance: readonly number[]): Record<string, number> {
    const changes: Record<string, number> = {};
    for (const [axis, { start, size }] of AXES.entries()) {
      const [from, to, edge, step] = [box[start], box[start] + box[size], this.screen[size], distance[axis]];
      if (step === 0) continue;
      if (handle === MOVE) {
        const last = edge - (this.form.has(size) || to < edge ? box[size] : 1);
        changes[start] = clamp(from + step, Math.min(0, from, last), Math.max(0, from, last));
      } else if (handle[axis] > 0) {
        changes[size] = clamp(to + step, from + 1, Math.max(edge, to)) - from;
      } else if (handle[axis] < 0) {
        changes[start] = clamp(from + step, Math.min(0, from), to - 1);
        changes[size] = to - changes[start];
      }
    }
    return changes;
  }

  private onKey({ key, shiftKey }: KeyboardEvent): boolean {
    const step = ARROWS[key];
    if (step) this.form.set(this.changes(this.box(), shiftKey ? [1, 1] : MOVE, step));
    return step !== undefined;
  }

  private drag(start: PointerEvent): void {
    const handle = handleAt(start) ?? MOVE;
    const pitch = this.element.parent()[0].getBoundingClientRect().width / this.screen.width;
    const box = this.box();
    const before = Object.fromEntries(BOX_NAMES.map((name) => [name, this.form.values[name]]));
    followDrag(this.element[0], start, {
      move: (distance) => {
        const dots = distance.map((pixels) => Math.round(pixels / pitch));
        Object.assign(this.form.values, before);
        this.form.set(this.changes(box, handle, dots));
      },
    });
  }
}
