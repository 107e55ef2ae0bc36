import type { Convention } from './convention';
import { esphome } from './esphome';
import { rtl433 } from './rtl-433';
import { shelly } from './shelly';
import { tasmota } from './tasmota';
import { zigbee2mqtt } from './zigbee2mqtt';

const CONVENTIONS = [zigbee2mqtt, tasmota, esphome, shelly, rtl433];

export const withDeviceMeaning: Convention = (readings, message) =>
  CONVENTIONS.reduce((known, convention) => convention(known, message), readings);
