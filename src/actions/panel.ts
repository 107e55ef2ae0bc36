// What the vfd-panel node does: it feeds messages to its panel, keeps the panel in the scene, and saves its values.
import { isDeepStrictEqual } from 'node:util';
import { monotonicNow } from '../base/time';
import { readBoolean } from '../base/values';
import { sameBox } from '../graphics/box';
import { field, flag, text, type Values } from '../options/fields';
import { PANEL_OPTIONS, TILE_STYLE, type TileStyle } from '../panel/options';
import { Panel } from '../panel/panel';
import { MAX_LABEL } from '../panel/reading/reading';
import { SavedValues } from '../panel/saved';
import { ValueStore, type Known } from '../panel/values';
import type { Scene, Slot } from '../scene/scene';
import { defineAction, DOES_NOT_WAKE, type ActionContext, type Handler, type Message } from './action';
import { BOX_OPTIONS, boxOn } from './placement';

const OPTIONS = {
  ...BOX_OPTIONS,
  ...PANEL_OPTIONS,
  page: text(MAX_LABEL).optional(),
  pin: field({ kind: 'other', accepts: 'true, false or toggle' }, (value) =>
    typeof value === 'string' && value.trim().toLowerCase() === 'toggle' ? 'toggle' : readBoolean(value),
  ).optional(),
  reset: flag().optional(),
  ...DOES_NOT_WAKE,
};

type Options = Values<typeof OPTIONS>;

const LAYOUT_OPTIONS = Object.keys(PANEL_OPTIONS).filter((name) => !(name in TILE_STYLE.shape));

/** By node id, the options of panels that vfd-clear had hidden at a deploy. They stay hidden if their options are unchanged. */
const clearedPanels = new WeakMap<Scene, Map<string, Options>>();

function pick(options: Record<string, unknown>, names: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

export class PanelHandler implements Handler<Options> {
  private readonly slot: Slot;
  private readonly saved: SavedValues;
  private values = new ValueStore();
  private panel: Panel;

  constructor(
    private readonly context: ActionContext,
    private readonly configured: Options,
  ) {
    this.slot = { owner: context.id };
    this.saved = new SavedValues(context.memory, (warning) => context.warn(warning));
    this.panel = this.newPanel(configured);
  }

  async start(): Promise<void> {
    const { scene } = this.context.display;
    this.values = new ValueStore(await this.saved.load(), (warning) => this.context.warn(warning));
    const running = scene.layerIn(this.slot);
    this.panel = this.newPanel(this.configured, running instanceof Panel ? running : undefined);
    const cleared = clearedPanels.get(scene);
    if (!isDeepStrictEqual(cleared?.get(this.context.id), this.configured)) this.show();
    cleared?.delete(this.context.id);
  }

  input(msg: Message, options: Options): void {
    const panel = this.panelFor(options);
    const { page, pin, reset } = options;
    panel.receive(msg, { page, pin, reset, style: this.ownStyle(options) }, monotonicNow());
    this.panel = panel;
    this.show();
    this.saved.saveSoon(() => this.values.toSave);
  }

  async close(removed: boolean): Promise<void> {
    const { scene } = this.context.display;
    if (!removed && !scene.layerIn(this.slot) && this.panel.pages(monotonicNow()).length > 0) {
      const cleared = clearedPanels.get(scene) ?? new Map<string, Options>();
      clearedPanels.set(scene, cleared.set(this.context.id, this.configured));
    }
    await this.saved.flush();
  }

  /** For `previewPage`. */
  get known(): Known {
    return this.values.known;
  }

  private show(): void {
    this.context.display.scene.start(this.slot, this.panel, { persistent: true, keepPlace: true });
  }

  private newPanel(options: Options, before?: Panel): Panel {
    const box = boxOn(this.context.display.model, options);
    return new Panel(box, { ...this.configured, ...pick(options, LAYOUT_OPTIONS) }, this.values, before);
  }

  private panelFor(options: Options): Panel {
    const { panel } = this;
    const same =
      sameBox(panel.box, boxOn(this.context.display.model, options)) &&
      isDeepStrictEqual(pick(panel.options, LAYOUT_OPTIONS), pick(options, LAYOUT_OPTIONS));
    return same ? panel : this.newPanel(options, panel);
  }

  /** What `msg.vfd` sets of the look of this message's tiles. */
  private ownStyle(options: Options): TileStyle {
    const names = TILE_STYLE.names as (keyof TileStyle)[];
    return pick(
      options,
      names.filter((name) => options[name] !== undefined && options[name] !== this.configured[name]),
    );
  }
}

export const panelAction = defineAction({
  options: OPTIONS,
  create: (context, configured) => new PanelHandler(context, configured),
});
