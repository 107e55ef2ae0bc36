// A real broker on a free loopback port, and a client that hears all of it.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const os = require('node:os');
const path = require('node:path');
const { freePort } = require('../support/node-red');
const { findProgram, skipUnless } = require('../support/requirements');
const { waitFor } = require('../support/wait');

// The client that Node-RED's own MQTT nodes bring.
const mqtt = createRequire(require.resolve('@node-red/nodes'))('mqtt');

/** Call from a `before` hook written as `function`, with its `this`: it skips when there is no Mosquitto. */
async function startMosquitto(context) {
  const program = findProgram('mosquitto');
  skipUnless(context, program, 'Mosquitto (the package mosquitto)');
  const port = await freePort();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-mqtt-'));
  const config = path.join(folder, 'mosquitto.conf');
  fs.writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\nlog_type information\nlog_type subscribe\n`);
  const latest = new Map();
  let child, exited, client, log;
  const halt = async () => {
    await client?.endAsync(true);
    child.kill();
    await exited;
  };
  const stop = async () => {
    await halt();
    fs.rmSync(folder, { recursive: true, force: true });
  };
  const start = async () => {
    log = '';
    child = spawn(program, ['-c', config], { stdio: ['ignore', 'ignore', 'pipe'] });
    exited = once(child, 'exit');
    child.stderr.on('data', (text) => (log += text));
    try {
      await waitFor(() => / running/.test(log), 'Mosquitto to start');
      client = await mqtt.connectAsync({ host: '127.0.0.1', port, protocolVersion: 5 });
      client.on('message', (topic, payload, { retain }) => latest.set(topic, { payload, retain }));
      await client.subscribeAsync('#', { rap: true });
    } catch (error) {
      await stop();
      throw new Error(`${error.message}\n${log}`, { cause: error });
    }
  };

  await start();
  return {
    port,
    /** By topic, the last `{payload, retain}` that was published. */
    latest,
    subscribed: (filter) => waitFor(() => log.includes(` ${filter}\n`), `a subscription to ${filter}`),
    /** Makes `subscribed` wait for a new subscription. */
    forgetSubscriptions: () => (log = ''),
    publish: (topic, payload, options) =>
      client.publishAsync(topic, typeof payload === 'string' ? payload : JSON.stringify(payload), { qos: 1, ...options }),
    /** It comes back with no retained messages and no subscriptions. */
    async restart() {
      await halt();
      latest.clear();
      await start();
    },
    stop,
  };
}

module.exports = { startMosquitto };
