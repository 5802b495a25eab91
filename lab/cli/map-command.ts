import type { Command } from 'commander';
import { showCount } from '../input/check/values';
import { inspectMap, type MapFlags, type MapReport } from '../input/maps/inspect-map';
import { progress } from '../input/progress';
import { print, printJson, printWarnings } from './output';

export function addMapCommand(program: Command): void {
  program
    .command('map')
    .description('show a map as it was understood')
    .argument('<file>', 'text, Moving AI .map, ROS map YAML, or a PNG, Netpbm or BMP image')
    .option('--cell-size <size>', 'coarsen it: in metres, or in its cells if it has no scale')
    .option('--unexplored <wall|free>', 'what the grey 205 of a saved ROS map is (default: wall)')
    .option('--diagonal-gaps <open|closed>', 'whether a corner joins floor (default: open)')
    .option('--shape <file>', 'draw this shape into it')
    .option('--shape-region <region>', '`largest`, or "{ x: 4, y: 2, width: 20, height: 20 }"')
    .option('--json', 'print one JSON object')
    .action((file: string, { json, ...flags }: MapFlags & { json?: boolean }) => {
      progress('Reading the map');
      const report = inspectMap(file, flags);
      if (json) printJson(report);
      else print(`${[...report.rows, summaryOf(report)].join('\n')}\n`);
      printWarnings(report.warnings);
    });
}

function summaryOf({ width, height, cellSize, free, reachable, shape }: MapReport): string {
  const size = `${width} × ${height} cells${cellSize === undefined ? '' : ` of ${cellSize} m`}`;
  const counts = [`${showCount(free)} free`, `${showCount(reachable)} reachable`];
  if (shape > 0) counts.push(`${showCount(shape)} in the shape`);
  return `${size}: ${counts.join(', ')}`;
}
