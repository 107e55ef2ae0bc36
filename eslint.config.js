const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

// Each folder of src/ may import only the folders listed for it.
const MAY_IMPORT = {
  base: [],
  options: ['base'],
  graphics: ['base', 'options'],
  scene: ['base', 'graphics'],
  panel: ['base', 'options', 'graphics', 'scene'],
  transports: ['base'],
  models: ['base', 'options', 'graphics', 'scene', 'transports'],
  display: ['base', 'options', 'graphics', 'scene', 'transports', 'models'],
  actions: ['base', 'options', 'graphics', 'scene', 'panel', 'models', 'display'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'actions', 'node-red', 'editor'];
const NATIVE_MODULES = ['node-hid', 'serialport', 'i2c-bus', 'spi-device'];

const importRules = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'Imports point one way.' }];
  if (folder !== 'models') {
    patterns.push({ regex: '/models/(gp|gu)\\d', message: 'Ask what the model can do, not which it is.' });
  }
  const paths = ['node-red', ...(folder === 'transports' ? [] : NATIVE_MODULES)];
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { paths, patterns }] } };
});

module.exports = typescript.config(
  { ignores: ['dist', 'resources', '.demo', 'test-output'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  ...importRules,
);
