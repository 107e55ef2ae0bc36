// Turns src/ and nodes/ into dist/, and the editor's code into resources/. Types are checked by `npm run typecheck`.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const root = path.join(__dirname, '..');
const outputs = new Set();

function filesIn(folder) {
  if (!fs.existsSync(path.join(root, folder))) return [];
  return fs
    .readdirSync(path.join(root, folder), { recursive: true })
    .map((name) => path.posix.join(folder, ...name.split(path.sep)))
    .filter((file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.isFile());
}

// Whole files only, and only when they differ, so that a running Node-RED or test never reads half of one.
function emit(file, content) {
  const target = path.join(root, file);
  if (fs.existsSync(target) && fs.readFileSync(target).equals(Buffer.from(content))) return;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(`${target}.${process.pid}.tmp`, content);
  fs.renameSync(`${target}.${process.pid}.tmp`, target);
}

async function produce(file, makeContent) {
  outputs.add(file);
  try {
    emit(file, await makeContent());
  } catch (error) {
    console.error(`${file}: ${error.message}`);
    process.exitCode = 1;
  }
}

const read = (file) => fs.readFileSync(path.join(root, file));

async function transpile(file) {
  const options = { loader: 'ts', format: 'cjs', platform: 'node', target: 'node20', sourcefile: file };
  return (await esbuild.transform(read(file), { ...options, banner: '"use strict";' })).code;
}

/** One script that brings its styles along, and runs once however many of the nodes' pages ask for it. */
async function bundleEditor() {
  const entryPoints = [path.join(root, 'src/editor/main.ts')];
  const options = { entryPoints, bundle: true, write: false, outdir: 'resources', logLevel: 'silent' };
  const { outputFiles } = await esbuild.build({ ...options, absWorkingDir: root });
  const textOf = (ending) => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? '';
  return `if (!document.getElementById('vfd-styles')) {
$('<style id="vfd-styles">').text(${JSON.stringify(textOf('.css'))}).appendTo(document.head);
${textOf('.js')}}
`;
}

async function build() {
  const sources = [...filesIn('src'), ...filesIn('nodes')].filter((file) => !file.startsWith('src/editor/'));
  await Promise.all([
    ...sources.map((file) =>
      file.endsWith('.ts')
        ? produce(`dist/${file.replace(/\.ts$/, '.js')}`, () => transpile(file))
        : produce(`dist/${file}`, () => read(file)),
    ),
    // Node-RED looks for icons only beside a node's own file.
    ...filesIn('icons').map((file) => produce(`dist/nodes/${file}`, () => read(file))),
    produce('resources/editor.js', bundleEditor),
  ]);
  for (const file of [...filesIn('dist'), ...filesIn('resources')]) {
    if (!outputs.has(file) && !file.endsWith('.tmp')) fs.rmSync(path.join(root, file), { force: true });
  }
}

build();
