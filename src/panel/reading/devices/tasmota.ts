// Marks Tasmota's diagnostics, applies the units that it sends beside its sensors, and names its Zigbee devices.
import { isRecord } from '../../../base/values';
import { MAX_UNIT, SWITCH, type Reading, type Convention, type DeviceMessage } from '../reading';
import { shortText } from '../scalar';
import { TASMOTA_DEVICE } from '../topics';

const DIAGNOSTIC = new RegExp(
  `^${TASMOTA_DEVICE}(?:tele|stat)/${TASMOTA_DEVICE}(?:(?:HASS_)?STATE|RESULT|STATUS\\d*|INFO\\d|UPTIME|LOGGING|UPGRADE|MARGINS)/`,
);
const MINOR_SENSOR = /\/SENSOR\/(?:Epoch$|(?:ESP32|DeepSleep|Zb[A-Z][a-z]\w*)\/|Shutter\d+\/(?!Position$))/;
const RELAY = new RegExp(`^${TASMOTA_DEVICE}stat/${TASMOTA_DEVICE}POWER\\d*$`);
const ZIGBEE_FIELD = /\/ZbReceived\/[^/]+\/(.+)$/;
const ZIGBEE_READING =
  /^(?:(?:Local)?Temperature|Humidity|Pressure|Illuminance|CO2|Occupancy|Contact|ActivePower|BatteryPercentage)$/;
const USUAL_UNITS: readonly [RegExp, string][] = [
  [/\/ENERGY\/(?:Total|Today|Yesterday)(?:\/\d)?$/, 'kWh'],
  [/\/ENERGY\/Power(?:\/\d)?$/, 'W'],
  [/\/SENSOR\/[^/]+\/(?:Battery|Position)$|stat\/.*Dimmer$/, '%'],
  [/\/SR04\/Distance$/, 'cm'],
];

type Fields = DeviceMessage['fields'];

function unitOf(topic: string, fields: Fields): string | undefined {
  const { TempUnit, PressureUnit } = isRecord(fields.StatusSNS) ? fields.StatusSNS : fields;
  if (/(?:Temperature|DewPoint)\d*$/.test(topic) && (TempUnit === 'C' || TempUnit === 'F'))
    return `°${TempUnit}`;
  return topic.endsWith('Pressure') ? shortText(PressureUnit, MAX_UNIT) : undefined;
}

/** Tasmota's drivers use the same names and units for all sensors. */
function usualUnitOf(topic: string): string | undefined {
  return USUAL_UNITS.find(([name]) => name.test(topic))?.[1];
}

function zigbeeMeaning(field: string, { value }: Reading): Partial<Reading> {
  // Its Power is on or off, and its watts are ActivePower.
  if (field === 'Power')
    return { name: '', field: undefined, deviceClass: SWITCH, on: value === 1, rank: 'known' };
  return ZIGBEE_READING.test(field) ? {} : { rank: 'hidden' };
}

export const tasmota: Convention = (readings, { fields }) =>
  readings.map((reading): Reading => {
    const { topic, value } = reading;
    const zigbee = ZIGBEE_FIELD.exec(topic);
    if (zigbee) return { ...reading, ...zigbeeMeaning(zigbee[1], reading) };
    if (RELAY.test(topic))
      return {
        ...reading,
        deviceClass: SWITCH,
        on: value === 0 || value === 1 ? value === 1 : undefined,
        rank: 'plain',
      };
    if (DIAGNOSTIC.test(topic) || MINOR_SENSOR.test(topic)) return { ...reading, rank: 'hidden' };
    const usualUnit = usualUnitOf(topic);
    const rank = usualUnit === 'kWh' ? 'known' : reading.rank;
    return {
      ...reading,
      unit: reading.unit ?? unitOf(topic, fields),
      usualUnit: usualUnit ?? reading.usualUnit,
      rank,
    };
  });
