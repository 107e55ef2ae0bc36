// Virtual hardware for a child process that uses the real native modules.
//
//   before(function () { skipWithoutRig(this, 'i2c'); });
//   const rig = await createRig('i2c', { model });
//
// Give the child `rig.env`. `rig.config` has the properties of a vfd-display, and `rig.settings` the LinkSettings.
// To look:   received, chunks, faults, screen(), emulator
// To break:  unplug(), cutAfter(n), loosenAfter(n), detach(), deny(), removeFile(), all undone by replug();
//            stall() and resume(); delayOpen(ms), hide(), powerCycle(), and on I2C nack(judge)
// To answer: reply(bytes), on a link that can read. The emulator's own replies go by themselves.
// End with `await rig.close()`.
const { findProgram, skipUnless } = require('../requirements');
const { I2cRig, SpiRig } = require('./bus-rigs');
const { findCompiler } = require('./compile');
const { HidRig } = require('./hid-rig');
const { SerialRig, TcpRig } = require('./line-rigs');
const { Machine } = require('./machine');

const RIGS = { hid: HidRig, serial: SerialRig, tcp: TcpRig, i2c: I2cRig, spi: SpiRig };

function succeeds(load) {
  try {
    return Boolean(load());
  } catch {
    return false;
  }
}

const NEEDS = {
  hid: ['node-hid and libusb (libusb-1.0-0)', () => require('node-hid').getHidapiVersion()],
  serial: ['serialport', () => require('serialport')],
  tcp: ['ser2net', () => findProgram('ser2net')],
  i2c: ['i2c-bus, built (npm rebuild i2c-bus)', () => require('i2c-bus')],
  spi: ['spi-device, built (npm rebuild spi-device)', () => require('spi-device')],
};

/** Call from a test or `before` hook written as `function`. */
function skipWithoutRig(context, kind) {
  skipUnless(context, process.platform === 'linux' && findCompiler(), 'Linux and a C compiler');
  const [needed, load] = NEEDS[kind];
  skipUnless(context, succeeds(load), needed);
}

/** A model's emulator and factory settings. */
function optionsOf(model, spiVariant = 'spi') {
  const { hid, serial, i2c, spi } = model.links;
  return {
    emulator: model.createEmulator({ bitOrder: 'lsb' }),
    usb: hid,
    baudRate: serial?.baudRates[0].value,
    address: i2c?.addresses[0].value,
    variant: spi?.variants.find(({ name }) => name === spiVariant),
    maxSpeedHz: spi?.maxSpeedHz,
  };
}

/**
 * Options: `model` (with `spiVariant`), which sets the rest; or `emulator`, `usb`, `baudRate`, `parity`, `flowControl`,
 * `address`, `variant` and `maxSpeedHz`. `beside` names a rig whose `env` shall show this device too.
 */
async function createRig(kind, { model, spiVariant, beside, ...options } = {}) {
  const machine = beside?.machine ?? (await new Machine().start());
  const rig = new RIGS[kind](machine, { ...(model && optionsOf(model, spiVariant)), ...options });
  await rig.attach();
  return rig;
}

module.exports = { createRig, skipWithoutRig };
