// ESPHome publishes <node>/<component>/<name>/state, and a component's further values one level below its name.
import { SWITCH, type Convention } from '../reading';

const STATE_TOPIC =
  /\/(sensor|text_sensor|switch|light|fan|cover|climate)\/([^/]+(?:\/[^/]+)?\/state(?:\/.+)?)$/;
const DIAGNOSTIC =
  /^(?:[^/]*[_-])?(?:uptime|ip|ip_address|mac_address|b?ssid|version|restart|safe_mode|reset_reason)\//;
const SETTING =
  /\/(?:fan_mode|swing_mode|preset|away|oscillation|speed|speed_level|tilt)\/state$|\/(?:effect|white_value)$/;
const MAX_BRIGHTNESS = 255;

export const esphome: Convention = (readings, { fields }) =>
  readings.map((reading) => {
    const [, component, path] = STATE_TOPIC.exec(reading.topic) ?? [];
    if (!component) return reading;
    const { value } = reading;
    if (DIAGNOSTIC.test(path) || SETTING.test(path)) return { ...reading, minor: true };
    if (component === 'switch') return { ...reading, deviceClass: SWITCH };
    if (component !== 'light') return reading;
    if (path.endsWith('/brightness') && 'color_mode' in fields && typeof value === 'number')
      return { ...reading, value: Math.round((value * 100) / MAX_BRIGHTNESS), unit: '%' };
    return path.endsWith('/state') ? { ...reading, deviceClass: 'light' } : reading;
  });
