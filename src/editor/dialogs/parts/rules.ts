// Validation rules that several nodes share.
import { readInteger } from '../../../base/values';
import { displayOf, modelOf, textOf, type OptionReader, type Rule } from '../kit';
import { runtimeError } from './runtime-check';

/** A longer picture was validated when it was chosen, and is too large to send at each load of the editor. */
const MAX_CHECKED_PICTURE = 200;

export const isRotated = ({ values }: OptionReader): boolean =>
  readInteger(displayOf(values)?.rotate) === 180;

export function iconProblem(node: OptionReader, iconName: string): ReturnType<Rule> {
  return iconName && runtimeError(node, 'vfd-notify', { iconName }) && node.t('problem.icon');
}

export const templateRule: Rule = (node) => {
  const template = textOf(node.values.template);
  const isInvalid = template.includes('{{') && runtimeError(node, 'vfd-text', { template });
  return isInvalid && node.t('problem.template');
};

export const fontRule: Rule = (node) =>
  node.read('font') === 'rom' &&
  modelOf(node.values)?.hasRomFont !== false &&
  isRotated(node) &&
  node.t('problem.rotated');

export const sizeRule: Rule = (node) => {
  const size = node.read<string | number>('size');
  const isBuiltIn = size === undefined || node.describe('size').choices?.includes(size);
  return !isBuiltIn && !node.has('fontFile') && node.read('font') !== 'rom' && node.t('font.sizeNeedsFile');
};

export const pictureRule: Rule = (node) => {
  const picture = textOf(node.values.picture);
  if (/^mdi:/i.test(picture)) return iconProblem(node, picture);
  const isShort = picture !== '' && picture.length <= MAX_CHECKED_PICTURE;
  return isShort && runtimeError(node, 'vfd-image', { picture }) && node.t('problem.picture');
};
