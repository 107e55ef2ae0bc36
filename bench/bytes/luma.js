// Runs the real luma.core on a list of frames. Its answers are cached in the temporary folder.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const PYTHON = process.env.LUMA_PYTHON ?? '/usr/bin/python3';
const SCRIPT = path.join(__dirname, 'luma-boxes.py');
const CACHE = path.join(os.tmpdir(), `vfd-bench-luma-${os.userInfo().username}`);

let version;

function lumaVersion() {
  version ??= spawnSync(PYTHON, ['-c', 'import luma.core; print(luma.core.__version__)'])
    .stdout?.toString()
    .trim();
  if (version) return version;
  throw new Error(
    'luma.core is not installed: run `sudo apt install python3-luma.core`, or name a Python that has it in LUMA_PYTHON.',
  );
}

/** For each frame, the boxes that `diff_to_previous` yields with its default of four segments. */
function lumaBoxes(frames) {
  const size = [frames[0].width, frames[0].height].map(String);
  const input = Buffer.concat(frames.map((frame) => frame.dots));
  const key = createHash('sha1')
    .update(`${lumaVersion()} ${size}`)
    .update(fs.readFileSync(SCRIPT))
    .update(input);
  const file = path.join(CACHE, `${key.digest('hex')}.json`);
  if (!fs.existsSync(file)) {
    const result = spawnSync(PYTHON, [SCRIPT, ...size], { input });
    if (result.status !== 0) throw new Error(`luma.core failed: ${result.stderr}`);
    fs.mkdirSync(CACHE, { recursive: true });
    fs.writeFileSync(`${file}.${process.pid}`, result.stdout);
    fs.renameSync(`${file}.${process.pid}`, file);
  }
  const toBox = ([left, top, right, bottom]) => ({ left, top, width: right - left, height: bottom - top });
  return JSON.parse(fs.readFileSync(file, 'utf8')).map((boxes) => boxes.map(toBox));
}

module.exports = { lumaVersion, lumaBoxes };
