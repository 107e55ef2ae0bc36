// The eight emulated I/O lines, as a port or as a key matrix (datasheet, "I/O control").
import type { Keypad } from '../../contract/emulator';

const AUTO_SEND = 0x80;

export class Port implements Keypad {
  private inputs: number | undefined;
  outputs = 0;
  /** The inputs' levels: pulled up until something drives them. */
  private outside = 0xff;
  private autoSend = false;

  constructor(private readonly send: (byte: number) => void) {}

  get mode(): 'key' | 'port' {
    return this.inputs === undefined ? 'key' : 'port';
  }

  get lines(): number {
    const inputs = this.inputs ?? 0xff;
    return (this.outside & inputs) | (this.outputs & ~inputs);
  }

  powerUp(inputs: number | undefined, comms: number): void {
    this.configure(inputs);
    this.autoSend = (comms & AUTO_SEND) !== 0;
  }

  /** Without `inputs`, the lines scan keys. */
  configure(inputs: number | undefined): void {
    [this.inputs, this.outputs] = [inputs, 0];
  }

  press(code: number): void {
    if (this.mode === 'key') return this.send(code & 0xff);
    const before = this.lines;
    this.outside = code & 0xff;
    if (this.autoSend && this.lines !== before) this.send(this.lines);
  }
}
