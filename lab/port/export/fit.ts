import { showCount } from '../../input/check/values';
import { InputError } from '../../input/input-error';
import type { Scenario } from '../../input/scenario/schema';
import { compile, type CacheOption } from '../../runtime/compile/compile';
import { inFile, load, type LoadOptions } from '../../runtime/load';
import { setupOf } from '../../runtime/setup';
import { BUDGET, footprintOf, type Footprint } from './budget';
import { checkPortable, portOf, type Port } from './port';

/** A scenario that fits the budget. */
export interface Fitted {
  /** With the changes that `notes` tell of. */
  readonly scenario: Scenario;
  readonly port: Port;
  readonly footprint: Footprint;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Compiles a scenario for the chip, with the firmware's fallback if that is what it takes. */
export function fitScenario(file: string, options: LoadOptions & CacheOption): Promise<Fitted> {
  return inFile(file, async () => {
    let fitted = await compileForChip(file, options);
    const { flashBytes, tableBytes } = fitted.footprint;
    const { fallback } = fitted.port.firmware;
    if (fallback && fitted.scenario.image === undefined && flashBytes > BUDGET.flashBytes) {
      const note = `The kernel tables would take ${showCount(tableBytes)} bytes of flash, ${fallback.note}.`;
      fitted = await compileForChip(file, { ...options, set: { ...options.set, ...fallback.set } });
      fitted = { ...fitted, notes: [...fitted.notes, note] };
    }
    checkBudget(fitted);
    return { ...fitted, warnings: [...fitted.warnings, ...inboxWarnings(fitted)] };
  });
}

async function compileForChip(file: string, options: LoadOptions & CacheOption): Promise<Fitted> {
  const loaded = load(file, options);
  const { scenario, members } = loaded;
  checkPortable(scenario);
  const compiled = await compile(loaded, options);
  const radio = scenario.radio ?? { payloadBytes: BUDGET.payloadBytes };
  const port = portOf(setupOf(scenario, compiled, members), radio);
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
  const check = (
    memory: string,
    bytes: number,
    budget: number,
    [key, remedy]: readonly string[],
  ) => {
    if (bytes <= budget) return;
    const problem =
      `the firmware would take up to ${showCount(bytes)} bytes of ${memory}, ` +
      `and the budget is ${showCount(budget)}`;
    throw new InputError({ key, problem, remedy });
  };
  const { forLessRam, forLessFlash } = port.firmware;
  const ofImage = scenario.image && ['image', 'Leave it out, or compile a smaller one'];
  check('RAM', footprint.ramBytes, BUDGET.ramBytes, forLessRam);
  check('flash', footprint.flashBytes, BUDGET.flashBytes, ofImage || forLessFlash);
}

function inboxWarnings({ port: { link, firmware }, footprint }: Fitted): string[] {
  const needed = firmware.framesHeard * Math.max(1, link.fragments);
  if (footprint.ownInboxPackets >= needed) return [];
  const [key, remedy] = firmware.forLessRam;
  return [
    `this fits with the serial board only. A board of your own must keep about ${needed} packets ` +
      `between steps, and RAM is left for ${footprint.ownInboxPackets}. Lower ` +
      `\`radio.payloadBytes\`, or change \`${key}\`: ${remedy}`,
  ];
}
