// Interprets the bytes that the emulated module receives (datasheet, "Software commands"). Codes and busy times are
// repeated here on purpose, so that tests compare two separate readings of the datasheet.
import type { Size } from '../../../graphics/box';
import { ByteParser, readBytes, type Parse } from '../../kit/byte-parser';
import { hex, type FaultLog } from '../../kit/fault-log';
import { LARGE, MINI, SMALL } from '../fonts';
import { Eeprom } from './eeprom';
import { DisplayRam } from './display-ram';
import { Port } from './port';
import type { HasQuirk } from './quirks';

const MAX_REPLIES = 256;
const SCAN_US = 50;
const CURSOR_US = 50;

export class Controller {
  readonly eeprom: Eeprom;
  readonly port = new Port((byte) => this.reply(byte));
  readonly replies: Uint8Array[] = [];
  ram: DisplayRam;
  level = 7;
  powered = true;
  testing = false;

  private readonly parser = new ByteParser(() => this.command());
  private hexMode = true;
  /** The digits received since a hex prefix. */
  private hexDigits: string | undefined;
  private checksum = 0;
  private busyUs = 0;
  private inMacro = false;

  constructor(
    private readonly screen: Size,
    private readonly log: FaultLog,
    private readonly has: HasQuirk,
  ) {
    this.eeprom = new Eeprom(log);
    this.ram = new DisplayRam(screen, log, has);
  }

  /** Takes a byte from the host, and returns the microseconds until the module can take another. */
  take(byte: number): number {
    this.checksum = (this.checksum + byte) & 0xff;
    this.testing = false;
    return this.process(byte, this.parser);
  }

  /** Returns the microseconds that the power-up macro takes. */
  powerUp(): number {
    this.parser.reset();
    if (this.has('forgetsLock')) this.eeprom.locked = false;
    this.reset();
    this.port.powerUp(this.eeprom.portInputs, this.eeprom.comms);
    [this.hexDigits, this.testing, this.checksum, this.replies.length] = [undefined, false, 0, 0];
    return this.runMacro(0);
  }

  private reset(): void {
    [this.ram, this.level, this.powered, this.hexMode] = [
      new DisplayRam(this.screen, this.log, this.has),
      7,
      true,
      true,
    ];
  }

  private reply(byte: number): void {
    if (this.replies.push(Uint8Array.of(byte)) > MAX_REPLIES) this.replies.shift();
  }

  private process(byte: number, parser: ByteParser): number {
    const overheadUs = SCAN_US + (this.ram.showsCursor ? CURSOR_US : 0);
    this.busyUs = 50;
    const value = this.resolveHex(byte);
    if (value !== undefined) parser.push(value);
    return this.busyUs + overheadUs;
  }

  private resolveHex(byte: number): number | undefined {
    if (this.hexDigits === undefined) {
      if (!this.hexMode || byte !== 0x60) return byte;
      this.hexDigits = '';
      return undefined;
    }
    const digits = this.hexDigits + String.fromCharCode(byte);
    this.hexDigits = undefined;
    if (digits === '`') return byte;
    if (digits.length < 2) this.hexDigits = digits;
    else if (/^[\da-f]{2}$/i.test(digits)) return parseInt(digits, 16);
    else this.log.report(`${hex(digits.charCodeAt(0), byte)} after the hex prefix are not two hex digits`);
    return undefined;
  }

  private runMacro(slot: number): number {
    if (this.inMacro) {
      this.log.report(`macro ${slot} started from a macro`);
      return 0;
    }
    const parser = new ByteParser(() => this.command());
    let totalUs = 0;
    this.inMacro = true;
    for (const byte of this.eeprom.macros.get(slot) ?? []) totalUs += this.process(byte, parser);
    if (parser.midCommand || this.hexDigits !== undefined)
      this.log.report(`macro ${slot} ends inside a command`);
    [this.inMacro, this.hexDigits] = [false, undefined];
    return totalUs;
  }

