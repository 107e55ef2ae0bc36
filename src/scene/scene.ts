// What the flows want on the screen. From the bottom: still drawing and layers in the order they came, then overlays
// such as a menu, then notices.
import { BudgetError, toError } from '../base/errors';
import { LIMITS, MEGABYTE } from '../base/limits';
import { earliest } from '../base/time';
import type { Bitmap } from '../graphics/bitmap';
import { boxOf, contains, intersection, isEmpty, overlaps, type Box, type Size } from '../graphics/box';
import { Canvas } from './canvas';
import type { Layer, LayerView } from './layer';
import type { HardwareFeature } from './hardware-features';
import { NoticeQueue } from './notices';

/** Identifies what one node shows in one place, so that the node's next content replaces it. */
export interface Slot {
  /** The node's id. */
  readonly owner: string;
  readonly place?: string;
}

export interface SceneView {
  readonly dots: Bitmap;
  /** What the module may show in place of those dots: first what it shows already, then top to bottom. */
  readonly offers: readonly HardwareFeature[];
  readonly nextChange?: number;
  /** Present while a notice shows. */
  readonly notice?: 'lit' | 'dark';
  readonly hasOverlay?: boolean;
}

/** Why a layer cannot be seen, and the id of the node that is the cause. */
export interface Cover {
  readonly kind: 'covered' | 'partly covered' | 'cleared';
  readonly by?: string;
}

export interface SceneListener {
  /** Something was drawn in a box, even if its dots are the same as before. */
  touched(box: Box): void;
  /** A notice may have been removed. */
  uncovered?(): void;
  failed(error: Error): void;
}

interface Entry {
  readonly owner: string;
  readonly layer: Layer;
  readonly z: number;
  /** Survives being completely covered by still drawing, which ends any other layer. */
  readonly persistent: boolean;
  /** Lies above all that is not an overlay, and is not ended by `clear`. */
  readonly overlay: boolean;
  onModule?: boolean;
  /** Its last view showed nothing. */
  isEmpty?: boolean;
}

// A message may choose its own position, so the list needs a bound. Past it, the oldest goes.
const MAX_LAYERS = 64;

/** Added to an overlay's z. No count of drawings gets this high. */
const OVERLAY_Z = 2 ** 52;

/** Layers leave some of the budget to notices. */
const MAX_LAYER_BYTES = LIMITS.keptBytes - MEGABYTE;

const bytesOf = ({ bytes, box }: Layer): number => bytes ?? box.width * box.height;
const keyOf = (slot: Slot): string => `${slot.owner} ${slot.place ?? ''}`;

export class Scene {
  readonly notices = new NoticeQueue(
    () => this.listener?.uncovered?.(),
    (bytes) => this.checkRoom(bytes, LIMITS.keptBytes),
  );
  readonly box: Box;
  listener: SceneListener | undefined;
  private readonly canvas: Canvas;
  /** Oldest first. */
  private readonly layers = new Map<string, Entry>();
  /** For each persistent layer that `clear` has ended, the node that cleared it. */
  private readonly clearedBy = new Map<string, string | undefined>();
  private topZ = 0;

  constructor(size: Size) {
    this.box = boxOf(size);
    this.canvas = new Canvas(size);
  }

  get hasOverlay(): boolean {
    return [...this.layers.values()].some(({ overlay }) => overlay);
  }

  /** Draws on top, in place of what the slot had. Drawing that has no slot names its `owner`. */
  paint(
    box: Box,
    dots: Bitmap,
    { slot, owner, mask }: { slot?: Slot; owner?: string; mask?: Bitmap } = {},
  ): void {
    if (slot) this.remove(slot);
    this.canvas.paint(box, dots, ++this.topZ, slot?.owner ?? owner, mask);
    if (slot) this.canvas.name(keyOf(slot), box, this.topZ);
    this.endLayers(
      (entry) => !entry.persistent && overlaps(entry.layer.box, box) && this.isPaintedOver(entry),
    );
    this.listener?.touched(box);
  }

  /** Darkens a box and ends every layer that reaches into it. */
  clear(box: Box, by?: string): void {
    const ends = ({ layer, overlay }: Entry): boolean => !overlay && overlaps(layer.box, box);
    for (const [key, entry] of this.layers) if (entry.persistent && ends(entry)) this.clearedBy.set(key, by);
    this.endLayers(ends);
    this.canvas.clear(box);
    this.listener?.touched(box);
  }

