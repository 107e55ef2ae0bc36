// npm run bench -- [part…] [word…]
// A part is a module in parts/ that exports `async run(setups)`. With no part named, all of them run.
// Other words choose the models and links: `npm run bench -- all-in 7003b serial`.
const fs = require('node:fs');
const path = require('node:path');
const { chooseSetups } = require('./setups');

const PARTS = path.join(__dirname, 'parts');

async function main(words) {
  const all = fs.readdirSync(PARTS).map((file) => path.parse(file).name);
  const named = words.filter((word) => all.includes(word));
  if (words.length > 0 && named.length === 0) {
    throw new Error(`There is no part called ${words[0]}. The parts are: ${all.join(', ')}.`);
  }
  const setups = chooseSetups(words.filter((word) => !all.includes(word)));
  for (const part of named.length > 0 ? named : all) {
    console.log(`\n## ${part}\n`);
    await require(path.join(PARTS, part)).run(setups);
  }
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
