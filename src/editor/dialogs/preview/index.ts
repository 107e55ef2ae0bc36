import type { Size } from '../../../graphics/box';
import type { Preview, PreviewRequest } from '../../../node-red/admin/preview/preview';
import { post } from '../../api';
import { setText } from '../../sidebar/i18n';
import { FACTS, isVariable, jsonOrText, latestOnly, modelOf, textOf, type Form } from '../kit';
import { displayRequest } from '../parts/runtime-check';
import { BoxFrame } from './box-frame';
import { Player } from './player';
import './preview.css';
import { addSampleRow } from './sample';

interface PreviewOptions {
  /** False hides the preview. */
  readonly when?: () => boolean;
  readonly hasBox?: () => boolean;
  /** The payload while the user has typed none. Without it, or while it gives nothing, the node takes no sample. */
  readonly sample?: () => string | false;
  /** For a result that depends on the time. */
  readonly everyMs?: number;
}

/** The frames of a moving result are fetched once the user has paused for this long. */
const PAUSE_MS = 400;

/** Wrong values and variables are left out, so that the rest still shows. */
function requestOf(form: Form, type: string, look: PreviewOptions): PreviewRequest {
  const known = form.schema
    .options(form.values)
    .filter(({ name }) => form.has(name) && !isVariable(form.values[name]) && !form.problem(name));
  const usual = look.sample?.();
  return {
    type,
    properties: Object.fromEntries(known.map(({ name }) => [name, form.values[name]])),
    display: displayRequest(form.values),
    payload: usual ? jsonOrText(textOf(form.values.sample) || usual) : undefined,
  };
}

function fetchPreview(request: PreviewRequest): Promise<Preview> {
  const { file, fontFile } = request.properties;
  const readsFiles = (file ?? fontFile) !== undefined && RED.user.hasPermission('vfd.write');
  return post(readsFiles ? 'preview/with-files' : 'preview', request);
}

function caption(form: Form, { width, height, name }: Size & { name: string }): string {
  const screen = form.t(modelOf(form.values) ? 'preview.model' : 'preview.assumed', {
    name,
    width,
    height,
  });
  const hasVariables = Object.values(form.values).some(isVariable);
  return hasVariables ? `${screen} · ${form.t('preview.variables')}` : screen;
}

/** Adds the node's result, drawn by the runtime as the user types, and the row for its sample payload. */
export function addPreview(form: Form, type: string, look: PreviewOptions): void {
  const isShown = (): boolean => look.when?.() ?? true;
  const player = new Player();
  const frame = new BoxFrame(form);
  const [about, help] = [$('<span>'), $('<span role="status">')];
  const failure = $('<div class="vfd-preview-failure" role="status">');
  player.screen.element.setAttribute('aria-label', form.t('preview.title'));
  const stage = $('<div class="vfd-preview-stage">').append(player.screen.element, failure, frame.element);
  const element = form.add(
    $('<div class="vfd-preview">').append(
      $('<div class="vfd-bezel">').append(stage),
      $('<div class="vfd-preview-caption">').append(about, help),
    ),
    isShown,
  );
  if (look.sample)
    addSampleRow(
      form,
      () => look.sample?.() || '',
      () => isShown() && !!look.sample?.(),
    );

  let drawn: Preview['box'];
  let [asked, wantsWhole] = ['', false];
  let pause: number | undefined;
  const showFrame = (): void => {
    const model = modelOf(form.values) ?? FACTS.models[0];
    frame.show(model, drawn, look.hasBox?.() ?? false);
    const advice = frame.advice();
    setText(help, advice ? form.t(`preview.${advice}`) : '');
    help.toggleClass('vfd-problem', advice === 'boxOutside');
    about.text(caption(form, model));
  };
  const askLater = (ms: number, whole: boolean): void => {
    pause = window.setTimeout(() => ask(whole), ms);
  };
  const settle = (error: string): void => {
    failure.text(error);
    element.attr('aria-busy', 'false');
    clearTimeout(pause);
    player.stop();
  };
  const update = latestOnly(
    () => fetchPreview({ ...requestOf(form, type, look), whole: wantsWhole }),
    ({ frames, moves, box }) => {
      if (form.closed.aborted) return;
      settle('');
      player.play(frames);
      drawn = box;
      showFrame();
      if (look.everyMs) askLater(look.everyMs - (Date.now() % look.everyMs), false);
      else if (moves && frames.length === 1 && !matchMedia('(prefers-reduced-motion)').matches)
        askLater(PAUSE_MS, true);
    },
    (error) => settle(error.message),
  );
  function ask(whole: boolean): void {
    wantsWhole = whole;
    update();
  }

  form.watch(() => {
    showFrame();
    const question = isShown() ? JSON.stringify(requestOf(form, type, look)) : '';
    if (question === asked) return;
    asked = question;
    if (!question) return settle('');
    clearTimeout(pause);
    element.attr('aria-busy', 'true');
    ask(false);
  });
  form.closed.addEventListener('abort', () => settle(''));
}
