import type { Command } from 'commander';
import { showCount } from '../input/check/values';
import { inspectMap, type MapReport } from '../input/maps/inspect-map';
import { printJson, printWarnings } from './output';

export function addMapCommand(program: Command): void {
  program
    .command('map')
    .description('show a map as it was understood')
    .argument('<file>', 'text, Moving AI .map, ROS map YAML, or a PNG, PGM or BMP image')
    .option('--cell-size <metres>', 'coarsen a ROS map to cells of this size')
    .option('--json', 'print one JSON object')
    .action((file: string, options: { cellSize?: string; json?: boolean }) => {
      const report = inspectMap(file, options.cellSize);
      if (options.json) printJson(report);
      else process.stdout.write(`${[...report.rows, summaryOf(report)].join('\n')}\n`);
      printWarnings(report.warnings);
    });
}

function summaryOf({ width, height, cellSize, free, reachable, shape }: MapReport): string {
  const size = `${width} × ${height} cells${cellSize === undefined ? '' : ` of ${cellSize} m`}`;
  const counts = [`${showCount(free)} free`, `${showCount(reachable)} reachable`];
  if (shape > 0) counts.push(`${showCount(shape)} in the shape`);
  return `${size}: ${counts.join(', ')}`;
}
