// vfd-event: sends a message when the connection changes, a key is pressed, a macro ends or the screen changes.
import type { ConnectionState } from '../display/link/connection';
import { watchScreen } from '../display/render/screen-watch';
import { Bitmap } from '../graphics/bitmap';
import { encodePng, encodeTubePng } from '../graphics/images/png';
import { choice, flag, integer, number } from '../options/fields';
import { defineAction } from './action';

export const eventAction = defineAction({
  options: {
    frames: flag().default(false),
    frameSeconds: number(0.05, 86_400).default(0.25),
    frameFormat: choice(['png', 'dataUrl']).default('png'),
    frameScale: integer(1, 16).default(4),
  },
  create({ display, send }, { frames, frameSeconds, frameFormat, frameScale }) {
    let announced: ConnectionState['name'] = 'connecting';
    let stopWatching: (() => void) | undefined;
    const onState = (state: ConnectionState): void => {
      if (state.name === announced) return;
      announced = state.name;
      const { name: model, width, height } = display.model;
      if (state.name === 'disconnected') send({ topic: state.name, payload: state.cause });
      else send({ topic: state.name, payload: model, model, width, height });
    };
    const onInput = (topic: string, code: number): void => send({ topic, payload: code });
    const onMacroEnd = (slot: number): void => send({ topic: 'macro-end', payload: slot });
    const encode = (dots: Bitmap): Buffer | string =>
      frameFormat === 'png'
        ? encodePng(dots)
        : `data:image/png;base64,${encodeTubePng(dots, frameScale).toString('base64')}`;
    return {
      start() {
        display.on('state', onState).on('input', onInput).on('macroEnd', onMacroEnd);
        onState(display.state);
        if (!frames) return;
        stopWatching = watchScreen(
          display,
          { intervalMs: frameSeconds * 1000, wholeFrames: true },
          ({ dots, brightness }) =>
            send({
              topic: 'frame',
              payload: encode(brightness > 0 ? dots : Bitmap.ofSize(dots)),
              brightness,
            }),
        );
      },
      input() {},
      close() {
        display.off('state', onState).off('input', onInput).off('macroEnd', onMacroEnd);
        stopWatching?.();
      },
    };
  },
});
