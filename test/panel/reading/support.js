// Says what a panel has read in plain words, before any rounding, shortening or translation.
const { panelAction } = require('../../../src/actions/panel');
const { meaningOf } = require('../../../src/panel/meaning/meaning');
const { namesOf } = require('../../../src/panel/meaning/names');
const { TopicFilter } = require('../../../src/panel/topic-filter');
const { startPanel } = require('../support');

function inWords(meaning) {
  const iso = (epochMs) => new Date(epochMs).toISOString().slice(0, 16);
  switch (meaning.type) {
    case 'number':
      return `${meaning.value === null ? '--' : +meaning.value.toFixed(3)} ${meaning.unit ?? ''}`.trim();
    case 'state':
      return meaning.on === null ? '--' : meaning.states[+meaning.on];
    case 'weather':
      return `weather ${meaning.condition}`;
    case 'time':
      return `time ${iso(meaning.epochMs)}`;
    case 'duration':
      return `duration ${meaning.seconds}`;
    case 'timer':
      return meaning.endsAt ? `timer until ${iso(meaning.endsAt)}` : `timer paused at ${meaning.seconds}`;
    case 'event':
      return `${meaning.text} at ${iso(meaning.epochMs)}`;
    case 'text':
      return meaning.text;
    default:
      return `${meaning.type} ${meaning.text}`.trim();
  }
}

/** A panel that has been sent some messages, each whole or as `[topic, payload]`. */
async function panelAfter(messages, properties = {}, surroundings = {}) {
  const panel = await startPanel(properties, surroundings);
  const options = panelAction.options.pick(properties);
  const filter = new TopicFilter(options);
  const sendAll = (more) =>
    more.forEach((one) => panel.input(Array.isArray(one) ? { topic: one[0], payload: one[1] } : one));
  const describe = (entry) => {
    const { device, name } = namesOf(entry);
    const meaning = meaningOf(entry, { ...options, ...filter.listed.get(entry.topic)?.[0], ...entry.style });
    return { entry, meaning, line: `${`${device} ${name}`.trim()}: ${inWords(meaning)}` };
  };
  const hasTile = (entry) =>
    filter.listed.has(entry.topic)
      ? !entry.removed
      : filter.admits(entry) && !filter.listed.has(entry.source);
  const shown = () => panel.handler.known.entries.filter(hasTile).map(describe);
  sendAll(messages);
  return {
    ...panel,
    sendAll,
    shown,
    /** "Device name: value" for each value that has a tile. */
    tiles: () => shown().map(({ line }) => line),
    topics: () => panel.handler.known.entries.map(({ topic }) => topic),
    staleTiles: () =>
      shown().flatMap(({ entry, line }) => (panel.handler.values.isStale(entry, Date.now()) ? line : [])),
  };
}

const tilesAfter = async (messages, properties) => (await panelAfter(messages, properties)).tiles();
/** A message for each path below a prefix. */
const each = (prefix, values) => Object.entries(values).map(([path, value]) => [`${prefix}/${path}`, value]);
const entity = (entity_id, state, attributes = {}) => ({ payload: { entity_id, state, attributes } });

module.exports = { panelAfter, tilesAfter, each, entity };
