// ESPHome and Home Assistant's statestream publish <prefix>/<domain>/<name>/state. The domain says what the state is.
import { classOf } from '../home-assistant';
import { SWITCH, type Convention, type Reading } from '../reading';

const STATE_TOPIC =
  /\/(sensor|text_sensor|switch|input_boolean|automation|light|fan|cover|lock|climate|weather|person|device_tracker)\/([^/]+(?:\/[^/]+)?\/state(?:\/.+)?)$/;
const DIAGNOSTIC = /^(?:[^/]*[_-])?(?:restart|safe_mode|reset_reason)\//;
const SETTING =
  /\/(?:fan_mode|swing_mode|preset|away|oscillation|speed|speed_level|tilt)\/state$|\/(?:effect|white_value)$/;
/** Frigate's `<camera>/motion/state` says whether detection is switched on, and not whether there is motion. */
const CAMERA_SWITCH = /^frigate\/[^/]+\/[^/]+\/state$/;
const MAX_BRIGHTNESS = 255;

export const entityTopics: Convention = (readings, { fields }) =>
  readings.map((reading): Reading => {
    if (CAMERA_SWITCH.test(reading.topic)) return { ...reading, deviceClass: SWITCH };
    const [, domain, path] = STATE_TOPIC.exec(reading.topic) ?? [];
    if (!domain) return reading;
    const { value } = reading;
    if (DIAGNOSTIC.test(path) || SETTING.test(path)) return { ...reading, rank: 'hidden' };
    if (path.endsWith('/brightness') && 'color_mode' in fields && typeof value === 'number')
      return { ...reading, value: Math.round((value * 100) / MAX_BRIGHTNESS), usualUnit: '%' };
    const isState = /^[^/]+(?:\/state){1,2}$/.test(path) && !domain.endsWith('sensor');
    return isState ? { ...reading, deviceClass: classOf(domain, undefined) } : reading;
  });
