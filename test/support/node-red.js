// A real Node-RED in a process of its own, driven over HTTP.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const { prepareUserDir } = require('../../scripts/user-dir');
const { waitFor } = require('./wait');

const TAB = 'tab';

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const ROUTE = `
const revive = (value) => (value && value.type === 'Buffer' ? Buffer.from(value.data) : value);
const { to, message } = msg.payload;
const outputs = TARGETS.map((id) => (id === to ? { ...message, payload: revive(message.payload), res: msg.res } : null));
return outputs;`;
const ANSWER = `
if (!msg.res) return null;
const { res, _msgid, ...message } = msg;
return { res, payload: message };`;
const KEEP =
  "flow.set('events', [...(flow.get('events') || []), { topic: msg.topic, payload: msg.payload }]);";

/** Puts nodes on a tab, with what `send` and `events` need around them. Config nodes are given without `display`. */
function harnessed(nodes) {
  const onTab = (node) => ({ z: TAB, x: 100, y: 100, wires: [], ...node });
  const code = (id, func, wires) => onTab({ id, type: 'function', func, outputs: wires.length, wires });
  const targets = nodes.filter((node) => node.display && node.type !== 'vfd-event').map(({ id }) => id);
  const wired = (node) => onTab({ wires: [[node.type === 'vfd-event' ? '_keep' : '_answer']], ...node });
  return [
    { id: TAB, type: 'tab', label: 'Test' },
    ...nodes.map((node) => (node.display ? wired(node) : node)),
    onTab({ id: '_in', type: 'http in', url: '/send', method: 'post', wires: [['_route']] }),
    code(
      '_route',
      ROUTE.replace('TARGETS', JSON.stringify(targets)),
      targets.map((id) => [id]),
    ),
    onTab({ id: '_catch', type: 'catch', wires: [['_answer']] }),
    code('_answer', ANSWER, [['_out']]),
    code('_keep', KEEP, []),
    onTab({ id: '_events', type: 'http in', url: '/events', method: 'get', wires: [['_list']] }),
    code('_list', "return { res: msg.res, payload: flow.get('events') || [] };", [['_out']]),
    onTab({ id: '_out', type: 'http response' }),
  ];
}

/** For tests that need i2c-bus or spi-device, which are compiled for this process's Node.js. */
const ON_THIS_NODE = { node: process.execPath, redJs: require.resolve('node-red/red.js') };

/**
 * Options: `flows` (as Node-RED stores them), `env`, `settings`, `userDir` (kept afterwards, for a restart), and for an
 * installed package `linked: false`, `node` and `redJs`. Those two default to VFD_TEST_NODE and VFD_TEST_RED_JS, which
 * run a test on another version of Node-RED.
 */
async function startNodeRed(options = {}) {
  const {
    flows,
    env,
    settings,
    linked,
    node = process.env.VFD_TEST_NODE || process.execPath,
    redJs = process.env.VFD_TEST_RED_JS || require.resolve('node-red/red.js'),
  } = options;
  const userDir = options.userDir ?? fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-red-'));
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const args = prepareUserDir(userDir, { uiPort: port, apiMaxLength: '100mb', ...settings }, linked);
  if (flows) fs.writeFileSync(path.join(userDir, 'flows.json'), JSON.stringify(flows));

  const child = spawn(node, [redJs, ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  const starts = () => log.match(/Started (modified )?(flows|nodes)|Waiting for missing types/g)?.length ?? 0;
  const post = (route, body, headers) =>
    fetch(`${url}/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });

  const red = {
    url,
    userDir,
    pid: child.pid,
    log: () => log,
    /** `type` is full, flows, nodes or reload. */
    async deploy(newFlows, type = 'full') {
      const before = starts();
      const response = await post('flows', newFlows, { 'node-red-deployment-type': type });
      if (!response.ok) throw new Error(await response.text());
      await waitFor(() => starts() > before, `the deploy:\n${log}`, 60000);
    },
    /** In harnessed flows: gives the message as it leaves the node, or as Catch gets it, with `error`. */
    send: async (to, message = {}) => (await post('send', { to, message })).json(),
    /** In harnessed flows: what the vfd-event nodes have sent. */
    events: async () => (await fetch(`${url}/events`)).json(),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
      if (!options.userDir) fs.rmSync(userDir, { recursive: true, force: true });
    },
  };
  try {
    await waitFor(() => starts() > 0 || child.exitCode !== null, 'Node-RED to start', 60000);
    if (child.exitCode !== null) throw new Error('Node-RED ended');
  } catch (error) {
    await red.stop('SIGKILL');
    throw new Error(`${error.message}\n${log}`, { cause: error });
  }
  return red;
}

module.exports = { ON_THIS_NODE, startNodeRed, harnessed, freePort };
