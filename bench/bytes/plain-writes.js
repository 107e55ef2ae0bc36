// The models that the benchmarks cover, and what a simple driver would send to write a rectangle on each.
// Each gives every plain method as a list of command lengths. None is split for safety, as this package's commands are.

const REPORT_BYTES = 63;

const repeat = (count, ...lengths) => Array(count).fill(lengths).flat();
const byteRows = ({ top, height }) => Math.ceil((top + height) / 8) - Math.floor(top / 8);
const sum = (values) => values.reduce((total, value) => total + value, 0);

const PLAIN_WRITES = {
  GP1212A02A(box) {
    const rows = byteRows(box);
    return [
      // A write for each row; for each column; one that runs on through whole columns; set, select and fill a BMP box.
      repeat(rows, 8 + box.width),
      repeat(box.width, 8 + rows),
      [8 + (box.width - 1) * 8 + rows],
      [8, 4, 5 + box.width * rows],
    ];
  },
  GP1219A01A: (box) => [[8 + box.width * byteRows(box)]],
  GP1287BI: (box) => [[4 + box.width * byteRows(box)]],
  // Cursor and graphic write for each 8 rows, from any row; or a change of write mode, and the same for each 8 columns.
  'GU126x32F-K612A4': ({ width, height }) => [
    repeat(Math.ceil(height / 8), 3, 2 + width),
    [2, ...repeat(Math.ceil(width / 8), 3, 2 + height)],
  ],
  'GU128X32D-7003B': ({ width, height }) => [[13 + width * Math.ceil(height / 8)]],
  // Cursor and image of whole rows.
  'GU140X16-7003': (box) => [[6, 9 + box.width * byteRows(box)]],
  'GU256X128-3900B': ({ width, height }) => [[13 + width * Math.ceil(height / 8)]],
};

/** Bytes, or reports on USB, for commands of these lengths. */
function costOf(lengths, { framing }) {
  return sum(framing === 'reports' ? lengths.map((length) => Math.ceil(length / REPORT_BYTES)) : lengths);
}

/** The cost of writing some boxes, each by the model's cheapest plain method. */
function plainCost(boxes, { model, link }) {
  return sum(
    boxes.map((box) => Math.min(...PLAIN_WRITES[model.name](box).map((lengths) => costOf(lengths, link)))),
  );
}

module.exports = { PLAIN_WRITES, costOf, plainCost, sum };
