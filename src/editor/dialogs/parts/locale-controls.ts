// Inputs with suggestions for a language and a time zone.
import { suggestingControl, type Control } from '../kit';

/** Suggestions only: the runtime takes any language tag. */
const LANGUAGES = ['en-GB', 'en-US', 'de', 'fr', 'es', 'it', 'nl', 'ja'];

const languages = LANGUAGES.map((value) => ({
  value,
  label: new Intl.DisplayNames(value, { type: 'language' }).of(value),
}));
let zones: { value: string }[] | undefined;

export const localeControl: Control = suggestingControl(() => languages);

export const timeZoneControl: Control = suggestingControl(
  () => (zones ??= Intl.supportedValuesOf('timeZone').map((value) => ({ value }))),
);
