import { gp1212a02a } from './gp1212a02a/model';
import { gp1219a01a } from './gp1219a01a/model';
import { gu126x32f } from './gu126x32f/model';
import { gu128x32d } from './gu128x32d/model';
import type { Model } from './contract/model';

/** The table of models; the first is the default. */
export const MODELS: readonly Model[] = [gp1212a02a, gp1219a01a, gu126x32f, gu128x32d];
