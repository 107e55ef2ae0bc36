// The models and links that the benchmarks run on, each link at its factory rate.
const { PLAIN_WRITES } = require('./bytes/plain-writes');
const { MODELS, readSettings } = require('./host/runtime');

const LINKS = {
  serial: { name: 'serial', path: 'virtual' },
  hid: { name: 'USB' },
  i2c: { name: 'I2C' },
  spi: { name: 'SPI' },
};
/** A Raspberry Pi's I2C runs at 100 kHz. */
const I2C_BYTE_US = 90;

/** `properties` are those of a `vfd-display`, and `link` is what its driver is told. */
const SETUPS = Object.keys(PLAIN_WRITES).flatMap((modelName) => {
  const model = MODELS.find(({ name }) => name === modelName);
  return Object.entries(LINKS)
    .filter(([connection]) => model.links[connection])
    .map(([connection, { name, path }]) => {
      const properties = { model: model.name, connection, path };
      const link = readSettings(properties).driver;
      const byteUs = connection === 'i2c' ? I2C_BYTE_US : link.byteUs;
      return { title: `${model.name} ${name}`, model, properties, link, byteUs };
    });
});

/** The setups whose titles hold all the words, such as "7003b serial". */
function chooseSetups(words) {
  const chosen = SETUPS.filter(({ title }) =>
    words.every((word) => title.toLowerCase().includes(word.toLowerCase())),
  );
  if (chosen.length > 0) return chosen;
  throw new Error(
    `Nothing matches "${words.join(' ')}". There are: ${SETUPS.map(({ title }) => title).join(', ')}.`,
  );
}

/** One setup for each model and framing, for measurements in which the links do not otherwise differ. */
function oneOfEachFraming(setups) {
  const keyOf = ({ model, link }) => `${model.name} ${link.framing}`;
  return setups.filter((setup) => setups.find((other) => keyOf(other) === keyOf(setup)) === setup);
}

module.exports = { chooseSetups, oneOfEachFraming };
