// The dialog kit. ../actions/clear.ts and nodes/vfd-clear.html show its use.
export {
  bindText,
  button,
  linesControl,
  selectControl,
  suggestingControl,
  textControl,
  type Control,
} from './controls';
export { defineDialog } from './dialog';
export { displayOf, FACTS, modelOf, moduleOf, named } from './facts';
export { Form, type RowOptions } from './form';
export { iconControl, iconPicker } from './icon-picker';
export { latestOnly } from './latest-only';
export {
  isVariable,
  jsonOrText,
  OptionReader,
  textOf,
  type Properties,
  type Rule,
  type Schema,
} from './values';
export { t, translatorFor, type Translate } from './i18n';
