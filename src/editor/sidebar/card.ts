// One display in the sidebar: its screen, its state and its buttons.
import type { PackedScreen } from '../../node-red/admin/route';
import type { DisplayView, Subscription, RunningView } from '../../node-red/admin/sidebar-view';
import { post } from '../api';
import { paintScreen, PreviewCanvas } from '../preview-canvas';
import { Activity } from './activity';
import { Keys } from './keys';
import { setText } from '../dialogs/kit';
import { t } from './i18n';

const PNG_PIXELS_PER_DOT = 6;

/** Does something to a display. The feed shows the result. */
function act(what: 'plug' | 'key' | 'clear', body: object): void {
  // Node-RED would read a string as HTML.
  post(`sidebar/${what}`, body).catch((error: Error) => RED.notify($('<p>').text(error.message), 'error'));
}

function savePng(screen: PackedScreen, name: string): void {
  const canvas = document.createElement('canvas');
  paintScreen(canvas, screen, PNG_PIXELS_PER_DOT);
  const download = `${name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'vfd'}.png`;
  Object.assign(document.createElement('a'), { href: canvas.toDataURL('image/png'), download }).click();
}

export class Card {
  readonly element = $('<section class="vfd-card">');
  private readonly name = $('<h3>');
  private readonly state = $('<span class="vfd-card-state" role="status">');
  private readonly canvas = new PreviewCanvas();
  private readonly darkReason = $('<span class="vfd-card-dark">');
  private readonly bezel = $('<div class="vfd-bezel">').append(this.canvas.element, this.darkReason);
  private readonly cause = $('<strong>');
  private readonly cure = $('<div>');
  private readonly problem = $('<div class="vfd-card-problem">').append(this.cause, this.cure);
  private readonly link = $('<span class="vfd-card-link">');
  private readonly plug = $('<button type="button" class="red-ui-button red-ui-button-small">');
  private readonly clear = $('<button type="button" class="red-ui-button red-ui-button-small">');
  private readonly save = $('<button type="button" class="red-ui-button red-ui-button-small">');
  private readonly activity = new Activity();
  private readonly keys: Keys;
  private running: RunningView | undefined;
  private screen: PackedScreen | undefined;

  constructor(id: string) {
    this.keys = new Keys((code) => act('key', { id, code }));
    this.plug.on('click', () => act('plug', { id, plugged: !this.running?.plugged }));
    this.clear.text(t('clear')).attr('title', t('clearHint'));
    this.clear.on('click', () => act('clear', { id }));
    this.save.text(t('save')).attr('title', t('saveHint'));
    this.save.on('click', () => this.screen && savePng(this.screen, this.name.text()));
    this.element.append(
      $('<header>').append(this.name, this.state),
      this.bezel,
      $('<div class="vfd-card-row">').append(this.link, this.plug, this.clear, this.save),
      this.problem,
      this.keys.element,
      this.activity.element,
    );
  }

  get subscription(): Subscription {
    return { stamp: this.running?.stamp, details: this.activity.isOpen };
  }

  show({ name, state, running }: DisplayView): void {
    this.running = running;
    setText(this.name, name);
    setText(this.state, t(`state.${state.name}`));
    this.element.attr({ 'data-state': state.name, 'aria-label': name });
    this.problem.prop('hidden', !('cause' in state));
    if ('cause' in state) {
      setText(this.cause, state.cause);
      setText(this.cure, state.name === 'refused' ? t('refusedCure') : state.cure);
    }
    const mayAct = running?.plugged !== undefined && RED.user.hasPermission('vfd.write');
    this.plug.prop('hidden', !mayAct);
    this.clear.prop('hidden', !running || !RED.user.hasPermission('vfd.write'));
    this.keys.show(mayAct ? running.keypad : undefined, state.name === 'connected');
    for (const part of [this.bezel, this.link, this.save, this.activity.element])
      part.prop('hidden', !running);
    if (running) this.showRunning(running);
  }

  fit(): void {
    this.canvas.sharpenWithin(this.bezel.width() ?? 0);
  }

  private showRunning(running: RunningView): void {
    const { model, connection, place, plugged, screen, darkBecause } = running;
    setText(this.darkReason, darkBecause ? t(`dark.${darkBecause}`) : '');
    setText(this.link, `${model} · ${t(`link.${connection}`)} ${place}`.trim());
    setText(this.plug, t(plugged ? 'unplug' : 'plug'));
    this.activity.show(running);
    if (!screen) return;
    const resized = screen.width !== this.screen?.width;
    this.screen = screen;
    this.canvas.show(screen);
    this.canvas.element.setAttribute(
      'aria-label',
      t('screen', { brightness: Math.round(screen.brightness) }),
    );
    if (resized) this.fit();
  }
}
