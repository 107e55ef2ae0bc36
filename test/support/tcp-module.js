// An emulated module behind a serial bridge in this process. A test can look at it whatever Node-RED is doing.
const { once } = require('node:events');
const net = require('node:net');
const { readSettings } = require('../../src/display/settings');

/** Its `properties` are those of a vfd-display that uses it. */
async function startTcpModule(settings = { model: 'GU128X32D-7003B', baudRate: 115200 }) {
  const sockets = new Set();
  const server = net.createServer((socket) => {
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
    socket.on('data', (bytes) => {
      received.push(bytes);
      emulator.receive(bytes, performance.now());
      for (const reply of emulator.takeReplies(performance.now())) socket.write(reply);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const properties = { ...settings, connection: 'tcp', host: '127.0.0.1', port: server.address().port };
  const { model, emulator: emulatorSettings } = readSettings(properties);
  const emulator = model.createEmulator(emulatorSettings);
  const received = [];
  return {
    properties,
    model,
    emulator,
    received,
    screen: () => emulator.screen(performance.now()),
    isOpen: () => sockets.size > 0,
    close() {
      for (const socket of sockets) socket.destroy();
      return once(server.close(), 'close');
    },
  };
}

module.exports = { startTcpModule };
