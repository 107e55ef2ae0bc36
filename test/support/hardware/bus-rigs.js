// Virtual I2C and SPI modules, behind the LD_PRELOAD shim.
const path = require('node:path');
const { ENXIO, EMSGSIZE, EINVAL, ETIMEDOUT } = require('node:os').constants.errno;
const { Rig } = require('./base-rig');

const EREMOTEIO = 121;
const I2C_BYTE_MS = 0.09;

/** The bus stays in the system when the module's cable is pulled; `detach` takes the bus away. */
class BusRig extends Rig {
  unplug() {
    this.isPlugged = false;
  }

  attach() {
    this.isPlugged = true;
    super.attach();
  }
}

class I2cRig extends BusRig {
  bus = 1 + this.machine.nextNumber('i2c');
  address = this.options.address ?? 0x70;
  path = `/dev/i2c-${this.bus}`;
  listing = `/sys/class/i2c-dev/${path.basename(this.path)}`;
  #judge;
  #errno = EREMOTEIO;
  calls = {
    ...this.calls,
    write: async (handle, hex) => {
      await this.stalled;
      if (handle.socket.destroyed || !this.isPlugged || handle.settings.address !== this.address)
        return -ENXIO;
      const bytes = Buffer.from(hex, 'hex');
      if (bytes.length > this.emulator?.maxTransferBytes) return -ETIMEDOUT;
      const taken = this.#judge?.(bytes) ?? bytes.length;
      const isWhole = this.deliver(bytes.subarray(0, taken), I2C_BYTE_MS) && taken === bytes.length;
      return isWhole ? taken : -this.#errno;
    },
  };

  get config() {
    return { connection: 'i2c', bus: this.bus, address: this.address };
  }

  get settings() {
    return { kind: 'i2c', bus: this.bus, address: this.address };
  }

  /** `judge(bytes)` gives how many bytes of a transfer are taken before the NACK, or undefined for all of them. */
  nack(judge, errno = EREMOTEIO) {
    this.#errno = errno;
    this.#judge = judge;
  }
}

const mirror = (byte) => parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);

class SpiRig extends BusRig {
  variant = this.options.variant ?? { name: 'spi', mode: 0, lsbFirst: false };
  maxSpeedHz = this.options.maxSpeedHz ?? 100_000;
  chipSelect = this.machine.nextNumber('spi');
  path = `/dev/spidev0.${this.chipSelect}`;
  listing = `/sys/class/spidev/${path.basename(this.path)}`;
  /** Microseconds that the clock rested after each byte. */
  delays = [];
  /** The modes that the controller lacks. */
  refusedModes = [];
  calls = {
    ...this.calls,
    set: (handle, name, value) => {
      if (name === 'mode' && this.refusedModes.includes(Number(value))) return -EINVAL;
      handle.settings[name] = Number(value);
      return 0;
    },
    // Answers with the time that the message takes, which the shim then spends.
    message: async (handle, ...transfers) => {
      await this.stalled;
      // As on 64-bit ARM, where each transfer takes 128 of spidev's 4,096 bytes.
      if (transfers.length > 32) return -EMSGSIZE;
      const { mode, bits } = handle.settings;
      this.check(mode === this.variant.mode, `SPI mode ${mode}`);
      this.check(bits === 8, `${bits} bits a word`);
      const start = this.now();
      let at = start;
      for (const [index, transfer] of transfers.entries()) {
        const [ownSpeedHz, delayUs, changesSelect] = transfer.split(',').map(Number);
        const speedHz = ownSpeedHz || handle.settings.speedHz;
        const bytes = Buffer.from(transfer.split(',')[3], 'hex');
        const isDeselected = Boolean(changesSelect) !== (index === transfers.length - 1);
        this.check(speedHz <= this.maxSpeedHz, `a clock of ${speedHz} Hz`);
        this.check(isDeselected, 'chip select is not released');
        this.check(bytes.length === 1 || this.variant.selectPerCommand, 'chip select frames several bytes');
        this.delays.push(delayUs);
        if (this.isPlugged && !handle.socket.destroyed) {
          this.deliver(this.variant.lsbFirst ? bytes.map(mirror) : bytes, 8000 / speedHz, at);
          this.emulator?.deselect?.(this.now());
        }
        at += (bytes.length * 8000) / speedHz + delayUs / 1000;
      }
      return Math.ceil((at - start) * 1000);
    },
  };

  get config() {
    return { connection: 'spi', bus: 0, chipSelect: this.chipSelect, spiVariant: this.variant.name };
  }

  get settings() {
    const { mode, lsbFirst, selectPerCommand } = this.variant;
    return {
      kind: 'spi',
      bus: 0,
      chipSelect: this.chipSelect,
      speedHz: this.maxSpeedHz,
      mode,
      lsbFirst,
      selectPerCommand,
    };
  }
}

module.exports = { I2cRig, SpiRig };
