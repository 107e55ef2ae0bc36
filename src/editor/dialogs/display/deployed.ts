// The part of the display's dialog that shows the running display: its state, its problem and its screen.
import type { DisplayView } from '../../../node-red/admin/sidebar-view';
import { PreviewCanvas } from '../../preview-canvas';
import { followFeed } from '../../sidebar/feed';
import { t as sidebarText } from '../../sidebar/i18n';
import { setText } from '../kit/controls';
import { type Form } from '../kit';

class DeployedPart {
  private readonly state = $('<span class="vfd-card-state" role="status">');
  private readonly link = $('<span class="vfd-deployed-link">');
  private readonly cause = $('<strong>');
  private readonly cure = $('<div>');
  private readonly problem = $('<div class="vfd-note" role="status">');
  private readonly screen = new PreviewCanvas();
  private readonly bezel = $('<div class="vfd-bezel">').append(this.screen.element);
  readonly element = $('<section class="vfd-deployed">');
  view: DisplayView | undefined;

  constructor(private readonly form: Form) {
    this.screen.element.setAttribute('aria-label', form.t('deployed.screen'));
    this.element
      .attr('aria-label', form.t('deployed.title'))
      .append(
        $('<header>').append(this.state, this.link),
        this.problem.append(this.cause, this.cure),
        this.bezel,
      );
    this.showNothing('');
  }

  show(view: DisplayView): void {
    const { state, running } = view;
    this.view = view;
    this.element.attr('data-state', state.name);
    setText(this.state, sidebarText(`state.${state.name}`));
    const link =
      running && `${running.model} · ${sidebarText(`link.${running.connection}`)} ${running.place}`;
    setText(this.link, link ? this.form.t('deployed.as', { link: link.trim() }) : '');
    this.problem.toggleClass('vfd-hidden', !('cause' in state));
    if ('cause' in state) {
      setText(this.cause, state.cause);
      setText(this.cure, state.name === 'refused' ? sidebarText('refusedCure') : state.cure);
    }
    this.bezel.toggleClass('vfd-hidden', state.name !== 'connected');
    if (running?.screen) this.screen.show(running.screen);
    this.screen.sharpenWithin(this.bezel.width() ?? 0);
  }

  showNothing(state: string, reason = ''): void {
    this.view = undefined;
    this.element.removeAttr('data-state');
    setText(this.state, state);
    setText(this.link, reason);
    this.problem.add(this.bezel).addClass('vfd-hidden');
  }
}

/** Follows the deployed display for as long as the dialog is open. The result gives its id while it runs. */
export function deployedPart(form: Form, { id }: EditorNode): () => string | undefined {
  const part = new DeployedPart(form);
  form.add(part.element);
  let displays: DisplayView[] = [];
  void followFeed(
    {
      subscriptions: () =>
        Object.fromEntries(displays.map((view) => [view.id, { stamp: view.running?.stamp }])),
      show(all) {
        displays = all;
        // In a subflow, the instance's id comes before the display's.
        const view = all.find((one) => one.id === id || one.id.endsWith(`-${id}`));
        if (view) part.show(view);
        else part.showNothing(form.t('deployed.not'), form.t('deployed.notYet'));
      },
      lost: (reason) => part.showNothing(form.t('deployed.unknown'), sidebarText(reason)),
    },
    form.closed,
  );
  return () => part.view?.running && part.view.id;
}
