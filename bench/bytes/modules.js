// What the comparison needs to know of each module: its targets, and every plain way to write a rectangle.
// A way is a list of command lengths. None is bounded or split for safety, as this package's own commands are.

const repeat = (count, ...lengths) => Array(count).fill(lengths).flat();
const byteRows = ({ top, height }) => Math.ceil((top + height) / 8) - Math.floor(top / 8);

const MODULES = {
  gp1212a02a: {
    name: 'GP1212A02A',
    targets: { serial: 3, USB: 1.8 },
    ways(box) {
      const rows = byteRows(box);
      return [
        // A write for each row; for each column; one that runs on through whole columns; set, select and fill a BMP box.
        repeat(rows, 8 + box.width),
        repeat(box.width, 8 + rows),
        [8 + (box.width - 1) * 8 + rows],
        [8, 4, 5 + box.width * rows],
      ];
    },
  },
  gp1219a01a: {
    name: 'GP1219A01A',
    targets: { USB: 1.1 },
    ways: (box) => [[8 + box.width * byteRows(box)]],
  },
  gu126x32f: {
    name: 'GU126x32F-K612A4',
    targets: { serial: 2 },
    // Cursor and graphic write for each 8 rows, from any row; or a change of write mode, and the same for each 8 columns.
    ways: ({ width, height }) => [
      repeat(Math.ceil(height / 8), 3, 2 + width),
      [2, ...repeat(Math.ceil(width / 8), 3, 2 + height)],
    ],
  },
  gu128x32d: {
    name: 'GU128X32D-7003B',
    targets: { serial: 1.5 },
    ways: ({ width, height }) => [[13 + width * Math.ceil(height / 8)]],
  },
};

function loadModel(folder) {
  return require('../../src/models').readModel(MODULES[folder].name);
}

/** A model's links at their factory rates, as parts of a DriverSettings. I2C runs at 100 kHz, and USB at a report a millisecond. */
function linksOf({ links: { serial, hid, i2c, spi } }) {
  return [
    serial && {
      name: 'serial',
      framing: 'stream',
      byteUs: 1e7 / serial.baudRates[0].value,
      canRead: serial.canRead,
    },
    hid && { name: 'USB', framing: 'reports', byteUs: 16, canRead: true },
    i2c && { name: 'I2C', framing: 'stream', byteUs: 90, canRead: false },
    spi && { name: 'SPI', framing: 'stream', byteUs: 8e6 / spi.speedHz, canRead: false },
  ].filter(Boolean);
}

module.exports = { MODULES, loadModel, linksOf };