  /** Starts a layer on top, in place of what the slot had. With `keepPlace`, it takes a running layer's place in the stack. */
  start(slot: Slot, layer: Layer, { persistent = false, keepPlace = false, overlay = false } = {}): void {
    if (!persistent && !overlay) this.makeRoom(layer, this.layers.get(keyOf(slot)));
    const old = keepPlace ? this.layers.get(keyOf(slot)) : undefined;
    if (old) this.listener?.touched(old.layer.box);
    else this.remove(slot);
    const onModule = old?.layer === layer && old.onModule;
    this.layers.set(keyOf(slot), {
      owner: slot.owner,
      layer,
      persistent: persistent || overlay,
      overlay,
      onModule,
      z: old?.z ?? ++this.topZ + (overlay ? OVERLAY_Z : 0),
    });
    if (this.layers.size > MAX_LAYERS) {
      const oldest = [...this.layers.values()].find((entry) => !entry.persistent);
      this.endLayers((entry) => entry === oldest);
    }
    this.listener?.touched(layer.box);
  }

  layerIn(slot: Slot): Layer | undefined {
    return this.layers.get(keyOf(slot))?.layer;
  }

  /** Removes what a slot shows. */
  remove(slot: Slot): void {
    const key = keyOf(slot);
    const box = this.layers.get(key)?.layer.box ?? this.canvas.undo(key);
    this.layers.delete(key);
    this.clearedBy.delete(key);
    if (box) this.listener?.touched(box);
  }

  /** A layer that has `still` dots stays on the screen, as still drawing. */
  endLayers(unwanted: (entry: Entry) => boolean): void {
    for (const [key, entry] of this.layers) {
      if (!unwanted(entry)) continue;
      const { box, still } = entry.layer;
      this.layers.delete(key);
      if (still) {
        this.canvas.paintUnder(box, still, entry.z, entry.owner);
        this.canvas.name(key, box, entry.z);
      }
      this.listener?.touched(box);
    }
  }

  /** Ends a node's layers and notices. */
  stopOwner(id: string, now: number): void {
    this.endLayers(({ owner }) => owner === id);
    this.notices.remove(({ owner }) => owner === id, now);
  }

  /** Removes all that a node shows, its still drawing too. */
  removeOwner(id: string, now: number): void {
    this.stopOwner(id, now);
    this.remove({ owner: id });
    const box = this.canvas.erase(id);
    if (box) this.listener?.touched(box);
  }

  /** What hides a persistent layer, such as a panel or a clock; undefined if all of it shows. */
  coverOf(slot: Slot): Cover | undefined {
    const key = keyOf(slot);
    const entry = this.layers.get(key);
    if (!entry) return this.clearedBy.has(key) ? { kind: 'cleared', by: this.clearedBy.get(key) } : undefined;
    if (this.notices.first) return { kind: 'covered', by: this.notices.first.owner };
    const box = intersection(entry.layer.box, this.box);
    const above = this.topFirst().filter(
      ({ z, layer, isEmpty }) => z > entry.z && !isEmpty && overlaps(layer.box, box),
    );
    const whole = above.find(({ layer }) => contains(layer.box, box));
    if (whole) return { kind: 'covered', by: whole.owner };
    const drawn = this.canvas.countAbove(box, entry.z);
    if (drawn === 0) return above.length > 0 ? { kind: 'partly covered', by: above[0].owner } : undefined;
    return {
      kind: drawn === box.width * box.height ? 'covered' : 'partly covered',
      by: this.canvas.topOwner(box),
    };
  }

  /** Darkens all still drawing and leaves the layers. */
  clearDrawing(): void {
    this.canvas.clear(this.box);
    this.listener?.touched(this.box);
  }

  layerBoxes(): Box[] {
    return Array.from(this.layers.values(), ({ layer }) => layer.box);
  }

