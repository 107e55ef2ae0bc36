// Random messages for every node with an input. Each maker gives `[payload, msg.vfd, the rest of the message]`.
const WORDS = ['0%', '21.5 °C', 'Küche', '気温', 'OK', 'The washing machine has finished and wants emptying'];
const ICONS = ['mdi:home', 'mdi:bell', 'mdi:qrcode', 'mdi:checkerboard'];
const NAMES = ['first', 'second'];
/** What would write flash or EEPROM if a module that is out of sync took it for a command. */
const HAZARDS = [
  [0x1b, 0x6a, 0x41, 0x31],
  [0x1b, 0x55, 0x1b, 0x4d],
  [0x1b, 0x55, 0x1b, 0x01, 0x01],
  [0x1f, 0x28, 0x65, 0x1f, 0x3a, 0x1c, 0x7c, 0x4d],
];
const COMMANDS = [
  { command: 'refresh' },
  { command: 'clear' },
  { command: 'reset' },
  { command: 'version' },
  { command: 'checksum' },
  { command: 'brightness', level: 2 },
  { command: 'text', text: 'raw' },
  { command: 'wait', seconds: 1 },
  { command: 'invertArea' },
  { command: 'displayPosition', top: 8 },
];
/** A refresh does not undo these, so they cannot be mixed with faults that only the refresh heals. */
const DEEP_COMMANDS = [{ command: 'power', on: false }, { command: 'scroll' }];

function boxIn({ below }, { width, height }) {
  return { left: below(4) * (width >> 2), top: below(height >> 3) * 8, width: 16 + below(width) };
}

/** Dots whose bytes spell a hazard four times, along a row or down the columns. */
function hazardDots({ below, chance, pick }, { width, height }) {
  const left = below(width - 20);
  const rows = chance(0.5) ? 1 : height / 8;
  const bytes = Array(4).fill(pick(HAZARDS)).flat();
  return bytes.flatMap((byte, index) =>
    Array.from({ length: 8 }, (_, bit) => ({
      type: 'pixel',
      left: left + Math.floor(index / rows),
      top: (index % rows) * 8 + bit,
      color: byte & (0x80 >> bit) ? 'lit' : 'dark',
    })),
  );
}

function macroSteps({ pick, below }, model) {
  const waits = model.name.includes('K612A4') ? [] : [{ wait: pick([0.2, 2]) }];
  const icon = { image: pick(ICONS), left: below(100), width: 8, height: 8 };
  return [{ text: pick(['A', 'Hi']), size: 8, width: 12, top: below(24) }, ...waits, icon];
}

const MAKERS = {
  text: (dice, model, { rotate }) => [
    dice.pick(WORDS),
    {
      ...boxIn(dice, model),
      size: dice.pick([8, 16, 'fit']),
      overflow: dice.pick(['clip', 'ellipsis', 'scroll']),
      speed: 5,
      invert: dice.chance(0.2),
      font: !rotate && dice.chance(0.3) ? 'rom' : 'default',
    },
  ],
  image: (dice, model) => [dice.pick(ICONS), { ...boxIn(dice, model), invert: dice.chance(0.3) }],
  draw: (dice, model) =>
    dice.chance(0.5) || model.height < 32
      ? [hazardDots(dice, model)]
      : [{ type: 'qr', text: String(dice.below(1e6)), left: dice.below(model.width - 32), width: 32 }],
  clear: (dice, model) => [true, dice.chance(0.3) ? undefined : boxIn(dice, model)],
  scroll: (dice, model) => [
    dice.chance(0.3) ? false : dice.pick(WORDS),
    { ...boxIn(dice, model), left: 0, speed: dice.pick([5, 50]), repeat: dice.pick([0, 1, 1]) },
  ],
  clock: (dice, model, { rotate }) => [
    dice.chance(0.7),
    !rotate && dice.chance(0.5) ? { engine: 'device', format: 'HH:mm' } : undefined,
  ],
  brightness: (dice) => [dice.pick([0, 20, 50, 80, 100, 'on', 'off']), { fadeSeconds: dice.pick([0, 0, 1]) }],
  panel: (dice) => [dice.below(400) / 10, undefined, { topic: `home/room${dice.below(7)}/temperature` }],
  notify: (dice) => [
    dice.chance(0.2) ? false : dice.pick(WORDS.slice(0, -1)),
    { seconds: 1, key: dice.pick(['a', 'b']), priority: dice.below(2), blink: dice.chance(0.3) },
  ],
  macro: (dice, model) => [
    macroSteps(dice, model),
    {
      action: dice.pick(['define', 'define', 'run', 'run', 'run', 'stop', 'delete']),
      slot: 1 + dice.below(Math.min(2, model.macros?.slots ?? 2)),
      atPowerUp: model.macros !== undefined && dice.chance(0.3),
    },
  ],
  from: (dice) => {
    const action = dice.pick(['upload', 'upload', 'show', 'show', 'scroll', 'list', 'erase']);
    const size = action === 'upload' ? { width: dice.pick([16, 64]), height: 32 } : {};
    return [dice.pick(ICONS), { action, image: dice.pick(NAMES), ...size }];
  },
  command(dice, model, { refreshSeconds }) {
    const commands = refreshSeconds > 0 ? COMMANDS : [...COMMANDS, ...DEEP_COMMANDS];
    return [dice.pick(commands.filter(({ command }) => command === 'refresh' || command in model.commands))];
  },
};

const INPUT_NODES = Object.keys(MAKERS);
const DRAWING_NODES = INPUT_NODES.filter((type) => type !== 'command');

/** One in twenty is `bad`, and must be refused. */
function randomMessage(dice, model, properties, withCommands) {
  const type = dice.pick(withCommands ? INPUT_NODES : DRAWING_NODES);
  const [payload, vfd, rest] = MAKERS[type](dice, model, properties);
  const bad = dice.chance(0.05);
  return { type, payload, vfd: bad ? { ...vfd, colour: 'red' } : vfd, rest, bad };
}

module.exports = { INPUT_NODES, hazardDots, randomMessage };
