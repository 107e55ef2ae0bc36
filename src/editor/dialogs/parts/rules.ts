// Rules that several nodes have.
import { readInteger } from '../../../base/values';
import { displayOf, textOf, type Reading, type Rule } from '../kit';
import { runtimeError } from './runtime-check';

export const isRotated = ({ values }: Reading): boolean => readInteger(displayOf(values)?.rotate) === 180;

export function iconProblem(node: Reading, iconName: string): ReturnType<Rule> {
  return iconName && runtimeError(node, 'vfd-notify', { iconName }) && node.say('problem.icon');
}

export const templateRule: Rule = (node) => {
  const template = textOf(node.values.template);
  return (
    template.includes('{{') && runtimeError(node, 'vfd-text', { template }) && node.say('problem.template')
  );
};

export const fontRule: Rule = (node) =>
  node.read('font') === 'rom' && isRotated(node) && node.say('problem.rotated');

export const pictureRule: Rule = (node) => {
  const picture = textOf(node.values.picture);
  return /^mdi:/i.test(picture) && iconProblem(node, picture);
};
