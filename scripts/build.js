// Builds what ships: dist/nodes and resources. Types are checked by `npm run typecheck`.
require('tsx/cjs');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { helpHtml } = require('./help/html');
const { LANGUAGES, TYPES } = require('./help/source');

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
  emit(file, await makeContent());
}

const read = (file) => fs.readFileSync(path.join(root, file));

/** One script that brings its styles along, and runs once however many of the nodes' pages ask for it. */
async function bundleEditor() {
  const entryPoints = [path.join(root, 'src/editor/main.ts')];
  const options = { entryPoints, bundle: true, write: false, outdir: 'resources', logLevel: 'silent' };
  const { editorFacts } = require('../src/node-red/editor-facts');
  const define = { EDITOR_FACTS: JSON.stringify(JSON.stringify(editorFacts())) };
  const { outputFiles } = await esbuild.build({ ...options, define, absWorkingDir: root });
  const textOf = (ending) => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? '';
  return `if (!document.getElementById('vfd-styles')) {
$('<style id="vfd-styles">').text(${JSON.stringify(textOf('.css'))}).appendTo(document.head);
${textOf('.js')}}
`;
}

/** One file loads several times faster than hundreds. It takes in only the parts of zod that are used. */
async function bundleForNode(contents) {
  const { dependencies, optionalDependencies } = JSON.parse(read('package.json'));
  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20.9',
    banner: { js: '"use strict";' },
    external: Object.keys({ ...dependencies, ...optionalDependencies }),
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  const holdsZod = Object.keys(metafile.inputs).some((file) => file.includes('node_modules/zod/'));
  const licence = holdsZod
    ? `\n/* This file includes parts of zod.\n\n${read('node_modules/zod/LICENSE')}*/\n`
    : '';
  return outputFiles[0].text + licence;
}

/**
 * Node-RED learns a file's types from the templates in its page, and frees only those when the package is removed. The
 * editor's script replaces this empty template with the real one.
 */
function withTemplate(file) {
  const type = path.basename(file, '.html');
  if (!TYPES.includes(type)) return read(file);
  return `<script type="text/html" data-template-name="${type}"></script>\n${read(file)}`;
}

function buildNodes() {
  const code = filesIn('nodes').filter((file) => file.endsWith('.ts'));
  const pages = filesIn('nodes').filter((file) => /\.(html|json)$/.test(file));
  const names = code.map((file) => path.basename(file, '.ts'));
  // With `require`, every module would be wrapped in a function, and parsed twice at Node-RED's start.
  const all = names.map((name) => `export { default as '${name}' } from './nodes/${name}';`).join('\n');
  return [
    produce('dist/nodes/lib/runtime.js', () => bundleForNode(all)),
    produce('dist/nodes/lib/decoder/main.js', () =>
      bundleForNode("import './src/graphics/images/decoder/main';"),
    ),
    // Node-RED 5 imports these files, and Node never forgets an import. So they look the runtime up on each call,
    // and find the new one after the package has been removed and installed again.
    ...names.map((name) =>
      produce(
        `dist/nodes/${name}.js`,
        () => `module.exports = (RED) => require('./lib/runtime')['${name}'](RED);\n`,
      ),
    ),
    // Node-RED looks for a node's page, locales and icons only beside its file.
    ...pages.map((file) => produce(`dist/${file}`, () => withTemplate(file))),
    ...LANGUAGES.flatMap((language) =>
      TYPES.map((type) =>
        produce(`dist/nodes/locales/${language}/${type}.html`, () => helpHtml(language, type)),
      ),
    ),
    ...filesIn('icons').map((file) => produce(`dist/nodes/${file}`, () => read(file))),
  ];
}

async function build() {
  await Promise.all([...buildNodes(), produce('resources/editor.js', bundleEditor)]);
  for (const file of [...filesIn('dist'), ...filesIn('resources')]) {
    if (!outputs.has(file) && !file.endsWith('.tmp')) fs.rmSync(path.join(root, file), { force: true });
  }
}

if (require.main === module) build();

module.exports = { build };
