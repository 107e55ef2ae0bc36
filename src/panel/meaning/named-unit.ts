// Finds a unit at the end of a name, as in temperature_F or wind_avg_km_h.

/** What is measured, and its units. A unit counts only after its measure: "phase_a" is not in amperes. */
const UNITS: readonly [measures: string, units: string][] = [
  ['temperature|temp|dew_?point|setpoint', '°C °F'],
  ['power', 'W kW'],
  ['energy', 'Wh kWh MWh'],
  ['battery|batt|voltage', 'V mV'],
  ['current', 'mA'],
  ['pressure', 'hPa kPa Pa mbar bar psi inHg'],
  ['wind|gust|speed', 'km/h m/s mph mi/h'],
  ['rain|distance|level|depth', 'mm cm in mm/h in/h'],
];
const QUALIFIER = '(?:[ _-](?:avg|min|max|total|today|rate|\\d))?';

const ENDINGS = UNITS.flatMap(([measures, units]) =>
  units.split(' ').map((unit) => {
    const spelling = unit.replace('°', '').replace('/', '_?');
    return {
      unit,
      pattern: new RegExp(`[ _-]${spelling}$(?<=(?:${measures})${QUALIFIER}[ _-]${spelling})`, 'i'),
    };
  }),
);

/** The unit that a topic ends in, if any, and the topic without it. */
export function splitUnit(topic: string): { bare: string; unit?: string } {
  const ending = ENDINGS.find(({ pattern }) => pattern.test(topic));
  return ending ? { bare: topic.replace(ending.pattern, ''), unit: ending.unit } : { bare: topic };
}
