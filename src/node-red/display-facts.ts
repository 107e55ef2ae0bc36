// What the display's dialog knows without asking, so that it can judge a node as soon as it loads.
import { connectionsOf, type ConnectionName } from '../display/link-settings';
import { DISPLAY_OPTIONS } from '../display/settings';
import { MODELS } from '../models';
import type { Model } from '../models/model';
import { choice, integer, text, type Shape } from '../options/fields';
import { OptionSet, type FieldDescription } from '../options/option-set';

export interface ConnectionFacts {
  readonly name: ConnectionName;
  /** The properties that the runtime reads for this connection. */
  readonly options: readonly FieldDescription[];
}

export interface ModuleFacts extends Pick<
  Model,
  'name' | 'maker' | 'width' | 'height' | 'links' | 'hasBitOrder'
> {
  readonly connections: readonly ConnectionFacts[];
}

export interface DisplayFacts {
  /** Those that every connection has. */
  readonly options: readonly FieldDescription[];
  readonly models: readonly ModuleFacts[];
}

/** The first is the factory setting. */
function oneOf(values: (string | number)[]): Shape[string] {
  return choice(values).default(values[0]);
}

function shapeOf({ links: { serial, i2c, spi } }: Model, connection: ConnectionName): Shape {
  const valuesOf = (settings: readonly { value: string | number }[] = []): (string | number)[] =>
    settings.map(({ value }) => value);
  const rates = valuesOf(serial?.baudRates);
  const line = { baudRate: oneOf(rates), parity: oneOf(valuesOf(serial?.parities)) };
  const bus = integer(0, 65535);
  switch (connection) {
    case 'emulator':
      return serial ? { ...line, baudRate: choice(rates).optional() } : {};
    case 'hid':
      return { path: text().optional() };
    case 'serial':
      return { path: text(), ...line, flowControl: oneOf(['none', 'cts']) };
    case 'tcp':
      return { host: text(), port: integer(1, 65535), ...line };
    case 'i2c':
      return { bus: bus.default(1), address: oneOf(valuesOf(i2c?.addresses)) };
    case 'spi':
      if (!spi) return {};
      return {
        bus: bus.default(0),
        chipSelect: integer(0, 255).default(0),
        speedHz: integer(1000, spi.maxSpeedHz).default(spi.speedHz),
        spiVariant: oneOf(spi.variants.map(({ name }) => name)),
      };
  }
}

export function displayFacts(): DisplayFacts {
  const models = MODELS.map((model) => {
    const { name, maker, width, height, links, hasBitOrder } = model;
    const connections = connectionsOf(model).map((connection) => ({
      name: connection,
      options: new OptionSet(shapeOf(model, connection)).describe(),
    }));
    return { name, maker, width, height, links, hasBitOrder, connections };
  });
  return { options: DISPLAY_OPTIONS.describe(), models };
}
