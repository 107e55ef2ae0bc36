// Virtual serial modules on a pseudo-terminal, reached directly or through ser2net.
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { setTimeout: delay } = require('node:timers/promises');
const { freePort } = require('../node-red');
const { findProgram } = require('../requirements');
const { Rig } = require('./base-rig');
const { compile } = require('./compile');

async function end(child) {
  if (child?.exitCode !== null || child.signalCode) return;
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** A module at the far end of a pseudo-terminal, which has no pace: the emulator does not judge busy times here. */
class LineRig extends Rig {
  line = { baudRate: this.options.baudRate ?? 38400, parity: this.options.parity ?? 'none' };

  async openTerminal() {
    const pty = (this.pty = spawn(compile('pty'), { stdio: Array(4).fill('pipe') }));
    for (const pipe of pty.stdio) pipe.on('error', () => undefined);
    pty.stdout.on('data', (bytes) => this.isAttached && pty === this.pty && this.deliver(bytes));
    return String(await once(pty.stderr, 'data'));
  }

  reply(bytes) {
    this.pty.stdin.write(bytes);
  }
}

class SerialRig extends LineRig {
  /** Follows the adapter from port to port. */
  stablePath = `/dev/serial/by-id/usb-Virtual_adapter_${this.machine.nextNumber('adapter')}-if00-port0`;
  flowControl = this.options.flowControl ?? 'none';
  #parity = 'none';
  #isChecked = false;
  calls = {
    ...this.calls,
    cts: () => Number(!this.stalled),
    parity: (handle, parity) => {
      this.#parity = parity;
      return 0;
    },
  };

  get config() {
    return { connection: 'serial', path: this.stablePath, ...this.line, flowControl: this.flowControl };
  }

  get settings() {
    return { kind: 'serial', path: this.stablePath, ...this.line, flowControl: this.flowControl };
  }

  async attach() {
    if (!this.isAttached) {
      const name = `ttyUSB${this.machine.nextNumber('serial')}`;
      this.path = `/dev/${name}`;
      this.listing = `/sys/class/tty/${name}`;
      this.fileTarget = await this.openTerminal();
      this.machine.addFile(this.stablePath, `../../${name}`);
    }
    super.attach();
  }

  detach() {
    super.detach();
    this.machine.removeFile(this.stablePath);
    return end(this.pty);
  }

  deliver(bytes) {
    if (!this.#isChecked) this.#checkLine();
    return super.deliver(bytes);
  }

  #checkLine() {
    this.#isChecked = true;
    const words = String(execFileSync('stty', ['-a', '-F', this.fileTarget])).split(/[\s;]+/);
    const wanted = ['cs8', '-cstopb', '-ixon', '-opost', this.flowControl === 'cts' ? 'crtscts' : '-crtscts'];
    for (const flag of wanted) this.check(words.includes(flag), `the line is not set to ${flag}`);
    this.check(Number(words[1]) === this.line.baudRate, `${words[1]} baud`);
    this.check(this.#parity === this.line.parity, `parity ${this.#parity}`);
  }

  stall() {
    super.stall();
    this.pty.stdio[3].write('0');
  }

  resume() {
    super.resume();
    this.pty.stdio[3].write('1');
  }
}

/** Without connecting, which would take the bridge's one place. */
async function untilListening(port, bridge) {
  const address = `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')} 00000000:0000 0A`;
  while (!fs.readFileSync('/proc/net/tcp', 'latin1').includes(address)) {
    if (bridge.exitCode !== null || bridge.signalCode) throw new Error('ser2net did not start');
    await delay(10);
  }
}

/** A real ser2net. Unplugging ends it; while it is stalled, it is a peer that stays connected and says nothing. */
class TcpRig extends LineRig {
  path = `/bridge${this.machine.nextNumber('tcp')}.yaml`;

  get config() {
    return { connection: 'tcp', host: '127.0.0.1', port: this.port, ...this.line };
  }

  get settings() {
    return { kind: 'tcp', host: '127.0.0.1', port: this.port, ...this.line };
  }

  async attach() {
    if (this.isAttached) return;
    await this.ended;
    this.port ??= await freePort();
    const file = this.machine.root + this.path;
    const yaml = [
      'connection: &module',
      `  accepter: tcp(nodelay),127.0.0.1,${this.port}`,
      `  connector: serialdev(nouucplock),${await this.openTerminal()},${this.line.baudRate}n81,local`,
      '  options:',
      '    chardelay: false',
      '    kickolduser: true',
    ];
    fs.writeFileSync(file, `${yaml.join('\n')}\n`);
    this.bridge = spawn(findProgram('ser2net'), ['-n', '-u', '-c', file], { stdio: 'ignore' });
    // A display that is retrying can connect before the bridge is seen to listen.
    this.isAttached = true;
    await untilListening(this.port, this.bridge);
  }

  detach() {
    this.isAttached = false;
    return (this.ended = Promise.all([end(this.bridge), end(this.pty)]));
  }

  stall() {
    this.bridge.kill('SIGSTOP');
  }

  resume() {
    this.bridge.kill('SIGCONT');
  }
}

module.exports = { SerialRig, TcpRig };
