// A link to an emulator with the faults of a real cable, each of which can be injected at any byte.

const { sleep } = require('../../src/base/time');
const { REPORT_DATA_BYTES } = require('../../src/transports/link');
const { Loopback } = require('../../src/transports/loopback');
const { STALL_MS } = require('../../src/transports/sending');
const { LinkError } = require('../../src/transports/transport');

function partOf(command, start, end) {
  const { bytes, busyUs, holdMs, filler } = command;
  return {
    bytes: bytes.subarray(start, end),
    filler,
    busyUs: typeof busyUs === 'function' ? (index) => busyUs(start + index) : busyUs,
    holdMs: end === bytes.length ? holdMs : 0,
  };
}

class Cable {
  /** How long the port takes to open. */
  openMs = 0;
  /** When each attempt to open it began. */
  attempts = [];
  /** No write returns, as with CTS held low. */
  stuck = false;
  /** Bytes vanish in both directions with no error, as when a serial cable is pulled at the module's end. */
  silent = false;
  /** Called with each command as it starts. */
  onCommand = () => {};
  #pulled = false;
  #pending;
  #port;
  #loopback;
  #module;
  /** A USB report arrives whole or not at all. */
  #smallestPart;

  constructor(module, byteUs, isUsb = false) {
    this.#module = module;
    this.#smallestPart = isUsb ? REPORT_DATA_BYTES : 1;
    const farEnd = {
      receive: (bytes, at) => this.silent || module.receive(bytes, at),
      refusesReport: (report, at) => module.refusesReport?.(report, at),
      takeReplies: (at) => module.takeReplies(at).filter(() => !this.silent),
      nextChange: (at) => module.nextChange(at),
      powerCycle: (at) => module.powerCycle(at),
    };
    this.#loopback = new Loopback(farEnd, byteUs, isUsb);
  }

  get isOpen() {
    return this.#port !== undefined && !this.#port.closing.signal.aborted;
  }

  /** The module's power goes with the cable. */
  setPlugged(plugged) {
    this.#loopback.setPlugged(plugged);
  }

  /** The module stays on, and goes on waiting for the rest of a command. */
  setPulled(pulled) {
    this.#pulled = pulled;
    if (pulled && this.isOpen) this.#port.lose(new LinkError('Cable pulled', 'Plug it in.'));
  }

  passReplies() {
    this.#loopback.passReplies();
  }

  /** Calls `fault` when so many more bytes have gone. If it throws, so does the write. */
  after(bytes, fault) {
    this.#pending = { bytes, fault };
  }

  /** Cancels the pending `fault`, and returns it. */
  disarm() {
    const fault = this.#pending?.fault;
    this.#pending = undefined;
    return fault;
  }

  async open(listener, signal) {
    this.attempts.push(performance.now());
    await sleep(this.openMs, signal);
    signal.throwIfAborted();
    if (this.#pulled) throw new LinkError('Cable pulled', 'Plug it in.');
    if (this.isOpen) throw new LinkError('Port in use', 'Close it first.');
    const port = { closing: new AbortController() };
    const close = () => {
      port.closing.abort();
      return port.wire.close();
    };
    port.lose = (error) => {
      void close();
      listener.lost(error);
    };
    port.wire = await this.#loopback.open({ data: (bytes) => listener.data(bytes), lost: port.lose });
    this.#port = port;
    const send = (command, options) =>
      this.#send(port, command, options).finally(() => this.#module.deselect?.(performance.now()));
    return { send, close };
  }

  async #send({ wire, closing }, command, { onProgress } = {}) {
    const { length } = command.bytes;
    this.onCommand(command);
    for (let start = 0; start < length;) {
      if (this.#pending?.bytes <= 0) this.disarm()();
      const stalledAt = performance.now() + STALL_MS;
      while (this.stuck && !closing.signal.aborted) {
        if (performance.now() >= stalledAt) throw new LinkError('Link takes no data', 'Check the cable.');
        await sleep(STALL_MS / 10, closing.signal);
      }
      const pending = this.#pending;
      const end = Math.min(
        length,
        start + Math.ceil((pending?.bytes ?? Infinity) / this.#smallestPart) * this.#smallestPart,
      );
      await wire.send(partOf(command, start, end), { onProgress: (sent) => onProgress?.(start + sent) });
      if (pending) pending.bytes -= end - start;
      start = end;
    }
  }
}

module.exports = { Cable };
