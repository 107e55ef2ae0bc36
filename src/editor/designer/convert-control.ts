// The input for `convertTo`, which the node and its tiles share.
import { suggestingControl, type Control } from '../dialogs/kit';
import { t } from './i18n';

const CONVERSIONS = {
  auto: 'auto',
  fahrenheit: '°F',
  celsius: '°C',
  us: '°F, mph, in, inHg',
  kilowatts: 'kW, kWh',
};

export const convertControl: Control = suggestingControl(() =>
  Object.entries(CONVERSIONS).map(([key, value]) => ({ value, label: t(`conversion.${key}`) })),
);
