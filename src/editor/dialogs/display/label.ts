// The label of a display that has no name.
import { FACTS, named, textOf, type OptionReader } from '../kit';

export const hex = (address: number): string => `0x${address.toString(16)}`;

/** The model, and the shortest words that tell this display from another of that model. */
export function displayLabel(node: OptionReader): string {
  const shown = (name: string): string => textOf(node.read(name) ?? node.values[name]);
  const address = node.read<number>('address');
  const places: Record<string, string> = {
    emulator: node.t('emulated'),
    hid: `USB ${shown('path').replace('/dev/', '')}`,
    serial: shown('path').replace(/^\/dev\/(serial\/by-id\/(usb-)?)?/, ''),
    i2c: `I2C ${shown('bus')}, ${address === undefined ? shown('address') : hex(address)}`,
    spi: `SPI ${shown('bus')}.${shown('chipSelect')}`,
    tcp: `${shown('host')}:${shown('port')}`,
  };
  const place = places[node.read<string>('connection') ?? ''] || shown('connection');
  return `${named(FACTS.variants, node.values.model)?.name ?? shown('model')} · ${place.trim()}`;
}
