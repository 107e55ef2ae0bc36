// The payload that a preview draws. It is kept in the node as `sample`, which the runtime does not read.
import { isRecord } from '../../../base/values';
import { bindText, textOf, type Form, type Properties } from '../kit';

const SAMPLE_NUMBER = 21.5;
const LINE_CHARACTERS = 54;

/** A payload with the properties that the template uses, or else the node type's default sample. */
export function textSample(form: Form): string {
  const paths = [...textOf(form.values.template).matchAll(/\{\{[{&\s]*payload((?:\.\w+)*)\s*\}\}/g)];
  if (paths.length === 0) return form.t('sample');
  const payload = Object.create(null) as Properties;
  for (const [, path] of paths) {
    const names = path.split('.').slice(1);
    const last = names.pop();
    let parent = payload;
    for (const name of names) {
      if (!isRecord(parent[name])) parent[name] = Object.create(null);
      parent = parent[name] as Properties;
    }
    if (last) parent[last] ??= SAMPLE_NUMBER;
  }
  return JSON.stringify(Object.keys(payload).length > 0 ? payload : SAMPLE_NUMBER);
}

/** Adds the row. `fallback` is its placeholder; if that is JSON, it is filled in on focus so that it can be edited. */
export function addSampleRow(form: Form, fallback: () => string, when: () => boolean): void {
  const area = $('<textarea class="vfd-code">');
  const control = (): JQuery => bindText(form, 'sample', area);
  form.row('sample', { icon: 'envelope-o', when: () => when() && fallback() !== '', control });
  area.on('blur', () => form.refresh());
  area.on('focus', () => {
    if (!form.has('sample') && /^[[{]/.test(fallback())) area.val(fallback()).trigger('select');
  });
  form.watch(() => {
    const lines = (textOf(form.values.sample) || fallback()).split('\n');
    const rows = lines.reduce((sum, { length }) => sum + Math.max(1, Math.ceil(length / LINE_CHARACTERS)), 0);
    area.attr({ placeholder: fallback(), rows: Math.min(8, rows) });
  });
}
