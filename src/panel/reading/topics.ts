// What MQTT topics mean, by the conventions of Zigbee2MQTT, Tasmota, Shelly, ESPHome and Home Assistant.

const TASMOTA_PREFIX = /(^|\/)(?:tele|stat)\//;
const TASMOTA_RELAY =
  /(^|\/)(?:tele|stat)\/(.+?)\/(?:(?:STATE|RESULT|STATUS11\/StatusSTS)\/)?(POWER\d*|Dimmer)$/;
const TASMOTA_SENSOR_REPLY = /(^|\/)stat\/(.+?)\/STATUS(?:8|10)\/StatusSNS\//;
const TASMOTA_CHATTER = /(^|\/)(?:tele|stat)\/(?:.+\/)?(?:STATE|RESULT|STATUS\d*|INFO\d|UPTIME|LOGGING)\//;
const SHELLY_NOTIFICATION = /\/events\/rpc\/params\/(?=[a-z\d]+:\d+\/)/;
const AVAILABILITY = /\/(?:availability|LWT)$|\/online$(?<=(?:^|\/)(?:shellies\/|shelly)[^/]+\/online)/;

const HOUSEKEEPING = [
  /^\$SYS\//,
  /(^|\/)(?:zigbee|z2m)[^/]*\/bridge\//i,
  /(^|\/)bridge\/(?:state|info|devices|groups|logging|log|config|event|extensions|definitions|health)$/,
  /(^|\/)cmnd\//,
  /\/(?:set|get)(\/|$)/,
  /\/(?:config|command)$/,
  /^tasmota\/discovery\//,
  /^homeassistant\/status$/,
  /^[^/]+\/debug$/,
  /\/\$/,
  AVAILABILITY,
];

/** Commands, discovery and a bridge's own affairs. */
export function isHousekeeping(topic: string): boolean {
  return HOUSEKEEPING.some((pattern) => pattern.test(topic));
}

/** The one name of a value that Tasmota or a Shelly reports under several. */
export function tileTopic(topic: string, field?: string): string {
  return (field ? `${topic}/${field}` : topic)
    .replace(TASMOTA_RELAY, '$1stat/$2/$3')
    .replace(TASMOTA_SENSOR_REPLY, '$1tele/$2/SENSOR/')
    .replace(SHELLY_NOTIFICATION, '/status/');
}

/** Whether a tile topic is in one of Tasmota's reports about itself. */
export function isTasmotaChatter(topic: string): boolean {
  return TASMOTA_CHATTER.test(topic);
}

/** A topic without the prefix that differs between the topics of one Tasmota device. */
export function devicePath(topic: string): string {
  return topic.replace(TASMOTA_PREFIX, '$1');
}

/** The device that a topic gives the availability of, if it is such a topic. */
export function availabilityDevice(topic: string): string | undefined {
  return AVAILABILITY.test(topic) ? devicePath(topic).replace(AVAILABILITY, '') : undefined;
}

/** `a/b/c`, `a/b` and `a` */
export function withParents(topic: string): string[] {
  const paths = [topic];
  for (let end = topic.lastIndexOf('/'); end > 0; end = topic.lastIndexOf('/', end - 1)) {
    paths.push(topic.slice(0, end));
  }
  return paths;
}

/** MQTT's matching: `+` is one level, and `#` is all that follow. */
export function matchesFilter(topic: string, filter: string): boolean {
  const levels = topic.split('/');
  const wanted = filter.split('/');
  const open = wanted.at(-1) === '#';
  if (open) wanted.pop();
  if (open ? levels.length < wanted.length : levels.length !== wanted.length) return false;
  return wanted.every((level, index) => level === '+' || level === levels[index]);
}
