// "Check my module": asks the owner, step by step, whether the module shows what it should, and ends with a report.
import { toError } from '../../../base/errors';
import type { CheckPlan, CheckProgress } from '../../../node-red/admin/module-check';
import { post } from '../../api';
import { PreviewCanvas } from '../../preview-canvas';
import { button, isVariable, type Form } from '../kit';

type Step = CheckPlan['steps'][number];

const inReport = (cure: Step['cure'] = {}): string => Object.entries(cure).flat().join(' ');

/** One check, from its first step to its report. It fills `element`, and empties it when it is closed. */
class CheckPanel {
  private readonly screen = new PreviewCanvas();
  private readonly bezel = $('<div class="vfd-bezel">').append(this.screen.element);
  private readonly title = $('<strong tabindex="-1">');
  private readonly text = $('<p aria-live="polite">');
  private readonly problem = $('<div class="vfd-note vfd-note-warning" role="status">');
  private readonly buttons = $('<div class="vfd-controls">');
  /** The report's line for each step so far. Reports are in English, because they are for the maintainers. */
  private readonly answers: string[] = [];
  /** The steps whose cure is in the form, and the one whose cure is being tried. */
  private readonly cured: Step[] = [];
  private trying: Step | undefined;
  private showing = 0;
  private polling = new AbortController();
  private progress: CheckProgress | undefined;

  constructor(
    private readonly form: Form,
    private readonly element: JQuery,
    private readonly plan: CheckPlan,
    private readonly isDeployed: boolean,
    private readonly onClose: () => void,
  ) {
    this.screen.element.setAttribute('aria-label', form.t('check.expected'));
    const stop = button(form.t('check.stop'), 'stop', () => this.finish());
    element
      .empty()
      .append($('<header>').append(this.title, stop), this.bezel, this.text, this.problem, this.buttons);
    form.closed.addEventListener('abort', () => this.end());
    this.ask();
    element[0].scrollIntoView({ block: 'center' });
  }

  private get step(): Step {
    return this.plan.steps[this.answers.length];
  }

  private ask(): void {
    const { t } = this.form;
    const { step, plan, answers } = this;
    const title = t(`check.steps.${step.name}.title`);
    this.title.text(t('check.step', { number: answers.length + 1, count: plan.steps.length, title }));
    const isUpsideDown = step.hasCommands && this.form.read('rotate') === 180;
    const sentences = [`steps.${step.name}.look`, ...(isUpsideDown ? ['upsideDown'] : []), 'question'];
    this.say(sentences.map((key) => t(`check.${key}`)).join(' '), [
      button(t('check.yes'), 'check', () => this.onYes()).addClass('vfd-answer'),
      button(t('check.no'), 'times', () => this.onNo()).addClass('vfd-answer'),
      button(t('check.again'), 'repeat', () => this.ask()),
      button(t('check.skip'), 'step-forward', () => this.answer('skipped')),
    ]);
    this.buttons.find('.vfd-answer').prop('disabled', true);
    void this.poll();
  }

  private say(text: string, buttons: JQuery[]): void {
    this.text.text(text);
    this.buttons.empty().append(buttons);
    // The button that had the focus is gone.
    this.title[0].focus({ preventScroll: true });
  }

  private onYes(): void {
    if (!this.trying) return this.answer('yes');
    this.applyCure();
    this.answer(`no, but yes with ${inReport(this.step.cure)}`);
  }

  private onNo(): void {
    const { form, step, trying } = this;
    const no = trying ? `no, also with ${inReport(step.cure)}` : 'no';
    const changes = Object.entries(step.cure ?? {}).filter(([name, value]) => form.read(name) !== value);
    const setting = changes
      .map(([name, value]) => `${form.label(name)}: ${this.valueLabel(name, value)}`)
      .join(', ');
    const tryCure = button(form.t('check.try', { setting }), 'wrench', () => {
      this.trying = step;
      this.ask();
    });
    const setCure = button(form.t('check.set', { setting }), 'wrench', () => {
      this.applyCure();
      this.answer(`no; set ${inReport(step.cure)}`);
    });
    this.say(trying ? form.t('check.noCure') : form.t(`check.steps.${step.name}.no`), [
      ...(changes.length === 0 || trying ? [] : [step.canTry ? tryCure : setCure]),
      button(form.t('check.next'), 'arrow-right', () => this.answer(no)),
    ]);
  }

  private valueLabel(name: string, value: unknown): string {
    return typeof value === 'boolean'
      ? this.form.t(`check.${value ? 'on' : 'off'}`)
      : this.form.choiceLabel(name, value);
  }

  private applyCure(): void {
    this.cured.push(this.step);
    this.form.set({ ...this.step.cure });
  }

