// Which of a tile's properties count for each kind. The designer shows only these, so this file imports nothing.

const AMOUNT = [
  'iconName',
  'unit',
  'decimals',
  'scale',
  'convertTo',
  'combine',
  'is',
  'warnAbove',
  'warnBelow',
];
const LOCAL = ['locale', 'timeZone'];
const VALUE = [...AMOUNT, 'warnWhen', 'format', 'template', ...LOCAL];
const LEVEL = [...AMOUNT, 'min', 'max', 'locale'];
const STATE = ['onText', 'offText', 'offIconName'];

/** Besides `kind`, `label`, `page`, the box, `hidden`, `ownPage`, `showWhen` and what concerns the topic. */
export const KIND_FIELDS: Readonly<Record<string, readonly string[]>> = {
  auto: [...VALUE, ...STATE],
  value: VALUE,
  text: ['iconName', 'template', 'format', 'warnWhen', ...LOCAL],
  state: ['iconName', ...STATE, 'warnWhen', 'locale'],
  bar: LEVEL,
  gauge: LEVEL,
  chart: [...LEVEL, 'style', 'historyMinutes'],
  clock: ['iconName', 'format', ...LOCAL],
  list: ['iconName', 'columns', 'maxItems', ...LOCAL],
  forecast: ['period', 'maxItems', 'unit', 'convertTo', ...LOCAL],
  media: ['iconName'],
  image: [],
  shapes: [],
};
