// Marks Tasmota's diagnostics, applies the units that it sends beside its sensors, and names its Zigbee devices.
import { isRecord } from '../../../base/values';
import { wordsOf } from '../../meaning/words';
import { MAX_LABEL, MAX_UNIT, SWITCH, type Reading, type Convention, type DeviceMessage } from '../reading';
import { shortText } from '../scalar';
import { TASMOTA_DEVICE } from '../topics';

const DIAGNOSTIC = new RegExp(
  `^${TASMOTA_DEVICE}(?:tele|stat)/${TASMOTA_DEVICE}(?:(?:HASS_)?STATE|RESULT|STATUS\\d*|INFO\\d|UPTIME|LOGGING|UPGRADE|MARGINS)/`,
);
const MINOR_SENSOR = /\/SENSOR\/(?:Epoch$|(?:ESP32|DeepSleep|Zb[A-Z][a-z]\w*)\/|Shutter\d+\/(?!Position$))/;
const RELAY = new RegExp(`^${TASMOTA_DEVICE}stat/${TASMOTA_DEVICE}POWER\\d*$`);
const ZIGBEE_FIELD = /\/ZbReceived\/([^/]+)\/(.+)$/;
const ZIGBEE_READING =
  /^(?:(?:Local)?Temperature|Humidity|Pressure|Illuminance|CO2|Occupancy|Contact|ActivePower|BatteryPercentage)$/;

type Fields = DeviceMessage['fields'];

function unitOf(topic: string, fields: Fields): string | undefined {
  const { TempUnit, PressureUnit } = isRecord(fields.StatusSNS) ? fields.StatusSNS : fields;
  if (/(?:Temperature|DewPoint)\d*$/.test(topic) && (TempUnit === 'C' || TempUnit === 'F'))
    return `°${TempUnit}`;
  if (topic.endsWith('/SR04/Distance')) return 'cm';
  return topic.endsWith('Pressure') ? shortText(PressureUnit, MAX_UNIT) : undefined;
}

function zigbeeMeaning(address: string, field: string, { ZbReceived }: Fields): Partial<Reading> {
  const device = isRecord(ZbReceived) ? ZbReceived[address] : undefined;
  const owner = (isRecord(device) && shortText(device.Name, MAX_LABEL)) || address;
  const name = (measure: string): string =>
    [...owner.split('_'), ...wordsOf(measure)].join(' ').replace(/ co2$/, ' CO2').slice(0, MAX_LABEL);
  // Its Power is on or off, and its watts are ActivePower.
  if (field === 'Power') return { name: name(''), deviceClass: SWITCH };
  return { name: name(field), minor: !ZIGBEE_READING.test(field) };
}

export const tasmota: Convention = (readings, { fields }) =>
  readings.map((reading) => {
    const { topic } = reading;
    const zigbee = ZIGBEE_FIELD.exec(topic);
    if (zigbee) return { ...reading, ...zigbeeMeaning(zigbee[1], zigbee[2], fields) };
    if (RELAY.test(topic)) return { ...reading, deviceClass: SWITCH };
    if (DIAGNOSTIC.test(topic) || MINOR_SENSOR.test(topic)) return { ...reading, minor: true };
    return { ...reading, unit: reading.unit ?? unitOf(topic, fields) };
  });
