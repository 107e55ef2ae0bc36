// A virtual module on a link, with the faults that tests can inject.
const os = require('node:os');
const { setTimeout: delay } = require('node:timers/promises');

const { EACCES } = os.constants.errno;

/** One module on one link: what all links share. See index.js. */
class Rig {
  /** Violations of the link's protocol, as text. */
  linkFaults = [];
  /** The module's bytes as each write or transfer brought them. */
  chunks = [];
  isAttached = false;
  /** Bytes are lost on the way, and the host cannot tell. */
  isLoose = false;
  /** Connections from the shim, each standing for an open file. */
  handles = new Set();
  /** The shim's requests, by name. Each gives a result, or minus an errno. */
  calls = {
    open: async (handle) => {
      await delay(this.#openMs);
      if (this.#isDenied) return -EACCES;
      this.track(handle);
      return 0;
    },
    set: (handle, name, value) => {
      handle.settings[name] = Number(value);
      return 0;
    },
  };
  #isDenied = false;
  #openMs = 0;
  #untilCut = Infinity;
  #cut;
  #time = 0;
  #replyTimer;
  #endStall;

  constructor(machine, options) {
    this.machine = machine;
    this.options = options;
    this.emulator = options.emulator;
    this.env = machine.env;
    machine.rigs.push(this);
  }

  get received() {
    return Buffer.concat(this.chunks);
  }

  /** Of the link and of the emulator. */
  get faults() {
    return [...this.linkFaults, ...(this.emulator?.faults ?? [])];
  }

  /** The emulator's clock, which never goes back. */
  now() {
    return (this.#time = Math.max(this.#time, performance.now()));
  }

  screen() {
    return this.emulator.screen(this.now());
  }

  powerCycle() {
    this.emulator.powerCycle(this.now());
  }

  /** Pulls the module's cable. It keeps its power, and whatever part of a command it has. */
  unplug() {
    return this.detach();
  }

  /** Undoes `unplug`, `loosenAfter`, `detach`, `deny` and `removeFile`. A USB device comes back under another path. */
  async replug() {
    this.#isDenied = this.isLoose = false;
    await this.attach();
  }

  /** Unplugs when this many more bytes have arrived. */
  cutAfter(count) {
    this.#untilCut = count;
    this.#cut = () => this.unplug();
  }

  loosenAfter(count) {
    this.#untilCut = count;
    this.#cut = () => (this.isLoose = true);
  }

  deny() {
    this.#isDenied = true;
  }

  /** The system still lists the device, as in a container that it is not mapped into. */
  removeFile() {
    this.machine.removeFile(this.path);
  }

  /** The device opens, though the system has neither a file nor a listing for it. */
  hide() {
    this.isHidden = true;
    this.machine.removeFile('/sys');
    this.removeFile();
  }

  delayOpen(ms) {
    this.#openMs = ms;
  }

  /** Writes hang until `resume`. */
  stall() {
    this.stalled ??= new Promise((resolve) => (this.#endStall = resolve));
  }

  resume() {
    this.#endStall?.();
    this.stalled = undefined;
  }

  async close() {
    clearTimeout(this.#replyTimer);
    this.resume();
    await this.detach();
    this.machine.rigs.splice(this.machine.rigs.indexOf(this), 1);
    if (this.machine.rigs.length === 0) await this.machine.stop();
  }

  // The rest is for each link's subclass.

  attach() {
    this.isAttached = true;
    this.machine.addFile(this.path, this.fileTarget);
    if (this.listing) this.machine.addFile(this.listing);
  }

  /** The device leaves the system: its file and its listing go, and open files fail. */
  detach() {
    this.isAttached = false;
    for (const { socket } of this.handles) socket.destroy();
    this.machine.removeFile(this.path);
    if (this.listing) this.machine.removeFile(this.listing);
  }

  track(handle) {
    if (handle.socket.destroyed) return;
    this.handles.add(handle);
    handle.socket.on('close', () => this.handles.delete(handle));
  }

  check(isRight, fault) {
    if (!isRight && !this.linkFaults.includes(fault)) this.linkFaults.push(fault);
  }

  /** Hands bytes to the module; false if the cable was cut first. With `byteMs`, the emulator judges their pace. */
  deliver(bytes, byteMs, startAt = this.now()) {
    if (this.isLoose) return true;
    const arrived = bytes.subarray(0, this.#untilCut);
    this.chunks.push(arrived);
    this.#time = Math.max(this.#time, startAt + arrived.length * (byteMs ?? 0));
    this.emulator?.receive(arrived, this.#time, byteMs);
    this.#untilCut -= arrived.length;
    if (this.#untilCut === 0) {
      this.#untilCut = Infinity;
      this.#cut();
    }
    if (this.emulator && this.reply) this.#passReplies();
    return this.isLoose || arrived.length === bytes.length;
  }

  #passReplies() {
    clearTimeout(this.#replyTimer);
    for (const reply of this.emulator.takeReplies(this.now())) this.reply(Buffer.from(reply));
    const next = this.emulator.nextChange(this.now());
    if (next === undefined) return;
    this.#replyTimer = setTimeout(() => this.#passReplies(), next - this.now()).unref();
  }
}

module.exports = { Rig };
