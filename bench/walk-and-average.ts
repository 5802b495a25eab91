// One model, written for our HAL and for flocc: take the mean of the values in the cell, and step
// to a random neighbour unless a wall is there.
import { Agent, Environment, utils } from 'flocc';
import { defineBehavior } from '../hal/behavior';
import { DIRECTIONS, DX, DY } from '../hal/view';
import { raiseInliningBudget } from '../lab/runtime/inlining';
import { World } from '../sim-world/world';

export const AGENTS = 10_000;
const SIDE = 32;

const walkAndAverage = defineBehavior({
  name: 'walk-and-average',
  ram: { value: 'f32' },
  radio: { frameBytes: 0 },
  boot({ ram, random }) {
    ram.value = random.unit();
  },
  step({ ram, radio, motor, random }) {
    const company = radio.count(0);
    if (company > 0) ram.value = radio.sum(0) / company;
    const direction = random.below(DIRECTIONS);
    motor.move(DX[direction], DY[direction]);
    radio.share(0, ram.value);
  },
});

export function halModel(): World {
  return new World({
    grid: { width: SIDE, height: SIDE, free: new Uint8Array(SIDE * SIDE).fill(1) },
    behavior: walkAndAverage,
    robots: AGENTS,
    start: 'scattered',
    seed: 1,
    plannedTicks: 1,
    onLongRun: raiseInliningBudget,
  });
}

/** Returns its tick. The cells' sums are typed arrays, so flocc pays only for its agents. */
export function floccModel(): () => void {
  utils.seed(1);
  const environment = new Environment({ width: SIDE, height: SIDE, torus: false });
  let [heard, shared] = [new Float64Array(2 * SIDE * SIDE), new Float64Array(2 * SIDE * SIDE)];
  const tick = (agent: Agent) => {
    const data = agent.getData();
    let { x, y, value } = data as { x: number; y: number; value: number };
    const here = 2 * (y * SIDE + x);
    if (heard[here + 1] > 0) value = heard[here] / heard[here + 1];
    const direction = Math.floor(utils.uniform() * DIRECTIONS);
    const [toX, toY] = [x + DX[direction], y + DY[direction]];
    if (toX >= 0 && toY >= 0 && toX < SIDE && toY < SIDE) [x, y] = [toX, toY];
    shared[2 * (y * SIDE + x)] += value;
    shared[2 * (y * SIDE + x) + 1]++;
    agent.set('x', x);
    agent.set('y', y);
    agent.set('value', value);
  };
  const anywhere = () => utils.random(0, SIDE - 1);
  for (let agent = 0; agent < AGENTS; agent++) {
    environment.addAgent(new Agent({ x: anywhere(), y: anywhere(), value: utils.uniform(), tick }));
  }
  return () => {
    environment.tick({ randomizeOrder: false });
    [heard, shared] = [shared, heard.fill(0)];
  };
}
