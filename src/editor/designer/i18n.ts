// The designer's translations.
import { translatorFor } from '../dialogs/kit';

export const t = translatorFor('vfd-panel');
