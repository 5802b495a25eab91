import type { CFirmware } from '../../../agent/c/firmware';
import { showCount } from '../../input/check/values';
import { InputError } from '../../input/input-error';
import type { Scenario } from '../../input/scenario/schema';
import { compile, type CacheOption } from '../../runtime/compile/compile';
import { inFile, load, type LoadOptions } from '../../runtime/load';
import { setupOf } from '../../runtime/setup';
import { BUDGET, footprintOf } from './budget';
import { builtInFirmware, builtInSources, checkPortable } from './built-in-firmware';
import { portOf } from './port';
import type { Firmware, Project } from './project';

interface FittedFirmware extends Firmware {
  readonly builtIn: CFirmware;
}

/** A scenario that fits the budget. */
export interface Fitted extends Project {
  /** With the changes that `notes` tell of. */
  readonly scenario: Scenario;
  readonly firmwares: readonly FittedFirmware[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Compiles a scenario for the chip, with the firmware's fallback if that is what it takes. */
export function fitScenario(file: string, options: LoadOptions & CacheOption): Promise<Fitted> {
  return inFile(file, async () => {
    let fitted = await compileForChip(file, options);
    const large = fitted.firmwares.find(
      ({ footprint }) => footprint.flashBytes > BUDGET.flashBytes,
    );
    if (large?.builtIn.fallback && fitted.scenario.image === undefined) {
      const [{ tableBytes }, fallback] = [large.footprint, large.builtIn.fallback];
      const note = `The kernel tables would take ${showCount(tableBytes)} bytes of flash, ${fallback.note}.`;
      fitted = await compileForChip(file, { ...options, set: { ...options.set, ...fallback.set } });
      fitted = { ...fitted, notes: [...fitted.notes, note] };
    }
    for (const firmware of fitted.firmwares) checkBudget(fitted.scenario, firmware);
    const warnings = new Set([...fitted.warnings, ...fitted.firmwares.flatMap(inboxWarnings)]);
    return { ...fitted, warnings: [...warnings] };
  });
}

async function compileForChip(file: string, options: LoadOptions & CacheOption): Promise<Fitted> {
  const loaded = load(file, options);
  const { scenario, members } = loaded;
  for (const member of members) checkPortable(member.scenario);
  const compiled = await compile(loaded, options);
  const radio = scenario.radio ?? { payloadBytes: BUDGET.payloadBytes };
  const setup = setupOf(scenario, compiled, members);
  const firmwares = members.map((member, nth): FittedFirmware => {
    const builtIn = builtInFirmware(member.scenario, setup.groups[nth].flash);
    const port = portOf(setup, nth, radio);
    const footprint = footprintOf(port, builtIn);
    return { port, footprint, sources: builtInSources(builtIn), macros: builtIn.sizes, builtIn };
  });
  const note = `The robots send short packets: \`radio: { payloadBytes: ${radio.payloadBytes} }\`.`;
  return {
    scenario: { ...scenario, radio },
    firmwares,
    notes: scenario.radio ? [] : [note],
    warnings: compiled.report.warnings,
  };
}

function checkBudget(scenario: Scenario, { builtIn, footprint }: FittedFirmware): void {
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
  const { forLessRam, forLessFlash } = builtIn;
  const ofImage = scenario.image && ['image', 'Leave it out, or compile a smaller one'];
  check('RAM', footprint.ramBytes, BUDGET.ramBytes, forLessRam);
  check('flash', footprint.flashBytes, BUDGET.flashBytes, ofImage || forLessFlash);
}

function inboxWarnings({ port: { link }, builtIn, footprint }: FittedFirmware): string[] {
  const needed = builtIn.framesHeard * Math.max(1, link.fragments);
  if (footprint.ownInboxPackets >= needed) return [];
  const [key, remedy] = builtIn.forLessRam;
  return [
    `this fits with the serial board only. A board of your own must keep about ${needed} packets ` +
      `between steps, and RAM is left for ${footprint.ownInboxPackets}. Lower ` +
      `\`radio.payloadBytes\`, or change \`${key}\`: ${remedy}`,
  ];
}
