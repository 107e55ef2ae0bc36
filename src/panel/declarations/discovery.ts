// Reads Home Assistant's MQTT discovery messages: https://www.home-assistant.io/integrations/mqtt/#mqtt-discovery
import { isRecord, readBoolean, readNumber } from '../../base/values';
import { readable } from '../meaning/names';
import { classOf } from '../reading/home-assistant';
import { MAX_LABEL, MAX_TOPIC, MAX_UNIT, type DeclaredAvailability, type Json } from '../reading/reading';
import { shortText } from '../reading/scalar';
import { isSystemTopic } from '../reading/topics';
import { expanded } from './abbreviations';
import { afterDevice, type Declaration } from './declaration';
import { MAX_TEMPLATE } from './template/parse';

const PLATFORMS =
  'device|sensor|binary_sensor|switch|light|fan|siren|cover|valve|lock|climate|water_heater|humidifier|number|select|text|' +
  'device_tracker|alarm_control_panel|vacuum|lawn_mower|update|event|button|camera|image|scene|notify|tag|date|time|datetime';
/** <prefix>/<platform>/[<node>/]<object>/config */
const CONFIG_TOPIC = new RegExp(`^(?:[^/]+/){1,4}?(${PLATFORMS})/(?:[^/]+/)?([^/]+)/config$`);

/** The options of a device that its components inherit. */
const SHARED = /^(?:~|state_topic|availability.*|payload_(?:not_)?available)$/;

/** By platform, the options that may name the on and off payloads, and their defaults. */
const ON_OFF = ['state_on payload_on', 'ON', 'state_off payload_off', 'OFF'];
const OPEN_CLOSED = ['state_open', 'open', 'state_closed', 'closed'];
const TWO_STATES = new Map([
  ...['binary_sensor', 'switch', 'light', 'fan', 'siren', 'humidifier'].map(
    (name) => [name, ON_OFF] as const,
  ),
  ['cover', OPEN_CLOSED],
  ['valve', OPEN_CLOSED],
  ['lock', ['state_unlocked', 'UNLOCKED', 'state_locked', 'LOCKED']],
  ['device_tracker', ['payload_home', 'home', 'payload_not_home', 'not_home']],
]);
const NO_READING = /^(?:update|event|button|camera|image|scene|notify|tag)$/;
const OTHER_STATES = ['opening', 'closing', 'stopped', 'jammed', 'locking', 'unlocking'];
const MAX_COMPONENTS = 500;
const MAX_OTHER_TOPICS = 8;
const MAX_CHECKS = 4;

/** A payload may be declared as a number or boolean. */
function payloadText(given: unknown): string | undefined {
  return typeof given === 'number' || typeof given === 'boolean' ? `${given}` : shortText(given, MAX_LABEL);
}

/** One character too long stays too long, so that it is refused and not run cut short. */
const templateText = (given: unknown): string | undefined => shortText(given, MAX_TEMPLATE + 1);

function topicIn(config: Json, given: unknown): string | undefined {
  const base = config['~'];
  const topic =
    typeof given === 'string' && typeof base === 'string' ? given.replace(/^~|~$/, () => base) : given;
  return typeof topic === 'string' && topic !== '' && topic.length <= MAX_TOPIC ? topic : undefined;
}

function availabilityOf(config: Json): DeclaredAvailability | undefined {
  const single = {
    ...config,
    topic: config.availability_topic,
    value_template: config.availability_template,
  };
  const items =
    config.availability === undefined
      ? [single]
      : [config.availability].flat().slice(0, MAX_CHECKS).map(expanded);
  const checks = items.flatMap((item: Json) => {
    const topic = topicIn(config, item.topic);
    const payloads = [
      payloadText(item.payload_available) ?? 'online',
      payloadText(item.payload_not_available) ?? 'offline',
    ];
    return topic ? JSON.stringify([topic, templateText(item.value_template) ?? '', ...payloads]) : [];
  });
  const mode = config.availability_mode;
  return checks.length > 0 ? { mode: mode === 'all' || mode === 'any' ? mode : 'latest', checks } : undefined;
}