  view(now: number): SceneView {
    const notice = this.notices.view(now);
    if (notice) {
      for (const { layer } of this.layers.values()) layer.covered?.(now);
      const { dots, nextChange, dark } = notice;
      return { dots, offers: [], nextChange, notice: dark ? 'dark' : 'lit' };
    }
    const visible: { entry: Entry; view: LayerView }[] = [];
    const offers: HardwareFeature[] = [];
    let nextChange: number | undefined;
    for (const entry of this.topFirst()) {
      const { box, feature } = entry.layer;
      const above = visible.map((one) => one.entry.layer.box);
      if (above.some((other) => contains(other, box)) || this.isPaintedOver(entry)) {
        if (visible[0]?.entry.overlay) entry.layer.covered?.(now);
        continue;
      }
      const offered =
        feature &&
        !above.some((other) => overlaps(other, feature.box)) &&
        this.isUncovered(entry, feature.box);
      if (!offered) this.setOnModule(entry, false, now);
      const view = this.viewOf(entry, now);
      entry.isEmpty = view?.isEmpty;
      nextChange = earliest(nextChange, view?.nextChange);
      if (view && !view.isEmpty) visible.push({ entry, view });
      if (view && offered) offers.splice(entry.onModule ? 0 : offers.length, 0, feature);
    }
    const dots = this.canvas.picture.clone();
    for (const { entry, view } of visible.reverse())
      this.canvas.underlay(dots, entry.layer.box, view.dots, entry.z);
    return { dots, offers, nextChange, hasOverlay: visible.at(-1)?.entry.overlay };
  }

  /** The last view has reached the screen, with these parts shown by the module itself. True if that list changed. */
  shown(features: readonly HardwareFeature[], now: number): boolean {
    this.notices.shown(now);
    const runs = ({ layer }: Entry): boolean => features.some((feature) => feature === layer.feature);
    return [...this.layers.values()].filter((entry) => this.setOnModule(entry, runs(entry), now)).length > 0;
  }

  /** Throws if the layers and notices cannot keep this many more bytes. */
  checkRoom(bytes: number, limit = MAX_LAYER_BYTES): void {
    if (bytes <= 0 || this.keptBytes() + bytes <= limit) return;
    throw new BudgetError(
      `the animations, scrolls, notices and panels of this display have used up their ${LIMITS.keptBytes / MEGABYTE} MB; ` +
        'clear some of them, or use fewer frames, smaller pictures or a smaller box',
    );
  }

  /** Ends layers that later ones hide, if the new one would not fit in the budget otherwise. Throws if it still does not. */
  private makeRoom(layer: Layer, replaced: Entry | undefined): void {
    const needed = bytesOf(layer) - (replaced ? bytesOf(replaced.layer) : 0);
    if (this.keptBytes() + needed <= MAX_LAYER_BYTES) return;
    const others = this.topFirst().filter((entry) => entry !== replaced && !entry.overlay);
    const boxes = [layer.box, ...others.map((entry) => entry.layer.box)];
    const hidden = others.filter(
      ({ layer: { box }, persistent }, index) =>
        !persistent &&
        boxes.slice(0, index + 1).some((above) => contains(above, intersection(box, this.box))),
    );
    this.checkRoom(hidden.reduce((rest, entry) => rest - bytesOf(entry.layer), needed));
    this.endLayers((entry) => hidden.includes(entry) && this.keptBytes() + needed > MAX_LAYER_BYTES);
  }

  private keptBytes(): number {
    return [...this.layers.values()].reduce((sum, { layer }) => sum + bytesOf(layer), this.notices.bytes);
  }

  private topFirst(): Entry[] {
    return [...this.layers.values()].sort((a, b) => b.z - a.z);
  }

  private setOnModule(entry: Entry, running: boolean, now: number): boolean {
    if (running === (entry.onModule ?? false)) return false;
    entry.onModule = running;
    entry.layer.moduleRuns?.(running, now);
    return true;
  }

  private viewOf(entry: Entry, now: number): LayerView | undefined {
    try {
      const view = entry.layer.view(now);
      if (view) return view;
    } catch (error) {
      this.listener?.failed(toError(error));
    }
    this.endLayers((other) => other === entry);
    return undefined;
  }

  private isPaintedOver({ layer, z }: Entry): boolean {
    const box = intersection(layer.box, this.box);
    return isEmpty(box) || this.canvas.countAbove(box, z) === box.width * box.height;
  }

  private isUncovered(entry: Entry, box: Box): boolean {
    return contains(this.box, box) && this.canvas.countAbove(box, entry.z) === 0;
  }
}
