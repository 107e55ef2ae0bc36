// The action of each type of node.
import type { Action } from './action';
import { brightnessAction } from './brightness';
import { clearAction } from './clear';
import { clockAction } from './clock';
import { commandAction } from './command';
import { drawAction } from './draw';
import { eventAction } from './event';
import { fromAction } from './from';
import { imageAction } from './image';
import { macroAction } from './macro';
import { menuAction } from './menu';
import { notifyAction } from './notify';
import { panelAction } from './panel';
import { scrollAction } from './scroll';
import { textAction } from './text';

export const ACTIONS = {
  'vfd-panel': panelAction,
  'vfd-notify': notifyAction,
  'vfd-menu': menuAction,
  'vfd-text': textAction,
  'vfd-image': imageAction,
  'vfd-draw': drawAction,
  'vfd-scroll': scrollAction,
  'vfd-clock': clockAction,
  'vfd-clear': clearAction,
  'vfd-brightness': brightnessAction,
  'vfd-macro': macroAction,
  'vfd-from': fromAction,
  'vfd-command': commandAction,
  'vfd-event': eventAction,
} satisfies Record<string, Action>;

export type ActionType = keyof typeof ACTIONS;