/** An entity without a name is called after its device class, and one whose name is null is its device. */
function nameOf(config: Json, objectId: string, hasDevice: boolean): string {
  const name = shortText(config.name, MAX_LABEL);
  if (name?.includes('_')) return readable(name);
  if (name) return hasDevice ? afterDevice(name) : name;
  const deviceClass = shortText(config.device_class, MAX_LABEL);
  if (!hasDevice) {
    const saysClass = objectId.toLowerCase().includes(deviceClass?.slice(0, 3) ?? '');
    return readable(saysClass ? objectId : `${objectId}_${deviceClass}`).slice(0, MAX_LABEL);
  }
  // The name of a device says nothing of a sensor's number.
  if (config.name === undefined && !deviceClass && config.unit_of_measurement)
    return readable(objectId).slice(0, MAX_LABEL);
  const isDevice =
    config.name === null || /^(?:door|garage_door|window|opening)$/.test(deviceClass ?? 'door');
  return isDevice ? '' : readable(deviceClass?.replace('carbon_dioxide', 'co2') ?? '');
}

/** A template whose results are numbers between two ends, made to give percentages. */
function percentTemplate(given: unknown, low: number, high: number): string {
  const template = templateText(given) ?? '{{ value }}';
  if (low === 0 && high === 100) return template;
  return template.replace(
    /\{\{-?([^{}]*?)-?\}\}/g,
    (_, inner: string) => `{{ (((${inner}) | float - ${low}) * 100 / (${high} - ${low})) | round }}`,
  );
}

/** Some platforms take a bare value, or an object that has it in one field. */
const bareOr = (field: string): string => `{{ value_json.${field} if value_json is mapping else value }}`;

type Part = Partial<Declaration>;

/** The values that an entity has beside its state. */
function partsOf(platform: string, config: Json): Part[] {
  const part = (name: string, topic: unknown, template: unknown, unit?: string): Part[] => {
    const at = topicIn(config, topic);
    return at ? [{ name, topic: at, template: templateText(template), unit, deviceClass: name }] : [];
  };
  const degrees =
    config.temperature_unit === 'C' || config.temperature_unit === 'F'
      ? `°${config.temperature_unit}`
      : undefined;
  const inState = config.schema === 'json' ? '{{ value_json.brightness }}' : config.brightness_template;
  const brightness = percentTemplate(
    inState ?? config.brightness_value_template,
    0,
    readNumber(config.brightness_scale) ?? 255,
  );
  const isValve = platform === 'valve' && readBoolean(config.reports_position) === true;
  // A barrier may send the codes of its states as its position.
  const isState =
    config.position_topic === config.state_topic && config.position_template === config.value_template;
  const position = percentTemplate(
    isValve ? (config.value_template ?? bareOr('position')) : config.position_template,
    readNumber(config.position_closed) ?? 0,
    readNumber(config.position_open) ?? 100,
  );
  return [
    ...part(
      'temperature',
      config.current_temperature_topic,
      config.current_temperature_template ?? config.value_template,
      degrees,
    ),
    ...part(
      'setpoint',
      config.temperature_state_topic,
      config.temperature_state_template ?? config.value_template,
      degrees,
    ),
    ...part('humidity', config.current_humidity_topic, config.current_humidity_template, '%'),
    ...part(
      'position',
      isValve ? config.state_topic : isState && 'state_open' in config ? undefined : config.position_topic,
      position,
      '%',
    ),
    ...(platform === 'light'
      ? part('brightness', inState ? config.state_topic : config.brightness_state_topic, brightness, '%')
      : []),
  ];
}

function stateOf(platform: string, config: Json): Part {
  const [onKeys = '', on, offKeys = '', off] = TWO_STATES.get(platform) ?? [];
  const isTemplateLight = config.schema === 'template';
  const payload = (keys: string): string | undefined =>
    keys
      .split(' ')
      .map((key) => payloadText(config[key]))
      .find(Boolean);
  const hasJsonState = config.schema === 'json' || platform === 'vacuum';
  // A humidifier has a mode too, but its state is on or off.
  const hasMode = on === undefined && config.mode_state_topic !== undefined;
  const template =
    (hasMode ? config.mode_state_template : config.activity_value_template) ??
    config.state_value_template ??
    config.state_template ??
    config.value_template ??
    (platform === 'valve' || platform === 'siren' ? bareOr('state') : undefined);
  const words = OTHER_STATES.flatMap((word) => {
    const text = payload(`state_${word}`);
    return text === undefined ? [] : [[text, word] as const];
  });
  return {
    topic: topicIn(
      config,
      hasMode ? config.mode_state_topic : (config.activity_state_topic ?? config.state_topic),
    ),
    words: words.length > 0 ? words : undefined,
    onSeconds: readNumber(config.off_delay) || undefined,
    template: hasJsonState ? '{{ value_json.state }}' : templateText(template),
    on: on && ((isTemplateLight ? undefined : payload(onKeys)) ?? on),
    off: off && ((isTemplateLight ? undefined : payload(offKeys)) ?? off),
    hasOtherStates: on !== undefined && on !== 'ON' ? true : undefined,
    unit: shortText(config.unit_of_measurement, MAX_UNIT) ?? '',
    deviceClass: classOf(platform, shortText(config.device_class, MAX_LABEL)),
    icon: shortText(config.icon, MAX_LABEL),
    decimals: [0, 1, 2, 3, 4, 5, 6].find(
      (decimals) => decimals === readNumber(config.suggested_display_precision),
    ),
  };
}

