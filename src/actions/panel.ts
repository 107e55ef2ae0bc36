// What the vfd-panel node does: it feeds messages to its panel, keeps the panel in the scene, and saves its values.
import { isDeepStrictEqual } from 'node:util';
import { toError, withoutRepeats } from '../base/errors';
import { monotonicNow } from '../base/time';
import { isBlank, isRecord, readBoolean, readBuffer } from '../base/values';
import { sameBox } from '../graphics/box';
import { FONT_FILE, loadFontFile } from '../graphics/fonts/font-file';
import { looksLikeImage } from '../graphics/images/source';
import { field, flag, text, type Values } from '../options/fields';
import { userFonts, type ValueFonts } from '../panel/drawing/faces';
import { Intake } from '../panel/intake';
import { PANEL_OPTIONS, TILE_STYLE, type TileStyle } from '../panel/options';
import { Panel } from '../panel/panel';
import { Pictures } from '../panel/pictures';
import { MAX_LABEL } from '../panel/reading/reading';
import { SavedValues } from '../panel/saved';
import { ValueStore, type Known } from '../panel/values';
import type { Scene, Slot } from '../scene/scene';
import {
  defineAction,
  DOES_NOT_WAKE,
  type ActionContext,
  type Handler,
  type Message,
  type Pending,
} from './action';
import { BOX_OPTIONS, boxOn } from './placement';

const OPTIONS = {
  ...BOX_OPTIONS,
  ...PANEL_OPTIONS,
  page: text(MAX_LABEL).optional(),
  pin: field({ kind: 'other', accepts: 'true, false or toggle' }, (value) =>
    typeof value === 'string' && value.trim().toLowerCase() === 'toggle' ? 'toggle' : readBoolean(value),
  ).optional(),
  reset: flag().optional(),
  describe: flag().optional(),
  fontFile: FONT_FILE.optional(),
  ...DOES_NOT_WAKE,
};

type Options = Values<typeof OPTIONS>;

const LAYOUT_OPTIONS = Object.keys(PANEL_OPTIONS).filter((name) => !(name in TILE_STYLE.shape));

/** A payload of this size is a picture, of which only the newest for each topic matters. */
const MIN_PICTURE_BYTES = 20_000;

/** By node id, the options of panels that vfd-clear had hidden at a deploy. They stay hidden if their options are unchanged. */
const clearedPanels = new WeakMap<Scene, Map<string, Options>>();

function pick(options: Record<string, unknown>, names: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

/** What `msg.vfd` sets of the look of this message's tiles. */
function ownStyle({ vfd }: Message, options: Options): TileStyle {
  return pick(
    options,
    TILE_STYLE.names.filter((name) => isRecord(vfd) && !isBlank(vfd[name])),
  );
}

export class PanelHandler implements Handler<Options> {
  /** The user's font, once it has loaded. */
  fonts?: ValueFonts;
  private readonly pictures: Pictures;
  private readonly intake: Intake;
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
    this.pictures = new Pictures(() => this.redraw(), withoutRepeats(context.warn));
    this.intake = new Intake(this.pictures);
    this.panel = this.newPanel(configured);
  }

  async start(): Promise<void> {
    const { scene } = this.context.display;
    this.values = new ValueStore(
      await this.saved.load(),
      (warning) => this.context.warn(warning),
      (bytes) => scene.checkRoom(bytes),
    );
    await this.loadFont();
    const running = scene.layerIn(this.slot);
    this.panel = this.newPanel(this.configured, running instanceof Panel ? running : undefined);
    const cleared = clearedPanels.get(scene);
    if (!isDeepStrictEqual(cleared?.get(this.context.id), this.configured)) this.show();
    cleared?.delete(this.context.id);
  }

  input(msg: Message, options: Options): void | Pending | Promise<void> {
    if (options.describe)
      return { finished: Promise.resolve({ payload: this.panel.describe(monotonicNow()) }) };
    const panel = this.panelFor(options);
    const { page, pin, reset } = options;
    return this.intake.take(panel, msg, { page, pin, reset, style: ownStyle(msg, options) }, () => {
      this.panel = panel;
      this.show();
      this.saved.saveSoon(() => this.values.toSave);
    });
  }

  async close(removed: boolean): Promise<void> {
    const { scene } = this.context.display;
    if (!removed && !scene.layerIn(this.slot) && this.panel.pages(monotonicNow()).length > 0) {
      const cleared = clearedPanels.get(scene) ?? new Map<string, Options>();
      clearedPanels.set(scene, cleared.set(this.context.id, this.configured));
    }
    await this.saved.flush();
  }

  /** For the designer. */
  get known(): Known {
    return this.values.known;
  }

  private show(): void {
    this.context.display.scene.start(this.slot, this.panel, { persistent: true, keepPlace: true });
  }

  private redraw(): void {
    if (this.context.display.scene.layerIn(this.slot) === this.panel) this.show();
  }

  /** A panel is worth showing in the built-in font, so a font that cannot be used is only a warning. */
  private async loadFont(): Promise<void> {
    const { fontFile } = this.configured;
    try {
      if (fontFile !== undefined) this.fonts = userFonts(await loadFontFile(fontFile));
    } catch (error) {
      this.context.warn(`${toError(error).message}. The panel uses its built-in font`);
    }
  }

  private newPanel(options: Options, before?: Panel): Panel {
    const box = boxOn(this.context.display.model, options);
    return new Panel(box, { ...this.configured, ...pick(options, LAYOUT_OPTIONS) }, this.values, {
      before,
      fonts: this.fonts,
      pictures: this.pictures,
    });
  }

  private panelFor(options: Options): Panel {
    const { panel } = this;
    const same =
      sameBox(panel.box, boxOn(this.context.display.model, options)) &&
      isDeepStrictEqual(pick(panel.options, LAYOUT_OPTIONS), pick(options, LAYOUT_OPTIONS));
    return same ? panel : this.newPanel(options, panel);
  }
}

export const panelAction = defineAction({
  options: OPTIONS,
  fixed: ['fontFile'],
  replaces: (_, { topic, payload, vfd }) =>
    typeof topic === 'string' &&
    isBlank(vfd) &&
    (readBuffer(payload)?.length ?? 0) >= MIN_PICTURE_BYTES &&
    looksLikeImage(payload)
      ? topic
      : undefined,
  create: (context, configured) => new PanelHandler(context, configured),
});
