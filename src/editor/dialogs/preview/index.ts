// A dialog's live preview, which the runtime draws as the user types.
import type { Size } from '../../../graphics/box';
import type { Preview, PreviewRequest } from '../../../node-red/admin/preview/preview';
import { post } from '../../api';
import { PreviewCanvas, widthFor } from '../../preview-canvas';
import {
  FACTS,
  isVariable,
  jsonOrText,
  latestOnly,
  modelOf,
  setText,
  textOf,
  withoutVariables,
  type Form,
} from '../kit';
import { displayRequest } from '../parts/runtime-check';
import { BoxFrame } from './box-frame';
import './preview.css';
import { addSampleRow } from './sample';

interface PreviewOptions {
  /** False hides the preview. */
  readonly when?: () => boolean;
  readonly hasBox?: () => boolean;
  /** The default sample payload. When it is absent or returns false, the dialog has no Sample row. */
  readonly sample?: () => string | false;
  /** The payload, for a dialog that has no Sample row. */
  readonly payload?: () => unknown;
  /** The refresh interval, for a result that depends on the time. */
  readonly everyMs?: number;
}

/** The frames of a moving result are fetched once the user has paused for this long. */
const PAUSE_MS = 400;
/** In pixels. The preview stays at the top of the dialog, so a tall one would hide the options. */
const MAX_HEIGHT = 130;

/** Invalid values and environment variables are left out, so that the rest still shows. */
function requestOf(form: Form, type: string, options: PreviewOptions): PreviewRequest {
  const known = form.schema
    .options(form.values)
    .filter(({ name }) => form.has(name) && !isVariable(form.values[name]) && !form.problem(name));
  const sample = options.sample?.();
  return {
    type,
    properties: Object.fromEntries(known.map(({ name }) => [name, withoutVariables(form.values[name])])),
    display: displayRequest(form.values),
    payload: sample ? jsonOrText(textOf(form.values.sample) || sample) : options.payload?.(),
  };
}

function fetchPreview(request: PreviewRequest): Promise<Preview> {
  const { file, fontFile } = request.properties;
  const readsFiles = (file ?? fontFile) !== undefined && RED.user.hasPermission('vfd.write');
  return post(readsFiles ? 'preview/with-files' : 'preview', request);
}

function caption(form: Form, { width, height, name }: Size & { name: string }): string {
  const key = modelOf(form.values) ? 'preview.model' : 'preview.assumed';
  const screen = form.t(key, { name, width, height });
  const hasVariables = Object.values(form.values).some(isVariable);
  return hasVariables ? `${screen} · ${form.t('preview.variables')}` : screen;
}

/** Adds the preview, and the row for its sample payload. */
export function addPreview(form: Form, type: string, options: PreviewOptions): JQuery {
  const isShown = (): boolean => options.when?.() ?? true;
  const canvas = new PreviewCanvas();
  const frame = new BoxFrame(form);
  const [about, help] = [$('<span>'), $('<span role="status">')];
  const failure = $('<div class="vfd-preview-failure" role="status">');
  canvas.element.setAttribute('aria-label', form.t('preview.title'));
  const screen = $('<div class="vfd-preview-screen">').append(canvas.element, failure, frame.element);
  const element = form.add($('<div class="vfd-preview">'), isShown);
  $('<div class="vfd-bezel">').append(screen).appendTo(element);
  $('<div class="vfd-preview-caption vfd-small">').append(about, help).appendTo(element);
  if (options.sample) addSampleRow(form, () => options.sample?.() || '', isShown);

  let drawn: Preview['box'];
  let [lastRequest, wantsWhole] = ['', false];
  let pause: number | undefined;
  let frameTimer: number | undefined;
  const play = (frames: Preview['frames'], index = 0): void => {
    canvas.show(frames[index].screen);
    const next = (): void => play(frames, (index + 1) % frames.length);
    if (frames.length > 1) frameTimer = window.setTimeout(next, frames[index].durationMs);
  };
  const showFrame = (): void => {
    const model = modelOf(form.values) ?? FACTS.models[0];
    screen.css('max-width', widthFor(model, MAX_HEIGHT));
    frame.show(model, drawn, options.hasBox?.() ?? false);
    const hintKey = frame.hintKey();
    setText(help, hintKey ? form.t(`preview.${hintKey}`) : '');
    help.toggleClass('vfd-problem', hintKey === 'boxOutside');
    about.text(caption(form, model));
  };
  const requestLater = (ms: number, whole: boolean): void => {
    pause = window.setTimeout(() => request(whole), ms);
  };
  const finish = (error: string): void => {
    failure.text(error);
    element.attr('aria-busy', 'false');
    clearTimeout(pause);
    clearTimeout(frameTimer);
  };
  const update = latestOnly(
    () => fetchPreview({ ...requestOf(form, type, options), whole: wantsWhole }),
    ({ frames, moves, box }) => {
      if (form.closed.aborted) return;
      finish('');
      play(frames);
      drawn = box;
      showFrame();
      if (options.everyMs) requestLater(options.everyMs - (Date.now() % options.everyMs), false);
      else if (moves && frames.length === 1 && !matchMedia('(prefers-reduced-motion)').matches)
        requestLater(PAUSE_MS, true);
    },
    (error) => finish(error.message),
  );
  function request(whole: boolean): void {
    wantsWhole = whole;
    update();
  }

  form.watch(() => {
    showFrame();
    const current = isShown() ? JSON.stringify(requestOf(form, type, options)) : '';
    if (current === lastRequest) return;
    lastRequest = current;
    if (!current) return finish('');
    clearTimeout(pause);
    element.attr('aria-busy', 'true');
    request(false);
  });
  form.closed.addEventListener('abort', () => finish(''));
  return element;
}
