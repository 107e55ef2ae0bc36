// Expands the abbreviated option names of Home Assistant's MQTT discovery.
import { isRecord } from '../../base/values';
import type { Json } from '../reading/reading';

/** The options that the panel reads, and their abbreviations. */
const ABBREVIATIONS = {
  availability: 'avty',
  availability_mode: 'avty_mode',
  availability_template: 'avty_tpl',
  availability_topic: 'avty_t',
  brightness_scale: 'bri_scl',
  brightness_state_topic: 'bri_stat_t',
  brightness_value_template: 'bri_val_tpl',
  components: 'cmps',
  current_humidity_template: 'curr_hum_tpl',
  current_humidity_topic: 'curr_hum_t',
  current_temperature_template: 'curr_temp_tpl',
  current_temperature_topic: 'curr_temp_t',
  device: 'dev',
  device_class: 'dev_cla',
  enabled_by_default: 'en',
  entity_category: 'ent_cat',
  expire_after: 'exp_aft',
  icon: 'ic',
  identifiers: 'ids',
  mode_state_template: 'mode_stat_tpl',
  mode_state_topic: 'mode_stat_t',
  payload_available: 'pl_avail',
  payload_home: 'pl_home',
  payload_not_available: 'pl_not_avail',
  payload_not_home: 'pl_not_home',
  payload_off: 'pl_off',
  payload_on: 'pl_on',
  platform: 'p',
  position_closed: 'pos_clsd',
  position_open: 'pos_open',
  position_template: 'pos_tpl',
  position_topic: 'pos_t',
  state_closed: 'stat_clsd',
  state_locked: 'stat_locked',
  state_off: 'stat_off',
  state_on: 'stat_on',
  state_open: 'stat_open',
  state_template: 'stat_tpl',
  state_topic: 'stat_t',
  state_unlocked: 'stat_unlocked',
  state_value_template: 'stat_val_tpl',
  suggested_display_precision: 'sug_dsp_prc',
  temperature_state_template: 'temp_stat_tpl',
  temperature_state_topic: 'temp_stat_t',
  temperature_unit: 'temp_unit',
  topic: 't',
  unit_of_measurement: 'unit_of_meas',
  value_template: 'val_tpl',
};
const FULL_NAMES = new Map(Object.entries(ABBREVIATIONS).map(([full, short]) => [short, full]));

export function expanded(given: unknown): Json {
  const entries = isRecord(given) ? Object.entries(given) : [];
  return Object.fromEntries(entries.map(([key, value]) => [FULL_NAMES.get(key) ?? key, value]));
}
