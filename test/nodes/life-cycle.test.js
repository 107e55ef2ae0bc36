// What each kind of deploy leaves on a module, wherever the display and its nodes live.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { screenWith } = require('../support/expected');
const { harnessed, startNodeRed } = require('../support/node-red');
const { assertSameDots } = require('../support/pictures');
const { startTcpModule } = require('../support/tcp-module');
const { waitFor } = require('../support/wait');

const node = (id, type, more) => ({ id, type: `vfd-${type}`, display: 'display', ...more });
const without = (flows, ...ids) => flows.filter(({ id }) => !ids.includes(id));
const edited = (flows, id, change) => flows.map((one) => (one.id === id ? { ...one, ...change } : one));

/** A subflow around one node, and an instance of it that the harness can send to. Its property `D` names the display. */
function subflowAround(id, inner, ...configs) {
  const sub = `${id}-subflow`;
  const innerId = `${id}-inner`;
  const port = [{ wires: [{ id: innerId, port: 0 }] }];
  return {
    definition: [
      {
        id: sub,
        type: 'subflow',
        name: sub,
        in: port,
        out: port,
        env: [{ name: 'D', type: 'vfd-display', value: '' }],
      },
      { ...inner, id: innerId, z: sub, x: 1, y: 1, wires: [[]] },
      ...configs.map((config) => ({ ...config, z: sub })),
    ],
    instance: {
      id,
      type: `subflow:${sub}`,
      display: 'none',
      env: [{ name: 'D', type: 'conf-type', value: 'display' }],
    },
  };
}