function readEntity(id: string, platform: string, objectId: string, config: Json): Declaration[] {
  const deviceConfig = expanded(config.device);
  const deviceName = shortText(deviceConfig.name, MAX_LABEL);
  const deviceId = payloadText([deviceConfig.identifiers].flat()[0]);
  const name = nameOf(config, objectId, (deviceName ?? deviceId) !== undefined);
  const parts = partsOf(platform, config).map((part) => ({
    ...part,
    name: `${name} ${part.name}`.trim().slice(0, MAX_LABEL),
  }));
  const hidden =
    NO_READING.test(platform) ||
    config.mode === 'password' ||
    Boolean(config.entity_category) ||
    readBoolean(config.enabled_by_default) === false;
  // A cover's position says more than its state.
  const state = {
    ...stateOf(platform, config),
    name,
    hidden: hidden || parts.some((part) => part.deviceClass === 'position'),
  };
  const values: Part[] = [state, ...parts];
  const otherTopics = Object.keys(config)
    .flatMap((key) => (/(?:^|_)(?:topic|t)$/.test(key) ? (topicIn(config, config[key]) ?? []) : []))
    .filter((topic) => !values.some((value) => value.topic === topic) && !isSystemTopic(topic))
    .slice(0, MAX_OTHER_TOPICS);
  const expireSeconds = readNumber(config.expire_after) ?? 0;
  const shared = {
    id,
    system: 'discovery' as const,
    device: deviceName && (/_|^0x/.test(deviceName) ? readable(deviceName) : deviceName),
    deviceId,
    hidden,
    availability: availabilityOf(config),
    expireSeconds: expireSeconds > 0 ? expireSeconds : undefined,
  };
  const declared = values.flatMap(({ topic, ...value }) => (topic ? [{ ...shared, ...value, topic }] : []));
  if (declared.length === 0 && hidden && otherTopics.length > 0)
    return [{ id, system: 'discovery', topic: '', hidden, otherTopics }];
  return declared.map((one, index) =>
    index === 0 && otherTopics.length > 0 ? { ...one, otherTopics } : one,
  );
}

export const isDiscoveryTopic = (topic: string): boolean =>
  topic.endsWith('/config') && CONFIG_TOPIC.test(topic);

/** What a config message declares: nothing if it is empty, and undefined if it changes nothing. */
export function readDiscovery(topic: string, payload: unknown): Declaration[] | undefined {
  if (payload === '' || payload === null) return [];
  const [, platform, objectId] = CONFIG_TOPIC.exec(topic) ?? [];
  if (!isRecord(payload) || 'migrate_discovery' in payload || 'migr_discvry' in payload) return undefined;
  const config = expanded(payload);
  if (platform !== 'device') return readEntity(topic, platform, objectId, config);
  const shared = Object.fromEntries(Object.entries(config).filter(([key]) => SHARED.test(key)));
  const children = [config.child_devices ?? []].flat().slice(0, MAX_COMPONENTS).map(expanded);
  const components = [config, ...children].flatMap((owner) =>
    Object.entries(isRecord(owner.components) ? owner.components : {}).map(([key, given]) => ({
      key,
      given,
      device: owner === config ? config.device : { name: owner.name, identifiers: owner.identifiers },
    })),
  );
  return components.slice(0, MAX_COMPONENTS).flatMap(({ key, given, device }) => {
    const own = expanded(given);
    // A component with nothing but its platform has been removed.
    if (typeof own.platform !== 'string' || Object.keys(own).length === 1) return [];
    const availability = 'availability_topic' in own ? { availability: undefined } : {};
    return readEntity(topic, own.platform.slice(0, MAX_UNIT * 2), key, {
      ...shared,
      ...availability,
      ...own,
      device,
    });
  });
}
