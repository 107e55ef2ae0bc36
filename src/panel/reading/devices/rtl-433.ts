// rtl_433 sends every radio sensor in range on one topic, and each of its fields again on a topic of its own.
import { MAX_LABEL, MAX_TOPIC, type Reading, type Convention, type DeviceMessage } from '../reading';

/** The receiver's topic of events, its bare name, or none, as from an Exec node. */
const SHARED_TOPIC = /\/events$|^(?:rtl_?433|value)$/i;
const RECEIVER_REPORT = /(?:^|\/)rtl_?433\/(?:[^/]+\/)?(?:states|events)$/i;
/** Gives the levels that name the sensor, and the field. */
const FIELD_TOPIC = /(?:^|\/)rtl_?433\/(?:[^/]+\/)?devices\/(.+)\/([^/]+)$/i;
const IDENTITY = ['type', 'model', 'subtype', 'channel', 'id'];
const READING =
  /^(?:temperature|setpoint|humidity|moisture|wind|gust|rain|pressure|depth|power|energy|consumption|co2|pm\d+)(?:_(?!.*last$)|$)|^(?:uvi|(?:light_)?lux|state|motion|contact_open|leak_detected|alarm)$/i;

function sensorLevels(fields: DeviceMessage['fields']): string[] {
  return IDENTITY.map((key) => fields[key])
    .filter((part) => typeof part === 'string' || typeof part === 'number')
    .map((part) => `${part}`.replace(/[^\w.-]/g, '_'));
}

/** The device is named as "Acurite 9012": the maker, and the id that tells two of its sensors apart. */
function ofSensor(reading: Reading, levels: readonly string[], field: string): Reading {
  // Each passing car would leave tiles for its tyres.
  const isTyre = levels[0] === 'TPMS';
  const [maker] = (levels[+isTyre] ?? '').split('-');
  const device = [maker, ...levels.slice(1).slice(-1)].join(' ').slice(0, MAX_LABEL);
  const rank = isTyre || !READING.test(field) ? 'hidden' : 'sensor';
  return { ...reading, device, deviceId: levels.join('/'), field, rank };
}

export const rtl433: Convention = (readings, { topic, fields }) => {
  const [, sensor, ownField] = FIELD_TOPIC.exec(topic) ?? [];
  if (sensor && Object.keys(fields).length === 0)
    return readings.map((reading) => ofSensor(reading, sensor.split('/'), ownField));
  const isReading = ({ path = '' }: Reading): boolean => READING.test(path);
  const isSensor =
    'model' in fields &&
    'time' in fields &&
    ('id' in fields || 'channel' in fields) &&
    readings.some(isReading);
  if (!isSensor)
    return RECEIVER_REPORT.test(topic) ? readings.map((one) => ({ ...one, rank: 'hidden' })) : readings;
  if (!SHARED_TOPIC.test(topic))
    return readings.map((one) => ({ ...one, rank: isReading(one) ? 'sensor' : 'hidden' }));

  const levels = sensorLevels(fields);
  const device = [topic.replace(/\/events$/, ''), 'devices', ...levels].join('/');
  return readings
    .map(({ path = '', ...reading }) => ({
      ...ofSensor({ ...reading, path }, levels, path),
      topic: `${device}/${path}`,
      alias: `${topic}/${path}`,
    }))
    .filter((reading) => reading.topic.length <= MAX_TOPIC);
};
