// A virtual machine's device files, and the server that answers the LD_PRELOAD shim.
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const readline = require('node:readline');
const { compile } = require('./compile');

const { ENOENT } = os.constants.errno;

/** The devices that a child process sees: a folder for their files, and the socket that shim.c talks to. */
class Machine {
  rigs = [];
  root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-rig-')));
  env = { LD_PRELOAD: compile('shim', '-shared', '-fPIC', '-ldl'), VFD_RIG: this.root, UV_USE_IO_URING: '0' };
  #sockets = new Set();
  #server = net.createServer((socket) => this.#serve(socket));
  #numbers = new Map();

  async start() {
    await once(this.#server.listen(path.join(this.root, 'socket')), 'listening');
    return this;
  }

  /** Counts the devices of a kind from 0. */
  nextNumber(kind) {
    const number = this.#numbers.get(kind) ?? 0;
    this.#numbers.set(kind, number + 1);
    return number;
  }

  /** Makes an empty file, or a link to `target`. */
  addFile(name, target) {
    const file = path.join(this.root, name);
    this.removeFile(name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (target) fs.symlinkSync(target, file);
    else fs.writeFileSync(file, '');
  }

  removeFile(name) {
    fs.rmSync(path.join(this.root, name), { recursive: true, force: true });
  }

  #rigAt(name) {
    const real = (file) => fs.existsSync(this.root + file) && fs.realpathSync(this.root + file);
    return this.rigs.find((rig) =>
      rig.isHidden ? name === rig.path : real(name) && real(name) === real(rig.path),
    );
  }

  #serve(socket) {
    this.#sockets.add(socket);
    socket.on('close', () => this.#sockets.delete(socket));
    const handle = { socket, settings: {} };
    const lines = readline.createInterface(socket).on('error', () => socket.destroy());
    lines.on('line', async (line) => socket.write(`${await this.#answer(handle, ...line.split(' '))}\n`));
  }

  #answer(handle, verb, ...words) {
    if (verb === 'enumerate') {
      const attached = this.rigs.filter((rig) => rig.usb && rig.isAttached);
      const entries = attached.map(({ usb, path }) => `${usb.vendorId},${usb.productIds[0]},${path}`);
      return [entries.length, ...entries].join(' ');
    }
    handle.rig ??= this.#rigAt(words.shift());
    return handle.rig?.calls[verb](handle, ...words) ?? -ENOENT;
  }

  async stop() {
    for (const socket of this.#sockets) socket.destroy();
    await new Promise((resolve) => this.#server.close(resolve));
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}

module.exports = { Machine };
