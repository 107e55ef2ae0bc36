// Shows the pictures and macros that are stored in a display's module.
import type { Stored, StoredPicture } from '../../../node-red/admin/stored';
import { get } from '../../api';
import { paintScreen } from '../../preview-canvas';
import { latestOnly, type Form } from '../kit';
import { displayRequest } from './runtime-check';
import './stored.css';

/** Returns a getter for the module's stored content. It is undefined until the response, which refreshes the form. */
export function watchStored(form: Form): () => Stored | undefined {
  let stored: Stored | undefined;
  let lastRequest = '';
  const show = (response?: Stored): void => {
    stored = response;
    form.refresh();
  };
  const load = latestOnly(
    () => get<Stored>('stored', displayRequest(form.values)),
    show,
    () => show(),
  );
  form.watch(() => {
    const request = JSON.stringify(displayRequest(form.values));
    if (request !== lastRequest) load();
    lastRequest = request;
  });
  return () => stored;
}

function pictureButton(form: Form, picture: StoredPicture): JQuery {
  const { name, sector, width, height, incomplete, thumbnail } = picture;
  const canvas = document.createElement('canvas');
  paintScreen(canvas, thumbnail, 1);
  return $('<button type="button">')
    .attr('data-name', name)
    .append(
      canvas,
      $('<strong>').text(name),
      $('<small>').text(form.t('stored.place', { width, height, sector })),
      incomplete ? $('<small class="vfd-problem">').text(form.t('stored.incomplete')) : [],
    )
    .on('click', () => form.set({ image: name }));
}

function sectorGauge(form: Form, { sector, bytes, freeBytes }: Stored['sectors'][number]): JQuery {
  const kibibytes = Math.floor(freeBytes / 102.4) / 10;
  return $('<div>').append(
    $('<div class="vfd-sector">').append($('<div>').css('width', `${100 - (100 * freeBytes) / bytes}%`)),
    $('<small>').text(form.t('stored.sector', { sector })),
    $('<small>').text(form.t('stored.free', { kibibytes })),
  );
}

/** The pictures in flash, each a button that names it in `image`, and the room left in each sector. */
export function addStoredPictures(form: Form, stored: () => Stored | undefined, when: () => boolean): void {
  const [pictures, sectors] = [$('<div class="vfd-stored-pictures">'), $('<div class="vfd-stored-sectors">')];
  const remark = $('<div class="vfd-remark">');
  const title = form.t('stored.title');
  const section = $('<section class="vfd-stored">').attr('aria-label', title);
  form.add(section.append($('<div>').text(title), remark, pictures, sectors), when);
  let shown: Stored | undefined;
  form.watch(() => {
    if (shown !== stored()) {
      shown = stored();
      pictures.empty().append(shown?.pictures.map((picture) => pictureButton(form, picture)) ?? []);
      sectors.empty().append(shown?.sectors.map((sector) => sectorGauge(form, sector)) ?? []);
    }
    const isEmpty = shown?.pictures.length === 0;
    remark.text(isEmpty ? form.t(shown?.isKnown ? 'stored.none' : 'stored.unknown') : '');
    for (const one of pictures.children()) one.ariaPressed = `${one.dataset.name === form.read('image')}`;
  });
}
