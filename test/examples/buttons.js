// Clicks the Inject nodes of a running example, and waits for what each one starts.
const assert = require('node:assert/strict');
const { waitFor } = require('../support/wait');
const { ofType, operate, problemsIn } = require('./examples');

/** Logs each message that a VFD node has finished with, and leaves errors to the log. */
function observed(nodes) {
  const [{ id: z }] = ofType(nodes, 'tab');
  const scope = nodes.filter((node) => node.display).map(({ id }) => id);
  return [
    ...nodes.filter(({ type }) => type !== 'catch'),
    { id: `${z}_done`, z, type: 'complete', scope, wires: [[`${z}_log`]] },
    { id: `${z}_log`, z, type: 'function', func: 'node.log(`finished ${msg.complete.source.id}`);', wires: [] },
  ];
}

/** The VFD nodes that a node's messages reach with nothing but Change and VFD nodes between. */
function reachedFrom(node, nodes) {
  const next = nodes.filter(({ id }) => node.wires.flat().includes(id));
  return next
    .filter(({ type, display }) => display || type === 'change')
    .flatMap((target) => [...(target.display ? [target] : []), ...reachedFrom(target, nodes)]);
}

/** The example must have been deployed `observed`. `log` gives Node-RED's log since then. */
async function pressEveryButton(red, nodes, log) {
  const finishedBy = ({ id }) => log().split(`finished ${id}`).length;
      const flow = operate(red, nodes);
      const displays = ofType(nodes, 'vfd-display');
      for (const { id } of displays) await flow.lit(id);

      // The start-up buttons come last as well, since some others darken the screen on purpose.
      const buttons = ofType(nodes, 'inject');
      for (const button of [...buttons, ...buttons.filter(({ once }) => once)]) {
        const targets = reachedFrom(button, nodes);
        const before = targets.map(finishedBy);
        await flow.click(button.name);
        const isDone = () => targets.every((target, index) => finishedBy(target) > before[index]);
        await waitFor(() => isDone() || problemsIn(log()).length, `"${button.name}" to finish`, 60000);
      }
      for (const { id } of displays) assert.equal((await flow.lit(id)).faultCount, 0);
}

module.exports = { observed, pressEveryButton };
