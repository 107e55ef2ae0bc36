// Marks Tasmota's diagnostics, gives its sensors their usual units, and reads its Zigbee devices.
import { SWITCH, type Reading, type Convention } from '../reading';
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

export const tasmota: Convention = (readings) =>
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

      usualUnit: usualUnit ?? reading.usualUnit,
      rank,
    };
  });
