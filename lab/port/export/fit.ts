import { showCount } from '../../input/check/values';
import { InputError } from '../../input/input-error';
import { naming, prepare, type ScenarioOptions } from '../../runtime/prepare';
import { loadScenario } from '../../input/scenario/load';
import type { Scenario } from '../../input/scenario/schema';
import { BUDGET, footprintOf, type Footprint } from './budget';
import { checkPortable, portOf, type Port } from './port';

/** In each tick, from the relay's three keepers and some seven couriers. */
const FRAMES_PER_CELL = 10;

/** A scenario that fits the budget. */
export interface Fitted {
  /** With the changes that `notes` tell of. */
  readonly scenario: Scenario;
  readonly port: Port;
  readonly footprint: Footprint;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Compiles a scenario for the chip, without kernel tables if that is what it takes. */
export function fitScenario(file: string, options: ScenarioOptions): Promise<Fitted> {
  return naming(file, async () => {
    checkPortable(loadScenario(file, options.set).scenario);
    let fitted = await compileForChip(file, options);
    const { behavior, kernels, image } = fitted.scenario;
    const mayDropTables = behavior === 'statistical' && !kernels && image === undefined;
    if (mayDropTables && fitted.footprint.flashBytes > BUDGET.flashBytes) {
      const note =
        `The kernel tables would take ${showCount(fitted.footprint.tableBytes)} bytes of flash, ` +
        'so the robots compute their kernels: `kernels: onboard`.';
      const set = { ...options.set, kernels: 'onboard' };
      fitted = await compileForChip(file, { ...options, set });
      fitted = { ...fitted, notes: [...fitted.notes, note] };
    }
    checkBudget(fitted);
    return { ...fitted, warnings: [...fitted.warnings, ...inboxWarnings(fitted)] };
  });
}

async function compileForChip(file: string, options: ScenarioOptions): Promise<Fitted> {
  const { scenario, compiled } = await prepare(file, options);
  const radio = scenario.radio ?? { payloadBytes: BUDGET.payloadBytes };
  const port = portOf(compiled, radio);
  const note = `The robots send short packets: \`radio: { payloadBytes: ${radio.payloadBytes} }\`.`;
  return {
    scenario: { ...scenario, radio },
    port,
    footprint: footprintOf(port),
    notes: scenario.radio ? [] : [note],
    warnings: compiled.report.warnings,
  };
}

function checkBudget({ scenario, port, footprint }: Fitted): void {
  const refuse = (memory: string, bytes: number, budget: number, key: string, remedy: string) => {
    const problem =
      `the firmware would take up to ${showCount(bytes)} bytes of ${memory}, ` +
      `and the budget is ${showCount(budget)}`;
    throw new InputError({ key, problem, remedy });
  };
  const { flashBytes, ramBytes } = footprint;
  if (ramBytes > BUDGET.ramBytes) refuse('RAM', ramBytes, BUDGET.ramBytes, ...ramRemedy(port));
  if (flashBytes > BUDGET.flashBytes) {
    refuse('flash', flashBytes, BUDGET.flashBytes, ...flashRemedy(scenario));
  }
}

function inboxWarnings({ port: { link }, footprint }: Fitted): string[] {
  const needed = link.frameChannels > 0 ? FRAMES_PER_CELL * Math.max(1, link.fragments) : 0;
  if (footprint.ownInboxPackets >= needed) return [];
  return [
    `this fits with the serial board only. A board of your own must keep about ${needed} packets ` +
      `between steps, and RAM is left for ${footprint.ownInboxPackets}. Lower \`harmonics\` or ` +
      '`radio.payloadBytes`, or use `behavior: relay-filter`',
  ];
}

type Remedy = [key: string, remedy: string];

function ramRemedy({ firmware, radius, link }: Port): Remedy {
  if (firmware === 'relay') {
    return ['harmonics', 'Lower it, or use `behavior: relay-filter`, which needs no harmonics'];
  }
  return link.needs.tallies > 4 * radius * radius
    ? ['harmonics', 'Lower it, or `polynomial.order`']
    : ['polynomial.order', 'Lower it, or `harmonics`'];
}

function flashRemedy({ behavior, image, kernels }: Scenario): Remedy {
  if (image !== undefined) return ['image', 'Leave it out, or compile a smaller one'];
  if (behavior === 'relay-filter') return ['steps', 'Lower it, or use a smaller map'];
  if (kernels === 'table') return ['kernels', 'Use `kernels: onboard`, or lower `harmonics`'];
  return ['harmonics', 'Lower it, or `polynomial.order`'];
}
