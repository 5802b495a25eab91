// check.sh compiles this against the installed package, and runs it.
import { compile, defineBehavior, halChecks, run, TestBench, watch, type RunResult } from 'chladni';

const counter = defineBehavior({
  name: 'counter',
  ram: { steps: 'u8', history: ['f32', 2] },
  params: { limit: 3, verbose: false, mode: 'hold' },
  compile: (site) => Uint8Array.of(site.params.limit, +site.isWanted(0, 0)),
  step(hal) {
    if (hal.params.verbose === true || hal.params.mode === 'leave') hal.leave();
    hal.ram.history.set(0, hal.ram.steps);
    if (++hal.ram.steps === hal.params.limit) hal.hold();
  },
});

export const mistaken = defineBehavior({
  name: 'mistaken',
  ram: { steps: 'u8' },
  params: { limit: 3 },
  step(hal) {
    // @ts-expect-error -- RAM is typed from the declaration
    hal.ram.stesp = 1;
    // @ts-expect-error -- and so are the parameters
    hal.params.limit.trim();
  },
});

async function main(): Promise<void> {
  const bench = new TestBench(counter, { params: { limit: 1 } });
  bench.step();
  const result: RunResult = await run({ map: { line: 3 } }, { behavior: counter });
  const { cells } = await compile({ map: { rows: ['.oo', '...'] } });
  const events: string[] = [];
  await watch({ map: { line: 3 } }, { behavior: counter }).forEach(({ type }) => events.push(type));

  const found = [bench.ram.steps, result.built, cells.length, events, halChecks.length > 0].join(
    ' ',
  );
  if (found !== '1 .o. 6 start,tick,tick,tick,result true') throw new Error(found);
}

void main();
