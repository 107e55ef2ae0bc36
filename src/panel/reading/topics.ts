// What MQTT topics mean, by the conventions of Zigbee2MQTT, Tasmota, Shelly, ESPHome and Home Assistant.

const TASMOTA_PREFIX = /(^|\/)(?:tele|stat)\//;
/** The levels that name a Tasmota, before its prefix or after it. Bounded, so that no topic is slow to match. */
export const TASMOTA_DEVICE = '(?:[^/]*/){0,8}?';
const TASMOTA_RELAY = new RegExp(
  `^(${TASMOTA_DEVICE})(?:tele|stat)/(${TASMOTA_DEVICE})(?:(?:STATE|RESULT|STATUS11/StatusSTS)/)?(POWER\\d*|Dimmer)$`,
);
const TASMOTA_SENSOR_REPLY = new RegExp(
  `^(${TASMOTA_DEVICE})stat/(${TASMOTA_DEVICE})(?:STATUS(?:8|10)/StatusSNS/|RESULT/(?=Shutter\\d+/Position$))`,
);
const TASMOTA_SHUTTER = new RegExp(`^(${TASMOTA_DEVICE})stat/(${TASMOTA_DEVICE})SHUTTER(\\d+)$`);
const SHELLY_NOTIFICATION = /\/events\/rpc\/params\/(?=[a-z\d]+:\d+\/)/;
const AVAILABILITY =
  /\/(?:availability|LWT|lwt|\$state|\$online)$|\/online$(?<=(?:^|\/)(?:shellies\/|shelly)[^/]+\/online)/;
/** These topics give availability only with the payloads below, and keep their tiles. */
const STATUS = /\/(?:status|online)$/;
const STATUS_PAYLOAD = /^(?:status (?:online|offline)|online (?:true|false))$/;

/** Zigbee2MQTT declares entities for its own settings, which are not worth a tile even so. */
export const BRIDGE = /(^|\/)(?:zigbee|z2m)[^/]*\/bridge\//i;

const SYSTEM_TOPICS = [
  /^\$SYS\//,
  BRIDGE,
  /(^|\/)bridge\/(?:state|info|devices|groups|logging|log|config|event|extensions|definitions|health)$/,
  /(^|\/)cmnd\/|^domoticz\/in$/,
  /\/(?:set|get)(\/|$)/,
  /\/(?:config|command|cmd)$/,
  /^tasmota\/discovery\/|^esphome\/(?:discover|ping)(\/|$)/,
  /^homeassistant\/status$|^home_assistant_client$/,
  /^[^/]+\/debug$/,
  /\/\$/,
  AVAILABILITY,
];

/** Whether a topic carries commands, discovery, availability or a bridge's reports about itself. */
export function isSystemTopic(topic: string): boolean {
  return SYSTEM_TOPICS.some((pattern) => pattern.test(topic));
}

/** The canonical topic of a value. Tasmota and Shelly report one value under several topics. */
export function tileTopic(topic: string, field?: string): string {
  return (field ? `${topic}/${field}` : topic)
    .replace(TASMOTA_RELAY, '$1stat/$2$3')
    .replace(TASMOTA_SENSOR_REPLY, '$1tele/$2SENSOR/')
    .replace(TASMOTA_SHUTTER, '$1tele/$2SENSOR/Shutter$3/Position')
    .replace(SHELLY_NOTIFICATION, '/status/');
}

/** A topic without the prefix that differs between the topics of one Tasmota device. */
export function devicePath(topic: string): string {
  return topic.replace(TASMOTA_PREFIX, '$1');
}

/** The device that a message gives the availability of, if it is such a message. */
export function availabilityDevice(topic: string, payload: unknown): string | undefined {
  if (AVAILABILITY.test(topic)) return devicePath(topic).replace(AVAILABILITY, '');
  if (!STATUS.test(topic) || (typeof payload !== 'string' && typeof payload !== 'boolean')) return undefined;
  const end = topic.lastIndexOf('/');
  return STATUS_PAYLOAD.test(`${topic.slice(end + 1)} ${payload}`) ? topic.slice(0, end) : undefined;
}

/** `a/b/c`, `a/b` and `a` */
export function withParents(topic: string): string[] {
  const paths = [topic];
  for (let end = topic.lastIndexOf('/'); end > 0; end = topic.lastIndexOf('/', end - 1)) {
    paths.push(topic.slice(0, end));
  }
  return paths;
}

/** MQTT's matching: `+` is one level, and `#` is all that follow. Inside a level, `*` is any characters. */
export function matchesFilter(topic: string, filter: string): boolean {
  const levels = topic.split('/');
  const wanted = filter.split('/');
  const open = wanted.at(-1) === '#';
  if (open) wanted.pop();
  if (open ? levels.length < wanted.length : levels.length !== wanted.length) return false;
  return wanted.every((level, index) => level === '+' || matchesLevel(levels[index], level));
}

function matchesLevel(level: string, pattern: string): boolean {
  if (!pattern.includes('*')) return level === pattern;
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop() ?? '';
  let at = first.length;
  for (const part of rest) {
    at = level.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return level.startsWith(first) && level.endsWith(last) && at <= level.length - last.length;
}
