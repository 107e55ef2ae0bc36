// The kinds of field that a panel's options share.
import { InputError, refusal, toError } from '../../base/errors';
import { checkIcon } from '../../graphics/icons/icons';
import { renderTemplate } from '../../graphics/text/template';
import { field, number, text, type Field } from '../../options/fields';
import { isTimeKeyword, timeFormat } from '../content/time-text';
import { readTargetUnits } from '../content/units';
import { MAX_LABEL, MAX_TOPIC } from '../reading/reading';

/** As a label, unit or icon name: leave it out. An empty text would mean the automatic one. */
export const NONE = 'none';

export const amount = (): Field<number> => number(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);

export const hasWildcard = (topic = ''): boolean => /(^|\/)[+#](\/|$)/.test(topic);

/** Text that `check` takes. It throws an InputError for any other. */
function checkedText(check: (text: string) => unknown, max = MAX_LABEL, takesList = false): Field<string> {
  return field({ kind: 'text', accepts: `text of at most ${max} characters`, max }, (given) => {
    const { data } = text(max).safeParse(takesList && Array.isArray(given) ? given.join(', ') : given);
    if (data !== undefined) check(data);
    return data;
  });
}

/** The name of a field, with `/` between levels. Spaces around it are a slip of the keyboard. */
export function path(): Field<string> {
  const accepts = 'the name of a field, with / between levels';
  return field({ kind: 'text', accepts, max: MAX_TOPIC }, (given) =>
    text(MAX_TOPIC).safeParse(given).data?.trim(),
  );
}

export function iconName(): Field<string> {
  return field({ kind: 'text', accepts: 'the name of a Material Design Icon, or none' }, (value) => {
    if (typeof value !== 'string') return undefined;
    if (value.trim().toLowerCase() === NONE) return NONE;
    return checkIcon(value, 'iconName');
  });
}

export const locale = (): Field<string> => checkedText((given) => timeFormat('H', { locale: given }));

export const timeZone = (): Field<string> => checkedText((given) => timeFormat('H', { timeZone: given }));

export const convertTo = (): Field<string> => checkedText(readTargetUnits, MAX_LABEL, true);

export const template = (name: string, max: number): Field<string> =>
  checkedText((given) => {
    try {
      renderTemplate(given, {});
    } catch (error) {
      throw new InputError(toError(error).message.replace(/^template/, name));
    }
  }, max);

export function format(): Field<string> {
  return checkedText((given) => {
    if (isTimeKeyword(given)) return;
    try {
      timeFormat(given, {});
    } catch (error) {
      // A single word is more likely a misspelt keyword than a pattern.
      if (!/^[a-z]+$/.test(given)) throw error;
      throw refusal('format', given, 'relative, countdown, day, duration or a pattern such as HH:mm');
    }
  });
}