  private *command(): Parse {
    const code = yield;
    if (code === 0x10) this.ram.setCursor(yield, yield);
    else if (code >= 0x11 && code <= 0x15) this.area(code, yield* readBytes(4));
    else if (code === 0x18) yield* this.graphic(yield, (byte) => this.ram.graphic(byte));
    else if (code === 0x1a) this.ram.mode = yield;
    else if (code === 0x1b) yield* this.escape(yield);
    else if (code === 0x1f) yield* this.graphicArea(yield* readBytes(4));
    else this.busyUs = this.single(code) ?? this.busyUs;
  }

  /** Carries out a command of one byte, and returns its busy time if that is longer than usual. */
  private single(code: number): number | undefined {
    const { ram } = this;
    if (code >= 0x01 && code <= 0x07) return this.runMacro(code);
    if (code >= 0x20 && code <= 0x7f) {
      ram.character(code);
      return 400;
    }
    if (code === 0x0e) {
      ram.clearToEnd();
      return 2500;
    }
    if (code === 0x19) {
      this.reset();
      return 500;
    }
    if (code === 0x08 || code === 0x09) ram.step(code === 0x08 ? -1 : 1, 0);
    else if (code === 0x0a || code === 0x0c) ram.step(0, code === 0x0c ? -1 : 1);
    else if (code === 0x0b) ram.setCursor(0, ram.face.height);
    else if (code === 0x0d) ram.x = 0;
    else if (code === 0x0f) [this.testing, this.checksum] = [true, 0];
    else if (code === 0x16 || code === 0x17) ram.pixel(code === 0x16 ? 1 : 0);
    else if (code >= 0x1c && code <= 0x1e) ram.face = [MINI, SMALL, LARGE][code - 0x1c];
    else this.log.report(`${hex(code)} is neither a command nor a character`);
    return undefined;
  }

  private area(code: number, corners: Uint8Array): void {
    this.busyUs = 1000;
    const box = this.ram.takeArea(corners);
    if (!box) return;
    if (code === 0x13) this.ram.dots.invert(box);
    else if (code < 0x13) this.ram.fill(code === 0x11 ? 1 : 0, box);
    else this.ram.outline(code === 0x14 ? 1 : 0, box);
  }

  private *graphic(length: number, draw: (byte: number, index: number) => void): Parse {
    for (let index = 0; index < length; index++) {
      draw(yield, index);
      this.busyUs = 250;
    }
  }

  private *graphicArea(corners: Uint8Array): Parse {
    const { ram } = this;
    const box = ram.takeArea(corners);
    if (box) yield* this.graphic(ram.bytesIn(box), (byte, index) => ram.areaByte(box, index, byte));
  }

  private *escape(code: number): Parse {
    if (code <= 0x07) yield* this.defineMacro(code);
    else if (code >= 0xf8) this.level = code - 0xf8;
    else if (code === 0x50 || code === 0x46) this.powered = code === 0x50;
    else if (code === 0x48 || code === 0x42) this.hexMode = code === 0x48;
    else if (code === 0x4f) this.port.outputs = yield;
    else if (code === 0x52) this.reply(this.port.lines);
    else if (code === 0x43) {
      this.reply(this.checksum);
      this.checksum = 0;
    } else yield* this.eepromCommand(code);
  }

  private *eepromCommand(code: number): Parse {
    const { eeprom } = this;
    if (code === 0x4c || code === 0x55) eeprom.locked = code === 0x4c;
    else if (code === 0x4d) eeprom.eraseMacros();
    else if (code === 0x49) {
      const comms = yield;
      eeprom.write('serial setting changed', () => (eeprom.comms = comms));
    } else if (code === 0x44 || code === 0x4b) {
      const inputs = code === 0x44 ? yield : undefined;
      this.port.configure(inputs);
      eeprom.write('I/O lines set up', () => (eeprom.portInputs = inputs));
    } else return this.log.report(`${hex(0x1b, code)} is not a command`);
    this.busyUs = code === 0x4d ? 100_000 : 5000;
  }

  private *defineMacro(slot: number): Parse {
    this.busyUs = 10_000;
    const body = new Uint8Array(yield);
    for (let index = 0; index < body.length; index++) {
      body[index] = yield;
      this.busyUs = 5000;
    }
    this.busyUs = 20_000;
    this.eeprom.storeMacro(slot, body);
  }
}
