// Icons for what a value is about, where nothing says what it measures.

/** An icon, and the words that suggest it. */
const SUBJECTS = new Map(
  Object.entries({
    'solar-power': 'solar pv',
    water: 'water tank',
    'weather-partly-cloudy': 'weather forecast',
    music: 'playing music song track radio player speaker',
    television: 'tv',
    'gesture-tap-button': 'button',
    'map-marker': 'person tracker',
    'lock-question': 'lock',
    'window-shutter': 'cover blind shutter curtain shade awning',
    'meter-gas': 'gas',
    'washing-machine': 'washer washing laundry',
    'tumble-dryer': 'dryer',
    dishwasher: 'dishwasher',
    'email-outline': 'mail mailbox',
    calendar: 'calendar',
    'timer-outline': 'timer',
    'trash-can-outline': 'bin bins trash waste',
    car: 'car ev',
    harddisk: 'disk',
    memory: 'memory ram',
  }).flatMap(([icon, words]) => words.split(' ').map((word) => [word, icon])),
);

/** Home Assistant's weather conditions. Most are the names of their icons. */
const CONDITION =
  /^(?:clear-night|cloudy|fog|hail|lightning(?:-rainy)?|partlycloudy|pouring|rainy|snowy(?:-rainy)?|sunny|windy(?:-variant)?)$/;

/** The icon of the last subject that some lower-case words mention. */
export function subjectIcon(words: readonly string[]): string | undefined {
  return words.map((word) => SUBJECTS.get(word)).findLast(Boolean);
}

/** Undefined for a text that is not a weather condition. */
export function weatherIcon(condition: string): string | undefined {
  if (condition === 'exceptional') return 'alert-circle-outline';
  if (!CONDITION.test(condition)) return undefined;
  return `weather-${condition.replace('partly', 'partly-').replace('clear-', '')}`;
}