describe('deploys in a real Node-RED', function () {
  this.timeout(120_000);
  let red, module, display;
  const shows = (...lines) =>
    waitFor(() => assertSameDots(module.screen().dots, screenWith(module.model, ...lines)) ?? true);
  const send = async (to, payload, more) => {
    const { error, payload: answer } = await red.send(to, { payload, ...more });
    assert.equal(error, undefined);
    return answer;
  };

  before(async () => (red = await startNodeRed({ flows: [] })));
  after(() => red?.stop());
  beforeEach(async () => {
    module = await startTcpModule();
    display = { id: 'display', type: 'vfd-display', ...module.properties };
  });
  afterEach(async () => {
    await red.deploy([]);
    await module.close();
  });

  describe("a node's drawing", () => {
    const flowsWith = (...nodes) =>
      harnessed([display, node('base', 'text', { size: 8, top: 24 }), ...nodes]);

    it('goes with the node, and the panel under it shows again', async () => {
      const flows = harnessed([display, node('panel', 'panel'), node('text', 'text', { name: 'Greeting' })]);
      await red.deploy(flows);
      await send('panel', 21.5, { topic: 'hall/temperature' });
      const panel = await waitFor(() => module.screen().dots.litBox() && module.screen().dots);
      await send('text', 'Hello');
      await waitFor(() => !module.screen().dots.equals(panel), 'the text');
      await red.deploy(harnessed([display, node('panel', 'panel')]), 'nodes');
      await waitFor(() => module.screen().dots.equals(panel), 'the panel');
    });

    it('goes for every type of node, deleted or disabled, and leaves that of the others', async () => {
      const rect = { type: 'rect', width: 8, height: 8, fill: true };
      const nodes = [
        node('draw', 'draw'),
        node('image', 'image', { left: 16, width: 16, height: 16 }),
        node('rom', 'text', { left: 40, size: 8, font: 'rom' }),
        node('macro', 'macro'),
        node('notify', 'notify', { seconds: 0 }),
      ];
      await red.deploy(flowsWith(...nodes));
      await send('base', 'Stays');
      await send('draw', rect);
      await send('image', 'mdi:home');
      await send('rom', 'ROM');
      await send('macro', [{ draw: { ...rect, left: 100 } }], { vfd: { action: 'define' } });
      await send('macro');
      await send('notify', 'Door');
      await red.deploy(flowsWith({ ...nodes[0], d: true }));
      await shows(['Stays', 8, 0, 24]);
    });

    const LEAVING = {
      deleted: [],
      'moved to another display': [
        node('macro', 'macro', { display: 'other' }),
        { id: 'other', type: 'vfd-display' },
      ],
    };
    for (const [how, nodes] of Object.entries(LEAVING)) {
      it(`does not come back from a running macro whose node is restarted and then ${how}`, async () => {
        await red.deploy(flowsWith(node('macro', 'macro')));
        const blink = [{ text: 'A', size: 8 }, { wait: 0.1 }, { text: 'B', size: 8 }, { wait: 0.1 }];
        await send('macro', Array(200).fill(blink).flat(), { vfd: { action: 'define' } });
        await send('macro');
        await red.deploy(flowsWith(node('macro', 'macro', { name: 'Renamed' })), 'nodes');
        await red.deploy(flowsWith(...nodes), 'nodes');
        for (const text of Array.from({ length: 10 }, (_, index) => `Still ${index}`)) {
          await send('base', text);
          await shows([text, 8, 0, 24]);
        }
      });
    }

    it('stops scrolling when an option of its node is emptied', async () => {
      const flows = flowsWith(node('scroll', 'scroll', { size: 8, gap: 4, speed: 500 }));
      await red.deploy(flows);
      await send('scroll', 'News');
      await waitFor(() => module.screen().dots.litBox(), 'the scroll');
      await red.deploy(edited(flows, 'scroll', { gap: '' }), 'nodes');
      await send('base', 'Alone');
      await shows(['Alone', 8, 0, 24]);
    });

    it('goes with a subflow instance', async () => {
      const { definition, instance } = subflowAround('label', node('', 'text', { size: 8 }));
      await red.deploy([...flowsWith(instance), ...definition]);
      await send('base', 'Stays');
      await send('label', 'Goes');
      await shows(['Goes', 8], ['Stays', 8, 0, 24]);
      await red.deploy([...flowsWith(), ...definition], 'nodes');
      await shows(['Stays', 8, 0, 24]);
    });

    it('stays when the node is edited, and goes when it is moved', async () => {
      const flows = flowsWith(node('text', 'text', { size: 8 }));
      await red.deploy(flows);
      await send('text', 'Old');
      await red.deploy(edited(flows, 'text', { invert: true }), 'nodes');
      await send('base', 'One');
      await shows(['Old', 8], ['One', 8, 0, 24]);
      await red.deploy(edited(flows, 'text', { top: 8 }), 'nodes');
      await send('text', 'New');
      await shows(['New', 8, 0, 8], ['One', 8, 0, 24]);
    });
  });

  describe('nodes in a subflow that gets its display from a property', () => {
    function flowsWith(displayNode) {
      const parts = ['brightness', 'command', 'text', 'event'].map((type) =>
        subflowAround(type, node('', type, { display: '${D}', size: 8 })),
      );
      const flows = harnessed([displayNode, ...parts.map(({ instance }) => instance)]);
      return [
        ...edited(flows, 'event', { wires: [['_keep']] }),
        ...parts.flatMap(({ definition }) => definition),
      ];
    }
    const connections = async () => (await red.events()).filter(({ topic }) => topic === 'connected').length;

    it('go on when only the display is edited', async () => {
      await red.deploy(flowsWith(display));
      await send('text', 'Before');
      const before = await waitFor(connections);
      await red.deploy(flowsWith({ ...display, refreshSeconds: 30 }), 'nodes');
      await send('brightness', 50);
      await waitFor(() => module.screen().brightness === 50, 'the brightness');
      await shows(['Before', 8]);
      await waitFor(async () => (await connections()) > before, 'an event');
      await send('command', { command: 'clear' });
      await shows();
    });

    it("give the display's error while it is wrong, and work once it is corrected", async () => {
      await red.deploy(flowsWith(display));
      await red.deploy(flowsWith({ ...display, rotate: 90 }), 'nodes');
      assert.match((await red.send('text', { payload: 'No' })).error.message, /rotate: got 90/);
      await red.deploy(flowsWith(display), 'nodes');
      await send('text', 'Yes');
      await shows(['Yes', 8]);
    });
  });

  describe('a display that does not come back', () => {
    const plain = (properties) =>
      harnessed([{ ...display, ...properties }, node('text', 'text', { size: 8 })]);
    /** The display lives in a subflow, whose instance is on a second tab. */
    function inSubflow(properties) {
      const { definition, instance } = subflowAround('sign', node('', 'text', { size: 8 }), {
        ...display,
        ...properties,
      });
      const inject = {
        id: 'inject',
        type: 'inject',
        once: true,
        payload: 'Door OPEN',
        payloadType: 'str',
        wires: [['sign']],
      };
      const onTab = [instance, inject].map((one) => ({ z: 'second', x: 1, y: 1, wires: [], ...one }));
      return [...harnessed([]), { id: 'second', type: 'tab' }, ...onTab, ...definition];
    }
    async function reloadWith(flows) {
      fs.writeFileSync(path.join(red.userDir, 'flows.json'), JSON.stringify(flows));
      await red.deploy([], 'reload');
    }
    const unknown = { id: 'unknown', type: 'not-installed', z: 'tab', x: 1, y: 1, wires: [] };
    const CASES = {
      'it is deleted with its nodes': [plain, () => red.deploy(harnessed([]), 'nodes')],
      'it is disabled': [plain, (flows) => red.deploy(edited(flows, 'display', { d: true }), 'nodes')],
      'it is gone at a reload': [plain, () => reloadWith(harnessed([]))],
      'its new properties are refused': [
        plain,
        (flows) => red.deploy(edited(flows, 'display', { rotate: 90 })),
      ],
      'it is changed to the emulator': [
        plain,
        (flows) => red.deploy(edited(flows, 'display', { connection: 'emulator' })),
      ],
      'the flows cannot start': [plain, (flows) => red.deploy([...flows, unknown])],
      'its subflow instance is deleted': [
        inSubflow,
        (flows) => red.deploy(without(flows, 'sign', 'inject'), 'flows'),
      ],
      "its subflow instance's tab is disabled": [
        inSubflow,
        (flows) => red.deploy(edited(flows, 'second', { disabled: true })),
      ],
    };

    for (const [name, [flowsWith, change]] of Object.entries(CASES)) {
      for (const onStop of ['clear', 'keep']) {
        it(`ends as onStop ${onStop} says when ${name}`, async () => {
          const flows = flowsWith({ onStop });
          await red.deploy(flows);
          if (flowsWith === plain) await send('text', 'Door OPEN');
          await shows(['Door OPEN', 8]);
          await change(flows);
          await waitFor(() => !module.isOpen(), 'the link to close');
          await (onStop === 'keep' ? shows(['Door OPEN', 8]) : shows());
        });
      }
    }

    it('hands its module to a new display without a complaint', async () => {
      await red.deploy(inSubflow());
      await shows(['Door OPEN', 8]);
      const logged = red.log().length;
      await reloadWith(plain());
      await send('text', 'New');
      await shows(['New', 8]);
      assert.doesNotMatch(red.log().slice(logged), /\[(warn|error)\] \[vfd/);
    });
  });
});
