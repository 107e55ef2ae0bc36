import { wordsOf } from '../dialogs/kit';

export const say = wordsOf('vfd-panel');
