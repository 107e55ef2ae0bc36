// vfd-notify: shows a notice over the whole picture for a while, or dismisses one.
import { monotonicNow } from '../base/time';
import { TEXT_STYLE } from '../graphics/text-style';
import { flag, number, text } from '../options/fields';
import { defineAction, WAKES } from './action';
import { layOutNotice } from './notice-layout';
import { SPEED_OPTION } from './scrolling';
import { isFalse } from './stopping';
import { messageText, TEMPLATE_OPTION } from './text/options';

const DEFAULT_MS = 5000;
/** A notice with no `seconds` stays until its text has scrolled past, but no longer than this. */
const MAX_READ_MS = 60_000;

export const notifyAction = defineAction({
  options: {
    ...TEMPLATE_OPTION,
    seconds: number(0, 31_536_000).optional(),
    iconName: text(100).optional(),
    priority: number(-1_000_000, 1_000_000).default(0),
    blink: flag().default(false),
    key: text().optional(),
    size: TEXT_STYLE.size,
    decimals: TEXT_STYLE.decimals,
    invert: TEXT_STYLE.invert,
    ...SPEED_OPTION,
    ...WAKES,
  },
  urgent: true,
  create: ({ id, display: { scene, model } }) => ({
    async input(msg, options) {
      const { key, priority, seconds } = options;
      if (isFalse(msg.payload))
        return scene.notices.dismiss({ key, owner: id, orShowing: true }, monotonicNow());
      const words = messageText(msg, options);
      // A template can come out empty by accident, which must not end another node's alarm.
      if (words.trim() === '' && options.iconName === undefined)
        return scene.notices.dismiss({ key, owner: id, orShowing: false }, monotonicNow());
      const { at, readMs, bytes } = await layOutNotice(words, model, options);
      const defaultMs = Math.min(Math.max(DEFAULT_MS, readMs), MAX_READ_MS);
      const durationMs = seconds === undefined ? defaultMs : seconds * 1000 || Infinity;
      scene.notices.add({ owner: id, key, priority, durationMs, at, bytes }, monotonicNow());
    },
  }),
});
