// The options of each kind of connection (port, baud rate, bus, address), limited to what the model allows.
import { InputError, listOf } from '../../base/errors';
import type { Model } from '../../models/contract/model';
import { choice, field, integer, text, type Field } from '../../options/fields';
import { OptionSet, type FieldDescription } from '../../options/option-set';
import { isBlank, readInteger } from '../../base/values';
import type { LineSettings, LinkSettings } from '../../transports/transport';

export type ConnectionName = 'emulator' | LinkSettings['kind'];
type Properties = Record<string, unknown>;

export function connectionsOf({ links }: Model): ConnectionName[] {
  const real = (['hid', 'serial', 'i2c', 'spi'] as const).filter((name) => links[name]);
  return ['emulator', ...real, ...(links.serial ? (['tcp'] as const) : [])];
}

type Links = Required<Model['links']>;

/** One of the module's settings; the first is its factory setting. */
function oneOf<T extends string | number>(values: readonly T[]): ReturnType<Field<T>['default']> {
  return choice(values).default(() => values[0] as never);
}

const valuesOf = <T>(settings: readonly { value: T }[]): T[] => settings.map(({ value }) => value);

function addressAmong(addresses: readonly number[]): Field<number> {
  const accepts = listOf(addresses.map((address) => `0x${address.toString(16)}`));
  return field({ kind: 'choice', accepts, choices: addresses }, (value) =>
    addresses.find((address) => address === readInteger(value)),
  );
}

const MAX_PATH = 1000;

/** Text that is more than spaces. */
function requiredText(accepts: string): Field<string> {
  return field(
    { kind: 'text', accepts, max: MAX_PATH },
    (value) => text(MAX_PATH).safeParse(value).data?.trim() || undefined,
  );
}

const bus = integer(0, 65535);

const lineShape = ({
  baudRates,
  parities,
}: Links['serial']): { [K in keyof LineSettings]: Field<LineSettings[K]> } => ({
  baudRate: oneOf(valuesOf(baudRates)),
  parity: oneOf(valuesOf(parities)),
});

/** The options of each connection, given what the model says of that link. */
const OPTIONS = {
  emulator: (serial: Links['serial']) =>
    new OptionSet({ ...lineShape(serial), baudRate: choice(valuesOf(serial.baudRates)).optional() }),
  hid: () => new OptionSet({ path: text(MAX_PATH).optional() }),
  serial: (serial: Links['serial']) =>
    new OptionSet({
      ...lineShape(serial),
      flowControl: oneOf(['none', 'cts'] as const),
      path: requiredText('a serial port such as /dev/ttyUSB0 or COM3'),
    }),
  tcp: (serial: Links['serial']) =>
    new OptionSet({
      ...lineShape(serial),
      port: integer(1, 65535),
      host: requiredText('the name or address of the serial bridge'),
    }),
  i2c({ addresses }: Links['i2c']) {
    const values = valuesOf(addresses);
    return new OptionSet({ bus: bus.default(1), address: addressAmong(values).default(values[0]) });
  },
  spi: ({ speedHz, minSpeedHz = 1000, maxSpeedHz, variants }: Links['spi']) =>
    new OptionSet({
      bus: bus.default(0),
      chipSelect: integer(0, 255).default(0),
      speedHz: integer(minSpeedHz, maxSpeedHz).default(speedHz),
      spiVariant: oneOf(variants.map(({ name }) => name)),
    }),
};

/** The properties that are read for one of the model's connections. */
export function describeLink({ links }: Model, connection: ConnectionName): FieldDescription[] {
  if (connection === 'hid') return OPTIONS.hid().describe();
  if (connection === 'i2c') return links.i2c ? OPTIONS.i2c(links.i2c).describe() : [];
  if (connection === 'spi') return links.spi ? OPTIONS.spi(links.spi).describe() : [];
  return links.serial ? OPTIONS[connection](links.serial).describe() : [];
}

/** The serial line whose speed an emulator imitates, if the display has a baud rate. */
export function readEmulatedLine({ links }: Model, properties: Properties): LineSettings | undefined {
  if (!links.serial || isBlank(properties.baudRate)) return undefined;
  const { baudRate, parity } = OPTIONS.emulator(links.serial).pick(properties);
  return baudRate === undefined ? undefined : { baudRate, parity };
}

/** Reads only the properties of the chosen link, so that those left over from another do no harm. */
export function readLink(model: Model, kind: LinkSettings['kind'], properties: Properties): LinkSettings {
  const { hid, serial, i2c, spi } = model.links;
  if (kind === 'hid' && hid) {
    return { kind, usb: hid, path: OPTIONS.hid().pick(properties).path?.trim() || undefined };
  }
  if (kind === 'serial' && serial) return { kind, ...OPTIONS.serial(serial).pick(properties) };
  if (kind === 'tcp' && serial) return { kind, ...OPTIONS.tcp(serial).pick(properties) };
  if (kind === 'i2c' && i2c) {
    const { maxTransferBytes, bufferBytes } = i2c;
    return {
      kind,
      maxTransferBytes,
      bufferBytes,
      ...OPTIONS.i2c(i2c).pick(properties),
    };
  }
  if (kind === 'spi' && spi) {
    const { spiVariant, ...rest } = OPTIONS.spi(spi).pick(properties);
    const { mode, lsbFirst, selectPerCommand } =
      spi.variants.find(({ name }) => name === spiVariant) ?? spi.variants[0];
    return { kind, ...rest, mode, lsbFirst, ...(selectPerCommand && { selectPerCommand }) };
  }
  throw new InputError(
    `connection: the ${model.name} has no ${kind}; expected ${listOf(connectionsOf(model))}`,
  );
}
