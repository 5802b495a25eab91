import { showCount } from '../input/check/values';
import type { OutsideReport } from '../port/outside/report';

/** A table of the robots that ran outside the simulator. Means are per step. */
export function describeOutside(reports: readonly OutsideReport[]): string {
  const head = ['Robot', 'On', 'Steps', 'As keeper', 'Serial bytes'];
  const avrHead = ['Firmware cycles', 'at most', 'Serial cycles', 'Stack', 'bound'];
  const rows = [reports.some(({ avr }) => avr) ? [...head, ...avrHead] : head, ...reports.map(row)];
  const width = (column: number) => Math.max(...rows.map((cells) => cells[column]?.length ?? 0));
  return rows
    .map((cells) => cells.map((cell, at) => cell.padStart(width(at))).join('  '))
    .join('\n');
}

function row({ robot, kind, steps, keeperSteps, serialBytes, avr }: OutsideReport): string[] {
  const mean = (total: number) => showCount(Math.round(total / Math.max(1, steps)));
  const cells = [String(robot), kind, showCount(steps), showCount(keeperSteps), mean(serialBytes)];
  if (avr === undefined) return cells;
  const cycles = [
    mean(avr.firmwareCycles),
    showCount(avr.mostFirmwareCycles),
    mean(avr.serialCycles),
  ];
  return [...cells, ...cycles, String(avr.stackBytes), String(avr.stackBoundBytes ?? 'none')];
}
