// The dialog kit. ../actions/clear.ts and nodes/vfd-clear.html show how to use it.
export * from './controls';
export * from './dialog';
export * from './facts';
export * from './form';
export * from './i18n';
export * from './icon-picker';
export * from './latest-only';
export * from './nested-form';
export * from './option-reader';
