import { sha256 } from 'js-sha256';
import { CompileError } from '../../../kernels-compiler/compile-error';
import { compileRelayAttractor } from '../../../kernels-compiler/compile-relay-attractor';
import { compileRelayFilter } from '../../../kernels-compiler/compile-relay-filter';
import { compileStatistical } from '../../../kernels-compiler/compile-statistical';
import { compileUnweighted } from '../../../kernels-compiler/compile-unweighted';
import { staffingWarnings } from '../../../kernels-compiler/relay-program';
import type { Compiled, CompileRequest } from '../../../kernels-compiler/request';
import { freeCells } from '../../../sim-world/grid';
import { InputError } from '../../input/input-error';
import { roomOf } from '../../input/scenario/room-of';
import type { Scenario } from '../../input/scenario/schema';
import { isBuiltIn, type BuiltInBehavior } from '../behaviors/built-in';
import { compileRequestOf, shapeByCell } from './request';

const COMPILERS: Record<
  BuiltInBehavior,
  (request: CompileRequest) => Compiled | Promise<Compiled>
> = {
  unweighted: compileUnweighted,
  statistical: compileStatistical,
  'relay-attractor': compileRelayAttractor,
  'relay-filter': compileRelayFilter,
};

const OWN_BEHAVIOR_ROBOTS = 100;
const OWN_BEHAVIOR_TICKS = 1000;

/** Equal for scenarios that compile to the same image. Undefined if there is nothing to compile. */
export function compileKey(scenario: Scenario): string | undefined {
  if (!isBuiltIn(scenario.behavior)) return undefined;
  const request = compileRequestOf(scenario, scenario.behavior);
  const asArrays = (_: string, value: unknown) =>
    value instanceof Uint8Array || value instanceof Float64Array ? value.join('') : value;
  return sha256(JSON.stringify([scenario.behavior, request], asArrays));
}

/** The program for every scenario with this one's `compileKey`. It needs no Node module. */
export async function compileProgram(scenario: Scenario): Promise<Compiled> {
  const { behavior } = scenario;
  if (!isBuiltIn(behavior)) return emptyProgram(scenario);
  try {
    return await COMPILERS[behavior](compileRequestOf(scenario, behavior));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new InputError({ key: error.key, problem: error.problem, remedy: error.remedy });
  }
}

/** Adds what the scenario says and the image does not depend on: a relay's number of robots. */
export function staffed({ flash, report }: Compiled, scenario: Scenario): Compiled {
  if (scenario.behavior !== 'relay-filter' && scenario.behavior !== 'relay-attractor') {
    return { flash, report };
  }
  const robots = scenario.robots ?? report.robots;
  const warnings = [...report.warnings, ...staffingWarnings(robots, report.wanted.length)];
  return { flash, report: { ...report, robots, warnings } };
}

/** A user's behaviour has no flash, and by default starts in the most central free cell. */
function emptyProgram(scenario: Scenario): Compiled {
  const room = roomOf(scenario);
  const { robots = OWN_BEHAVIOR_ROBOTS, steps = OWN_BEHAVIOR_TICKS, start } = scenario;
  const cells = freeCells(room);
  const [midX, midY] = [0, 1].map(
    (axis) => cells.reduce((sum, cell) => sum + cell[axis], 0) / cells.length,
  );
  // Rounded, so that a tie stays a tie when walls are added around the room.
  const offCentre = ([x, y]: readonly number[]) =>
    Math.round(1e6 * (Math.abs(x - midX) + Math.abs(y - midY)));
  const central = cells.reduce((best, cell) => (offCentre(cell) < offCentre(best) ? cell : best));
  return {
    flash: new Uint8Array(0),
    report: {
      start: Array.isArray(start) ? start : central,
      robots,
      steps,
      plannedTicks: steps,
      wanted: [...shapeByCell(room)],
      predictedWeights: [],
      predictedIou: null,
      warnings: [],
    },
  };
}
