import { InputError, listOf, refusal } from '../base/errors';
import type { Model } from '../models/model';
import { choice, field, integer, text, type Field } from '../options/fields';
import { OptionSet } from '../options/option-set';
import { readInteger } from '../base/values';
import type { LineSettings, LinkSettings } from '../transports/transport';

export type ConnectionName = 'emulator' | LinkSettings['kind'];
type Properties = Record<string, unknown>;

export function connectionsOf({ links }: Model): ConnectionName[] {
  const real = (['hid', 'serial', 'i2c', 'spi'] as const).filter((name) => links[name]);
  return ['emulator', ...real, ...(links.serial ? (['tcp'] as const) : [])];
}

/** One of the module's settings; the first is its factory setting. */
function oneOf<T extends string | number>(
  settings: readonly { value: T }[],
): ReturnType<Field<T>['default']> {
  return choice(settings.map(({ value }) => value)).default(() => settings[0].value as never);
}

function addressAmong(addresses: readonly number[]): Field<number> {
  const accepts = listOf(addresses.map((address) => `0x${address.toString(16)}`));
  return field({ kind: 'choice', accepts, choices: addresses }, (value) =>
    addresses.find((address) => address === readInteger(value)),
  );
}

function required(value: string | undefined, option: string, accepted: string): string {
  if (value?.trim()) return value.trim();
  throw refusal(option, undefined, accepted);
}

/** The pace of the model's serial line, if it has one. */
export function readLine({ links: { serial } }: Model, properties: Properties): LineSettings | undefined {
  if (!serial) return undefined;
  return new OptionSet({ baudRate: oneOf(serial.baudRates), parity: oneOf(serial.parities) }).pick(
    properties,
  );
}

const SERIAL = new OptionSet({
  path: text().optional(),
  flowControl: choice(['none', 'cts']).default('none'),
});
const TCP = new OptionSet({ host: text().optional(), port: integer(1, 65535) });

/** Reads only the properties of the chosen link, so that those left over from another do no harm. */
export function readLink(model: Model, kind: LinkSettings['kind'], properties: Properties): LinkSettings {
  const { hid, i2c, spi } = model.links;
  const line = kind === 'serial' || kind === 'tcp' ? readLine(model, properties) : undefined;
  if (kind === 'hid' && hid) {
    const { path } = new OptionSet({ path: text().optional() }).pick(properties);
    return { kind, usb: hid, path: path?.trim() || undefined };
  }
  if (kind === 'serial' && line) {
    const { path, flowControl } = SERIAL.pick(properties);
    return {
      kind,
      ...line,
      flowControl,
      path: required(path, 'path', 'a serial port such as /dev/ttyUSB0 or COM3'),
    };
  }
  if (kind === 'tcp' && line) {
    const { host, port } = TCP.pick(properties);
    return { kind, ...line, port, host: required(host, 'host', 'the name or address of the serial bridge') };
  }
  if (kind === 'i2c' && i2c) {
    const addresses = i2c.addresses.map(({ value }) => value);
    const shape = {
      bus: integer(0, 65535).default(1),
      address: addressAmong(addresses).default(addresses[0]),
    };
    return { kind, ...new OptionSet(shape).pick(properties) };
  }
  if (kind === 'spi' && spi) {
    const { speedHz, ...place } = new OptionSet({
      bus: integer(0, 65535).default(0),
      chipSelect: integer(0, 255).default(0),
      speedHz: integer(1000, spi.maxSpeedHz).default(spi.speedHz),
    }).pick(properties);
    const names = spi.variants.map(({ name }) => name);
    const { spiVariant } = new OptionSet({ spiVariant: choice(names).optional() }).pick(properties);
    const { mode, lsbFirst } = spi.variants.find(({ name }) => name === spiVariant) ?? spi.variants[0];
    return { kind, ...place, speedHz, mode, lsbFirst };
  }
  throw new InputError(
    `connection: the ${model.name} has no ${kind}; expected ${listOf(connectionsOf(model))}`,
  );
}
