const FakeTimers = require('@sinonjs/fake-timers');
const { panelAction } = require('../../src/actions/panel');
const { describeTopics, editableLayout } = require('../../src/panel/designer');
const { Scene } = require('../../src/scene/scene');

const LARGE = { width: 256, height: 64 };
const SMALL = { width: 128, height: 32 };
const STRIP = { width: 112, height: 16 };
const NARROW = { width: 126, height: 32 };

/** A home's values, in the order in which the reference pictures add them. */
const HOME = [
  ['home/kitchen/temperature', 21.4375],
  ['home/bedroom/humidity', 48],
  ['home/front_door', 'closed'],
  ['home/solar/power', 1840],
  ['home/office/co2', 612],
  ['home/garden/temperature', -3.5],
  ['home/hall/light', 'ON'],
  ['home/weather/pressure', 1013.2],
  ['home/car/battery', 76],
  ['home/washer/status', 'Rinsing'],
  ['home/living_room/temperature', '20,5'],
  ['home/garage/motion', false],
];

/** A context store that keeps JSON text, as one on disk does. */
function jsonMemory(stored = new Map()) {
  return {
    stored,
    get: async (key) => (stored.get(key) === undefined ? undefined : JSON.parse(stored.get(key))),
    set: async (key, value) => void stored.set(key, JSON.stringify(value)),
  };
}

/** A panel node's handler on a scene of its own. */
async function startPanel(
  properties = {},
  { size = LARGE, memory = jsonMemory(), scene = new Scene(size) } = {},
) {
  const warnings = [];
  const context = {
    id: 'panel',
    display: { scene, model: size },
    memory,
    warn: (text) => warnings.push(text),
  };
  scene.listener = {
    touched() {},
    failed: (error) => {
      throw error;
    },
  };
  const configured = panelAction.options.pick(properties);
  const handler = panelAction.create(context, configured);
  await handler.start();
  const input = (msg) =>
    handler.input(msg, msg.vfd ? panelAction.options.pick({ ...properties, ...msg.vfd }) : configured);
  const view = () => scene.view(performance.now());
  const describe = async () => (await input({ vfd: { describe: true } }).finished).payload;
  const topicsSeen = () => describeTopics(handler.known, configured);
  return {
    handler,
    topicsSeen,
    presentLayout: () => editableLayout(handler.panel.pages(performance.now()), handler.panel.options),
    scene,
    memory,
    warnings,
    input,
    view,
    send: (topic, payload, vfd) => input({ topic, payload, vfd }),
    control: (vfd) => input({ vfd }),
    dots: () => view().dots,
    /** What `msg.vfd.describe` answers. */
    describe,
    /** The text and unit of each value that shows. */
    texts: async () => (await describe()).map(({ text, unit }) => `${text} ${unit}`.trim()),
    /** "label: value" of every topic that it knows. */
    seen: () => topicsSeen().map(({ label, text }) => `${label}: ${text}`),
  };
}

/** The picture of a new panel that was sent some [topic, payload] pairs. */
async function pictureOf(values, properties = {}, size = LARGE) {
  const panel = await startPanel(properties, { size });
  for (const [topic, payload] of values) panel.send(topic, payload);
  await panel.handler.close(true);
  return panel.dots();
}

const wave = (count, middle, swing) =>
  Array.from({ length: count }, (_, step) => middle + swing * (Math.sin(step / 11) + Math.sin(step / 4) / 3));

/** A tile of each kind, and the payloads that it is sent. */
const KINDS = [
  [{ topic: 'home/office/co2' }, [612]],
  [{ topic: 'radio/playing' }, ['Blue in Green']],
  [
    { topic: 'news', iconName: 'newspaper' },
    ['The night train to Vienna leaves twenty minutes late from platform four. '.repeat(4)],
  ],
  [{ topic: 'home/kitchen/window' }, ['open']],
  [{ topic: 'home/car/battery', kind: 'bar' }, [76]],
  [{ topic: 'home/solar/power', kind: 'gauge' }, [1840]],
  [{ topic: 'home/garden/temperature', kind: 'chart' }, wave(200, 12, 4)],
  [{ topic: 'home/grid/power', kind: 'chart', style: 'bar' }, wave(200, 900, 500)],
  [{ kind: 'clock', timeZone: 'UTC', locale: 'en-GB' }, []],
  [{ topic: 'home/freezer/temperature', warnAbove: -15 }, [-9.5]],
  [{ topic: 'home/shed/temperature', staleMinutes: 1 }, [8.2]],
  [{ topic: 'home/attic/humidity' }, ['unavailable']],
];

/** Gives each test of a suite a clock that starts on Saturday 14 March 2026 at 09:41 UTC. */
function useFakeTime() {
  let clock;
  const toFake = ['Date', 'performance', 'setTimeout', 'clearTimeout'];
  beforeEach(() => void (clock = FakeTimers.install({ now: Date.UTC(2026, 2, 14, 9, 41), toFake })));
  afterEach(() => clock.uninstall());
  return { tick: (ms) => clock.tick(ms), timers: () => clock.countTimers() };
}

module.exports = { useFakeTime, LARGE, SMALL, STRIP, NARROW, HOME, KINDS, jsonMemory, startPanel, pictureOf };
