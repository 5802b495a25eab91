import { TestBench, type HalRig, type BenchOutput } from '../../lab';
import { roomFromRows } from '../../lab/input/maps/room';
import { freeCells, type Point } from '../../sim-world/grid';
import { inspectRobot } from '../../sim-world/observe';
import { World } from '../../sim-world/world';

export const worldRig: HalRig = ({ room, ticks, rebootAt, ...trial }) => {
  const faults = rebootAt ? { reboot: { rate: 1, from: rebootAt, until: rebootAt + 1 } } : {};
  const world = new World({
    ...trial,
    grid: roomFromRows(room),
    seed: 1,
    plannedTicks: ticks,
    faults,
  });
  while (world.tick < ticks) world.advance();
  return Array.from({ length: trial.robots }, (_, robot) => inspectRobot(world, robot));
};

/** A bench per robot, each scripted with what the others did in the tick before. */
export const benchRig: HalRig = ({ behavior, room, start, params, flash, ...trial }) => {
  const cells = freeCells(roomFromRows(room));
  const robots = Array.from({ length: trial.robots }, (_, serial) => ({
    bench: new TestBench(behavior, { serial, params, flash }),
    position: start,
    wakeAt: 0,
  }));
  let air: { sender: number; from: Point; to: Point; output: BenchOutput }[] = [];

  for (let tick = 0; tick < trial.ticks; tick++) {
    const earlier = air;
    air = [];
    robots.forEach((robot, serial) => {
      const take = (turn: 'boot' | 'step') => {
        const from = robot.position;
        const heard = <Item extends { leftBehind?: true }>(of: (output: BenchOutput) => Item[]) =>
          earlier
            .filter(({ sender }) => sender !== serial)
            .flatMap((sent) =>
              of(sent.output).filter(
                (item) => `${item.leftBehind ? sent.from : sent.to}` === `${from}`,
              ),
            );
        const [x, y] = from;
        const [landX, landY] = cells[serial % cells.length];
        const output = robot.bench[turn]({
          view: room.with(y, [...room[y]].with(x, '@').join('')),
          frames: heard(({ frames }) => frames),
          shares: heard(({ shares }) => shares),
          landing: [landX - x, landY - y],
        });
        if (Array.isArray(output.move)) robot.position = [x + output.move[0], y + output.move[1]];
        robot.wakeAt = tick + output.sleep;
        air.push({ sender: serial, from, to: robot.position, output });
      };
      if (tick === trial.rebootAt) robot.bench.reset();
      if (tick === 0 || tick === trial.rebootAt) take('boot');
      if (tick === robot.wakeAt && robot.bench.status === 'running') take('step');
    });
  }
  return robots.map(({ bench: { status, led }, position }) => ({ position, status, led }));
};