  private answer(answer: string): void {
    const { problem } = this.progress ?? {};
    this.answers.push(`${this.step.name}: ${answer}${problem ? ` (${problem.split('. ')[0]})` : ''}`);
    this.trying = undefined;
    if (this.answers.length < this.plan.steps.length) this.ask();
    else this.finish();
  }

  /** Asks for the current step, and follows it until another is asked for. */
  private async poll(): Promise<void> {
    this.polling.abort();
    const { signal } = (this.polling = new AbortController());
    const cured = [...this.cured, this.trying].map((step) => step?.name);
    const request = { token: this.plan.token, step: this.answers.length, showing: ++this.showing, cured };
    try {
      for (let stamp = ''; ;) {
        const progress = await post<CheckProgress | { ended: true }>(
          'display/check/step',
          { ...request, stamp },
          signal,
        );
        if ('ended' in progress) return this.finish(this.form.t('check.ended'));
        ({ stamp } = this.progress = progress);
        this.showProgress(progress);
      }
    } catch (error) {
      if (!signal.aborted) this.finish(`${this.form.t('check.ended')} (${toError(error).message})`);
    }
  }

  private showProgress({ screen, isShown, problem = '' }: CheckProgress): void {
    this.screen.show(screen);
    this.screen.sharpenWithin(this.bezel.width() ?? 0);
    const mayBeHeld = problem && this.plan.isTemporary && this.isDeployed;
    const text = mayBeHeld ? `${problem}\n${this.form.t('check.deployFirst')}` : problem;
    if (this.problem.text() !== text) this.problem.text(text);
    this.buttons.find('.vfd-answer').prop('disabled', !isShown && !problem);
  }

  private end(): void {
    if (this.polling.signal.aborted) return;
    this.polling.abort();
    // If this request is lost, the runtime ends the check by itself.
    post('display/check/end', { token: this.plan.token }).catch(() => undefined);
  }

  private report(): string {
    const { firmware, replies } = this.progress ?? {};
    const reason =
      replies === undefined ? 'cannot be read' : replies ? 'not reported (the module replies)' : 'no reply';
    const unanswered = this.plan.steps.slice(this.answers.length).map(({ name }) => `${name}: not reached`);
    return [this.plan.heading, `Firmware: ${firmware ?? reason}`, ...this.answers, ...unanswered].join('\n');
  }

  private finish(interruption = ''): void {
    const { t } = this.form;
    this.end();
    const report = $('<textarea readonly>').attr({
      'aria-label': t('check.report'),
      rows: this.plan.steps.length + 4,
    });
    const copy = button(t('check.copy'), 'clipboard', () => {
      RED.clipboard.copyText(this.report());
      copy.children('span').text(t('check.copied'));
    });
    const isAllRight = this.plan.steps.every(({ name }, index) => this.answers[index] === `${name}: yes`);
    const remarks = [
      interruption,
      this.cured.length > 0 && t('check.changed'),
      this.progress?.replies === false && t('check.noReply'),
    ];
    this.problem.text(remarks.filter(Boolean).join('\n'));
    this.title.text(t(isAllRight ? 'check.allRight' : 'check.result'));
    this.element.children().detach();
    this.element.append(
      $('<header>').append(this.title),
      this.problem,
      this.text,
      report.val(this.report()),
      this.buttons,
    );
    this.say(t('check.share'), [copy, button(t('check.close'), 'times', this.onClose)]);
  }
}

/**
 * The button that starts a check, and the place where it runs. `deployedId` gives the id of the running display that
 * the dialog edits, if there is one.
 */
export function checkPart(form: Form, node: EditorNode, deployedId: () => string | undefined): void {
  const panel = $('<section class="vfd-check">').attr('aria-label', form.t('check.start'));
  const start = button(form.t('check.start'), 'stethoscope', () => void begin());
  let refusal = '';

  function close(): void {
    panel.empty();
    start.prop('disabled', false).trigger('focus');
  }

  async function begin(): Promise<void> {
    const id = deployedId();
    // Only a deploy resolves environment variables.
    const properties = id && Object.values(form.values).some(isVariable) ? undefined : form.values;
    start.prop('disabled', true);
    try {
      const plan = await post<CheckPlan>(
        'display/check/start',
        { id: id ?? node.id, properties },
        form.closed,
      );
      new CheckPanel(form, panel, plan, id !== undefined, close);
      refusal = '';
    } catch (error) {
      refusal = toError(error).message;
      close();
    }
    form.refresh();
  }

  form.row('check', {
    icon: 'eye',
    control: () => start,
    when: () => RED.user.hasPermission('vfd.write') && RED.user.hasPermission('flows.write'),
    hint: () => refusal || form.t(form.read('connection') === 'emulator' ? 'check.onEmulator' : 'check.hint'),
  });
  form.add(panel);
}
