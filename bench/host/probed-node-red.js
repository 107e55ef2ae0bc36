// A real Node-RED that reports its processor time, memory and stalls.
const { startNodeRed } = require('../../test/support/node-red');
const { waitFor } = require('../../test/support/wait');

/** `startNodeRed`, with `probe()`, which gives the figures of probe.js. */
async function startProbed({ env, ...options }) {
  const NODE_OPTIONS = `--require ${JSON.stringify(require.resolve('./probe'))}`;
  const red = await startNodeRed({ ...options, env: { ...env, NODE_OPTIONS } });
  const reports = () => red.log().match(/(?<=^probe ).*\}$/gm) ?? [];
  red.probe = async () => {
    const count = reports().length;
    process.kill(red.pid, 'SIGURG');
    return JSON.parse(await waitFor(() => reports()[count], 'the probe'));
  };
  return red;
}

module.exports = { startProbed };
