import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { compare, decode, encode } from '../../extension/engine/screenshots/pictures/index.ts';
import { PictureWorker } from '../../extension/engine/screenshots/pictures/pictureWorker.ts';
import { painted } from '../support/pngs.js';

const EXACT = { threshold: 0, allowedPixels: 0 };

describe('the thread for pictures', () => {
  it('starts when first needed, does the work, and lets the process end', async () => {
    const script = `
      import { syncBuiltinESMExports } from 'node:module';
      import { setImmediate } from 'node:timers/promises';
      import zlib from 'node:zlib';
      zlib.inflateSync = zlib.deflateSync = () => { throw new Error('on the main thread'); };
      syncBuiltinESMExports();
      let threads = 0;
      process.on('worker', () => threads++);
      const pictures = await import(${JSON.stringify(import.meta.resolve('../../extension/engine/screenshots/pictures/index.ts'))});
      const given = Buffer.from('${painted([2, 2], '#123456').toString('base64')}', 'base64');
      const tolerance = ${JSON.stringify(EXACT)};
      const equal = await pictures.compare(given, Buffer.from(given), tolerance);
      await setImmediate();
      console.log(equal.matches, threads);
      const { bytes } = await pictures.encode(await pictures.decode(given));
      const [alike] = await Promise.all([pictures.compare(given, bytes, tolerance), pictures.thumbnail(given)]);
      console.log(alike.matches, threads);`;
    const options = { timeout: 20_000, env: { ...process.env, FORCE_COLOR: '0' } };
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--input-type=module', '-e', script],
      options,
    );
    assert.equal(stdout, 'true 0\ntrue 1\n');
  });

  it("leaves the caller's buffers whole, and does not see later changes to them", async () => {
    const [white, black] = ['#ffffff', '#000000'].map((color) => new Uint8Array(painted([2, 2], color)));
    const raster = await decode(white);
    const calls = Promise.all([encode(raster), compare(white, black, EXACT)]);
    for (const bytes of [raster.data, white, black]) bytes.fill(0);
    const [{ bytes }, { changedPixels }] = await calls;
    assert.deepEqual([(await decode(bytes)).data[0], changedPixels], [255, 4]);
    assert.ok([raster.data, white, black].every(({ length }) => length > 0));
  });

  describe('in trouble', () => {
    let folder, file;
    const ask = (worker, act) => worker.run({ type: 'decode', act }, []);

    before(() => {
      folder = mkdtempSync(path.join(tmpdir(), 'insitu-pictures-'));
      file = path.join(folder, 'worker.cjs');
      const source = `
        const { parentPort } = require('node:worker_threads');
        parentPort.on('message', ({ act }) => {
          if (act === 'exit') process.exit(3);
          if (act === 'throw') throw new Error('out of luck');
          while (act === 'hang');
          parentPort.postMessage({ type: 'done', result: act });
        });`;
      writeFileSync(file, source);
    });
    after(() => rmSync(folder, { recursive: true }));

    for (const [act, wanted] of [
      ['exit', /stopped \(exit code 3\)/],
      ['throw', /stopped \(out of luck\)/],
    ]) {
      it(`fails the job that makes it ${act}, and does the next`, async () => {
        const worker = new PictureWorker(file, 20_000);
        const [fatal, next] = [ask(worker, act), ask(worker, 'answer')];
        await assert.rejects(fatal, wanted);
        assert.equal(await next, 'answer');
      });
    }

    it('is replaced when a job misses its deadline, which does not count against the next', async () => {
      const worker = new PictureWorker(file, 2000);
      const [stuck, next] = [ask(worker, 'hang'), ask(worker, 'answer')];
      await assert.rejects(stuck, /Could not read a picture in 2 s/);
      assert.equal(await next, 'answer');
    });

    it('says so when its file is missing', async () => {
      await assert.rejects(
        ask(new PictureWorker(path.join(folder, 'gone.cjs'), 20_000)),
        /stopped \(.*gone\.cjs/,
      );
    });
  });
});
