// The options that vfd-text, vfd-scroll and vfd-clock share.
import { LIMITS } from '../../base/limits';
import { FONT_FILE } from '../../graphics/fonts/font-file';
import { payloadText } from '../../graphics/text/payload';
import { renderTemplate } from '../../graphics/text/template';
import { ANY_SIZE, TEXT_STYLE } from '../../graphics/text-style';
import { choice, text, type Values } from '../../options/fields';
import type { Message } from '../action';
import { BOX_OPTIONS } from '../placement';

export const TEMPLATE_OPTION = { template: text(LIMITS.textCharacters).optional() };

/** Where and how text shows. */
export const TEXT_OPTIONS = {
  ...BOX_OPTIONS,
  ...TEXT_STYLE,
  size: ANY_SIZE.default('fit'),
  overflow: choice(['ellipsis', 'clip', 'scroll']).default('ellipsis'),
  font: choice(['default', 'rom']).default('default'),
  fontFile: FONT_FILE.optional(),
};

export type TextOptions = Values<typeof TEXT_OPTIONS>;

export function messageText(
  msg: Message,
  { template, decimals }: { template?: string; decimals?: number },
): string {
  return template === undefined
    ? payloadText(msg.payload, decimals)
    : renderTemplate(template, msg, decimals);
}
