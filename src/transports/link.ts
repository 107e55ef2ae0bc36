// Facts derived from a link's settings: its name in messages, and its speed.
import type { LinkSettings } from './transport';

export type SettingsOf<Kind extends LinkSettings['kind']> = Extract<LinkSettings, { kind: Kind }>;

/** Data bytes in one HID report. */
export const REPORT_DATA_BYTES = 63;
/** The polling interval that the modules declare. */
const REPORT_US = 4000;
/** Nine clocks at 100 kHz, the usual rate. The system sets it, and a program cannot ask. */
const I2C_BYTE_US = 90;

export function i2cFile(bus: number): string {
  return `/dev/i2c-${bus}`;
}

export function spiFile(bus: number, chipSelect: number): string {
  return `/dev/spidev${bus}.${chipSelect}`;
}

/** A link in a few words: "/dev/ttyUSB0 at 9600 baud". */
export function describeLink(settings: LinkSettings): string {
  switch (settings.kind) {
    case 'hid':
      return settings.path ? `USB ${settings.path}` : 'USB';
    case 'serial':
      return `${settings.path} at ${settings.baudRate} baud`;
    case 'tcp': {
      const host = settings.host.includes(':') ? `[${settings.host}]` : settings.host;
      return `${host}:${settings.port} at ${settings.baudRate} baud`;
    }
    case 'i2c':
      return `${i2cFile(settings.bus)} address 0x${settings.address.toString(16).padStart(2, '0')}`;
    case 'spi':
      return `${spiFile(settings.bus, settings.chipSelect)} at ${settings.speedHz / 1000} kHz`;
  }
}

/** Microseconds that one byte of a long command takes on the wire, busy times aside. */
export function byteTimeUs(settings: LinkSettings): number {
  switch (settings.kind) {
    case 'hid':
      return REPORT_US / REPORT_DATA_BYTES;
    case 'serial':
    case 'tcp':
      return ((settings.parity === 'none' ? 10 : 11) * 1e6) / settings.baudRate;
    case 'i2c':
      return I2C_BYTE_US;
    case 'spi':
      return 8e6 / settings.speedHz;
  }
}
