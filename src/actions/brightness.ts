// vfd-brightness: sets the brightness, at once or with a fade.
import { refusal } from '../base/errors';
import { monotonicNow } from '../base/time';
import { BRIGHTNESS_ACCEPTS, readBrightness, type Brightness } from '../display/settings/brightness';
import { decodeWord } from '../graphics/text/decode';
import { number } from '../options/fields';
import { defineAction, WAKES } from './action';

export function checkedBrightness(value: unknown, option: string): Brightness {
  const brightness = readBrightness(decodeWord(value));
  if (brightness === undefined) throw refusal(option, value, BRIGHTNESS_ACCEPTS);
  return brightness;
}

export const brightnessAction = defineAction({
  options: { fadeSeconds: number(0, 86_400).default(0), ...WAKES },
  create: ({ display }) => ({
    input(msg, { fadeSeconds }) {
      display.brightness.set(checkedBrightness(msg.payload, 'payload'), monotonicNow(), fadeSeconds * 1000);
    },
  }),
});
