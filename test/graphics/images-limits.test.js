const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const http = require('node:http');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { promisify } = require('node:util');
const zlib = require('node:zlib');
const { withinBudget } = require('../../src/graphics/images/decoder/budget');
const { prepareSvg } = require('../../src/graphics/images/decoder/formats/svg');
const { decodePicture } = require('../../src/graphics/images/picture');
const { bundled } = require('../support/bundled');
const { skipUnless } = require('../support/requirements');
const { DEFAULTS, bmpFile, sparseGif, svg, whitePng } = require('./images-files');

const SIZE = { width: 32, height: 32 };
const decode = (payload) => decodePicture(payload, SIZE, DEFAULTS);
const isBlank = ({ frames }) => !frames[0].dots.litBox();

describe('picture limits and safety', () => {
  let folder;
  before(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-'))));
  after(() => fs.rmSync(folder, { recursive: true }));

  function write(name, content) {
    fs.writeFileSync(path.join(folder, name), content);
    return path.join(folder, name);
  }

  /** Decodes in a process that must end by itself. It and its decoder each get 500 MB and 20 s of processor time. */
  async function decodeCapped(payloads, env) {
    const script = `
      const { decodePicture } = require(${JSON.stringify(bundled('src/graphics/images/picture'))});
      (async () => {
        for (const file of process.argv.slice(1)) {
          const picture = decodePicture(fs.readFileSync(file), ${JSON.stringify(SIZE)}, ${JSON.stringify(DEFAULTS)});
          console.log(await picture.then(({ frames }) => frames.length + ' frames', (error) => error.message));
        }
      })();`;
    const files = payloads.map((payload, index) => write(`payload-${index}`, payload));
    const command = [
      '-c',
      'ulimit -d 512000 && ulimit -t 20 && exec "$@"',
      'sh',
      process.execPath,
      '-e',
      script,
    ];
    const { stdout } = await promisify(execFile)('sh', [...command, ...files], {
      env: { ...process.env, ...env },
    });
    return stdout.trim().split('\n');
  }

  describe('under a cap on memory and time', () => {
    before(function () {
      skipUnless(this, process.platform === 'linux', "Linux's ulimit");
    });

    it('accepts pictures up to the limits', async () => {
      const largestFile = Buffer.concat([whitePng(8, 8)], 32 * 2 ** 20);
      const results = await decodeCapped([whitePng(11_000, 10_000), sparseGif(64, 32, 1000), largestFile]);
      assert.deepEqual(results, ['1 frames', '1000 frames', '1 frames']);
    });

    it('refuses pictures past the limits', async () => {
      const cases = [
        [Buffer.concat([whitePng(8, 8)], 32 * 2 ** 20 + 1), /limit is 32 MB/],
        [whitePng(11_000, 10_001), /11000×10001 pixels; the limit is 110 megapixels/],
        [sparseGif(8, 8, 1001), /1001 frames; the limit is 1000/],
        [sparseGif(8, 8, 200_000), /the limit is/],
        [sparseGif(2000, 2000, 1000), /110 megapixels/],
        [
          bmpFile({ width: 60_000, height: 60_000 }, Buffer.from([0, 1]), { depth: 8, compression: 1 }),
          /110 megapixels/,
        ],
        ['P4 99999 99999\n', /110 megapixels/],
        ['#define a_width 99999\n#define a_height 99999\nchar a[] = {0};', /110 megapixels/],
      ];
      const results = await decodeCapped(cases.map(([payload]) => payload));
      cases.forEach(([, pattern], index) => assert.match(results[index], pattern));
    });

    it('gives the cure when sharp does not load', async () => {
      const broken = `Object.defineProperty(require.cache[${JSON.stringify(require.resolve('sharp'))}] = { loaded: true }, 'exports', {
        get() { throw new Error('no binary'); },
      });`;
      const env = { NODE_OPTIONS: `--require "${write('no-sharp.js', broken)}"` };
      const results = await decodeCapped([whitePng(8, 8), 'mdi:home'], env);
      assert.match(results[0], /need the sharp module.*npm install/);
      assert.equal(results[1], '1 frames');
    });
  });

  it('refuses base64 of more than 32 MB', async () => {
    const file = Buffer.concat([whitePng(8, 8)], 32 * 2 ** 20 + 3);
    await assert.rejects(decode(file.toString('base64')), /limit is 32 MB/);
    await assert.rejects(decode('A'.repeat(60e6)), /limit is 32 MB/);
  });

  it('stops an SVG that costs too much, and decodes the next picture', async () => {
    const huge = `data:image/png;base64,${whitePng(10_000, 10_000).toString('base64')}`;
    const entities = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
    await assert.rejects(
      decode(svg(`<image width="32" height="32" href="${huge}"/>`)),
      /too complex.*256 MB/,
    );
    await assert.rejects(
      decode(`<!DOCTYPE svg [<!ENTITY e0 "ha">${entities.join('')}]>${svg('<text>&e9;</text>')}`),
      /damaged|too complex/,
    );
    assert.equal(
      isBlank(
        await decode(svg('<rect width="100%" height="100%"  fill="#fff"/>', { width: 1e6, height: 1e6 })),
      ),
      false,
    );
  });

  it('gives up on work that uses too much processor time', async () => {
    let working = true;
    const work = (async () => {
      while (working) await promisify(zlib.gzip)(Buffer.alloc(100_000));
    })();
    await assert.rejects(withinBudget(work, { seconds: 0.05, megabytes: 1024 }), /0.05 s of processor time/);
    working = false;
  });

  it('does not call an SVG damaged for its size', async () => {
    const thread = svg('<rect width="100%" height="1"/>', { width: 100_000, height: 1 });
    await assert.rejects(decodePicture(thread, SIZE, { ...DEFAULTS, fit: 'cover' }), /too long and thin/);
    await assert.rejects(
      decode('<svg xmlns="http://www.w3.org/2000/svg"/>'),
      /has no size; expected a width/,
    );
  });

  it('leaves an SVG only its inner links, whichever renderer sharp has', () => {
    const cleaned = (text) => prepareSvg(Buffer.from(text)).svg.toString();
    const inner = `<!DOCTYPE svg [<!ENTITY ns "urn:a">]>${svg('<use href="#a"/><image href="data:image/png;base64,AA&#10;AA"/>')}`;
    assert.equal(cleaned(inner), inner);
    for (const link of [
      'href="a.png"',
      "xlink:href = 'a.png'",
      'href="&e;"',
      'href="#/../a.png"',
      `id="href='" href="a.png"`,
    ]) {
      assert.doesNotMatch(cleaned(svg(`<image ${link}/>`)), /href/);
    }
    assert.throws(
      () => cleaned(`<!DOCTYPE svg [<!ENTITY e "&#60;image/>">]>${svg('&e;')}`),
      /entity that holds markup/,
    );
  });

  it('lets an SVG read no file and fetch nothing', async () => {
    const square = '<rect xmlns="http://www.w3.org/2000/svg" id="r" width="32" height="32" fill="#fff"/>';
    const files = {
      'a.png': whitePng(32, 32),
      'a.svg': svg(square),
      'a.xml': square,
      'a.css': 'rect{fill:#fff}',
    };
    for (const [name, content] of Object.entries(files)) write(name, content);
    const requests = [];
    const server = http.createServer((request, response) =>
      response.end(files[request.url.slice(1)], () => requests.push(request.url)),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      for (const base of [
        folder,
        path.relative('.', folder),
        pathToFileURL(folder),
        `http://127.0.0.1:${server.address().port}`,
      ]) {
        const unfilled = '<rect width="32" height="32" fill="none"/>';
        const documents = [
          svg(`<image width="32" height="32" href="${base}/a.png"/>`),
          svg(
            `<image width="32" height="32" href="data:image/svg+xml,${encodeURIComponent(svg(`<image width="32" height="32" href="${base}/a.png"/>`))}"/>`,
          ),
          svg(`<use xlink:href="${base}/a.svg#r"/>`),
          svg(
            `<filter id="f"><feImage href="${base}/a.png"/></filter><rect width="32" height="32" filter="url(#f)"/>`,
          ),
          svg(`<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="${base}/a.xml"/>`),
          svg(`<style>@import url("${base}/a.css");</style>${unfilled}`),
          `<?xml-stylesheet type="text/css" href="${base}/a.css"?>${svg(unfilled)}`,
          `<!DOCTYPE svg [<!ENTITY e SYSTEM "${base}/a.xml">]>${svg('&e;')}`,
        ];
        for (const document of documents) {
          assert.ok(await decode(document).then(isBlank, (error) => /damaged/.test(error.message)), document);
        }
      }
    } finally {
      server.close();
    }
    assert.deepEqual(requests, []);
    const embedded = `data:image/png;base64,${files['a.png'].toString('base64')}`;
    assert.equal(isBlank(await decode(svg(`<image width="32" height="32" href="${embedded}"/>`))), false);
    await assert.rejects(decode(zlib.gzipSync(svg(square))), /compressed SVG/);
  });
});
