import fc from 'fast-check';
import { InputError } from '../../lab/input/input-error';
import { inspectMap } from '../../lab/input/maps/inspect-map';
import { loadScenario, resolveScenario } from '../../lab/input/scenario/load';
import { parseSetFlags } from '../../lab/input/scenario/overrides';
import { scenarioSchema } from '../../lab/input/scenario/schema';
import { save } from './helpers';
import { asciiPgm, binaryPgm, bmp, netpbm, os2Bmp, png, pngChunk } from './image-writers';

const RUNS = { seed: 7, numRuns: Number(process.env.DAMAGED_FILES ?? 100) };

const GREYS = [
  [255, 0, 205, 255],
  [255, 255, 255, 0],
  [0, 255, 255, 255],
];

const SCENARIO = `map: { rows: ['#...', '.oo.'] }
start: [1, 0]
harmonics: 25%
polynomial: { kind: optimal, order: 4 }
faults:
  slip: &rule { rate: 0.1, from: 2 }
  loss: [*rule]
`;

const junk = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc
    .constantFrom(...'\n #:,[]{}*&!|>"-%0', '99999999999', '1e999', '<<: ', '!!binary ', '!!set ')
    .map((text) => Buffer.from(text)),
);

/** `clean` with a few bytes overwritten, put in, taken out or cut off. */
function damaged(clean: string | Buffer) {
  const removal = fc.constantFrom<'same' | number>('same', 0, 1, 5, Infinity);
  const edit = fc.tuple(fc.nat(clean.length), removal, junk);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((bytes, [at, removed, added]) => {
      const resume = at + (removed === 'same' ? added.length : removed);
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(resume)]);
    }, Buffer.from(clean)),
  );
}

/** The result, or undefined after an error that gives a cause and a remedy. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.details.problem).toMatch(/^.{4,400}$/s);
    expect(error.details.remedy).toMatch(/^[A-Z]/);
    expect(error.message).not.toMatch(/undefined|\[object/);
    return undefined;
  }
}

function expectStable(loaded: ReturnType<typeof resolveScenario> | undefined): void {
  if (loaded === undefined) return;
  const json = JSON.stringify(loaded.scenario);
  expect(JSON.stringify(resolveScenario(JSON.parse(json)).scenario)).toBe(json);
}

describe('damaged input gives a result or a clear error', () => {
  save('floor.pgm', binaryPgm(GREYS));
  const cleanPng = png(GREYS);
  // With a fresh checksum the damage gets past the first check and into the decoder.
  const pngWithBadHeader = damaged(cleanPng.subarray(16, 29)).map((header) =>
    Buffer.concat([cleanPng.subarray(0, 8), pngChunk('IHDR', header), cleanPng.subarray(33)]),
  );

  it.each([
    ['a.txt', damaged('#..#\n.oo.\n#...\n')],
    ['a.map', damaged('type octile\nheight 2\nwidth 3\nmap\n.@T\nGS.\n')],
    ['a.yaml', damaged('image: floor.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\n')],
    ['ascii.pgm', damaged(asciiPgm(GREYS))],
    ['binary.pgm', damaged(binaryPgm(GREYS))],
    ['ascii.pbm', damaged(netpbm(1, [[0, 1, 0, 0]]))],
    ['binary.pbm', damaged(netpbm(4, [[0, 1, 0, 0]]))],
    ['a.pam', damaged(netpbm(7, GREYS, { depth: 2 }))],
    ['os2.bmp', damaged(os2Bmp(GREYS, 24))],
    ['a.png', damaged(cleanPng)],
    ['header.png', pngWithBadHeader],
    ['a.bmp', damaged(bmp(GREYS))],
  ])('as the map or shape %s', (name, contents) => {
    const isHandled = fc.property(contents, (bytes) => {
      const file = save(name, bytes);
      const map = attempt(() => inspectMap(file));
      if (map) expect(map.rows.map((row) => row.length)).toEqual(Array(map.height).fill(map.width));
      expectStable(attempt(() => resolveScenario({ map: { rows: ['...', '...'] }, shape: file })));
    });
    fc.assert(isHandled, RUNS);
  });

  it('as a scenario', () => {
    const isHandled = fc.property(damaged(SCENARIO), (bytes) => {
      expectStable(attempt(() => loadScenario(save('scenario.yaml', bytes))));
    });
    fc.assert(isHandled, RUNS);
  });

  it('as an override', () => {
    const file = save('clean.yaml', SCENARIO);
    const nested = ['map.rows', 'map.rows.0', 'faults.slip', 'faults.loss.0.rate', 'params.a'];
    const key = fc.constantFrom(...Object.keys(scenarioSchema.shape), ...nested);
    const value = fc.oneof(fc.json({ maxDepth: 2 }), fc.string());
    const isHandled = fc.property(key, value, (name, text) => {
      expectStable(attempt(() => loadScenario(file, parseSetFlags([`${name}=${text}`]))));
    });
    fc.assert(isHandled, RUNS);
  });
});
