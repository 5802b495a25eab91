// The search, against made-up swarms whose flaws are known.
import seedrandom from 'seedrandom';
import { KINDS, spanOf } from '../../lab/experiments/hunt/kinds';
import { MarginEstimate } from '../../lab/experiments/hunt/margin-estimate';
import { search } from '../../lab/experiments/hunt/search';
import { scenarioOf } from '../../lab/experiments/hunt/trial';

const TICKS = 256;
const grid = { width: 16, height: 8, free: new Uint8Array(128).fill(1) };

/** `judge` gets dice that any change of the trial throws anew, as in a real swarm. */
function huntOn(judge: (added: any, robots: number, dice: () => number) => any, seed = 1) {
  const attempt = async (trials) =>
    trials.map(({ seed, added, robots }) => {
      const dice = seedrandom(JSON.stringify([seed, added, robots]));
      const verdict = judge(added, robots?.[0] ?? 64, dice) || 'success';
      return { seed, added, robots, verdict, outcome: { ticks: TICKS } };
    });
  return search({ grid, groups: [64], seed, kinds: KINDS, mixes: 200 }, attempt, () => () => {});
}

const kindsFound = ({ findings }) => findings.map(({ faults }) => faults.join('+')).sort();
const covers = ({ from = 0, until = Infinity }, tick: number) => from <= tick && tick < until;

describe('the search', () => {
  it('finds each pair, though others share a kind with it', async () => {
    const haul = await huntOn(
      ({ duplication, loss, delay, reboot }) => duplication && (loss || delay || reboot) && 'wrong',
    );
    expect(kindsFound(haul)).toEqual([
      'duplication+delay',
      'duplication+reboot',
      'loss+duplication',
    ]);
  });

  it.each([1, 2, 3])('blames no bystander for a failure by chance, seed %i', async (seed) => {
    const haul = await huntOn(
      ({ loss, reboot }, _, dice) => loss && reboot && dice() < 0.5 && 'threw',
      seed,
    );
    expect(kindsFound(haul)).toEqual(['loss+reboot']);
  });

  it('finds a pair of which one kind also fails alone, at a higher rate', async () => {
    const haul = await huntOn(
      ({ slip, stuck }) => (slip?.rate > 0.3 || (slip && stuck)) && 'wrong',
    );
    expect(kindsFound(haul)).toEqual(['slip', 'slip+stuck']);
  });

  it('lowers the rate, shortens the window and thins the swarm, as far as it is the fault', async () => {
    const { findings } = await huntOn(
      ({ loss }, robots) => (robots < 10 || (loss?.rate >= 0.01 && covers(loss, 100))) && 'wrong',
    );
    const [{ added, robots }] = findings.map(({ least }) => least);
    expect(added.loss).toMatchObject({ from: 96, until: 112 });
    expect(added.loss?.rate).toBeLessThan(0.02);
    expect(robots).toEqual([16]);
  });

  it('keeps a wrong result wrong, and does not shrink it to an unfinished one', async () => {
    const { findings } = await huntOn(
      ({ liar }) => liar && (liar.rate > 0.3 ? 'wrong' : 'unfinished'),
    );
    expect(findings).toMatchObject([{ least: { verdict: 'wrong' }, flaws: { wrong: 1 } }]);
  });

  it('holds it against no behaviour that every robot was killed', async () => {
    expect((await huntOn(({ wipeout }) => wipeout && 'extinct')).findings).toEqual([]);
  });
});

describe('a margin', () => {
  const span = spanOf('loss', { robots: 100, cells: 100 });
  const curves = {
    'any strike may be fatal': (ratio: number) => 1 - 0.9 ** ratio,
    logistic: (ratio: number) => 1 / (1 + 9 / ratio ** 3),
    'a sharp threshold': (ratio: number) => 1 / (1 + 9 / ratio ** 12),
  };

  it.each(Object.entries(curves))('lies in its interval: %s', (_, failing) => {
    const dice = seedrandom('margins');
    const misses = Array.from({ length: 60 }, () => {
      const [truth, estimate] = [0.005 * 40 ** dice(), new MarginEstimate(span)];
      for (let run = 0; run < 13; run++) {
        const rate = estimate.next();
        estimate.add(rate, dice() < failing(rate / truth));
      }
      const { rate, low, high } = estimate.bounds;
      return { isOut: truth < low || truth > (high ?? 1), by: Math.abs(Math.log(rate / truth)) };
    });
    expect(misses.filter(({ isOut }) => isOut).length).toBeLessThanOrEqual(9);
    expect(misses.map(({ by }) => by).sort((a, b) => a - b)[30]).toBeLessThan(Math.log(2.5));
  });
});

test('an added rule goes after the scenario’s own', () => {
  const wipeout = { at: 3, region: { x: 0, y: 0, width: 1, height: 1 } };
  const base: any = { faults: { loss: 0.1, wipeout }, groups: { a: { robots: 4 }, b: {} } };
  const added = { loss: { rate: 0.2 }, slip: { rate: 0.3 }, wipeout: { ...wipeout, at: 5 } };
  expect(scenarioOf(base, { seed: 7, added, robots: [2, 50] })).toEqual({
    seed: 7,
    groups: { a: { robots: 2 }, b: { robots: 50 } },
    faults: {
      loss: [{ rate: 0.1 }, { rate: 0.2 }],
      slip: { rate: 0.3 },
      wipeout: [wipeout, added.wipeout],
    },
  });
});
