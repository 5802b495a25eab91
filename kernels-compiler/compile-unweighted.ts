import { ProgramKind } from '../hal/programs/chain';
import { UnweightedProgram } from '../hal/programs/unweighted';
import type { Program, Site } from '../hal/site';
import { Chain, exactChances } from './chain';
import { FlashWriter } from './flash-writer';
import { iou } from './outcome';
import { requestOf } from './request';
import { unitVector } from './vectors';

const DEFAULT_STEPS = 500;
const DEFAULT_ROBOTS = 20_000;

export function compileUnweighted(site: Site): Program {
  const request = requestOf(site);
  const { steps = DEFAULT_STEPS, robots = DEFAULT_ROBOTS } = request;
  const chain = new Chain(request.grid, exactChances(request.rule));
  const start = request.start ?? chain.cells[0];
  const flash = new FlashWriter(ProgramKind.unweighted, request.rule);
  flash.i32(UnweightedProgram.steps, steps);
  flash.i32(UnweightedProgram.robots, robots);

  let density = unitVector(chain.size, chain.cellAt(...start));
  for (let step = 0; step < steps; step++) {
    request.progress?.('Predicting the walk', step / steps);
    density = chain.apply(density);
  }
  const wanted = request.shape ?? new Float64Array(chain.size);
  return {
    flash: flash.bytes(),
    report: {
      start,
      robots,
      steps,
      plannedTicks: steps,
      wanted: [...wanted],
      predictedWeights: [...density],
      // The walk knows no shape: robots hold wherever they end up.
      predictedIou: iou(wanted, (cell) => density[cell] > 0),
      warnings: [],
    },
  };
}
