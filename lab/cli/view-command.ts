import type { Command } from 'commander';
import {
  DEFAULT_SCENARIO,
  scenarioOptionsOf,
  wholeNumber,
  withScenarioFlags,
  type ScenarioFlags,
} from './options';
import { printWarnings } from './output';

const DEFAULT_PORT = 8787;
const MAX_PORT = 65535;

interface ViewFlags extends ScenarioFlags {
  readonly port: number;
}

export function addViewCommand(program: Command): void {
  withScenarioFlags(program.command('view'))
    .description('watch and disturb a swarm in the browser')
    .argument('[scenario]', 'a YAML or JSON file, or the folder of a run (default: the arrow)')
    .option(
      '--port <n>',
      'on 127.0.0.1; 0 for any free one',
      wholeNumber(0, MAX_PORT),
      DEFAULT_PORT,
    )
    .action(async (path: string | undefined, flags: ViewFlags) => {
      const { open } = await import('../viewer/server/open.js');
      const { serve } = await import('../viewer/server/serve.js');
      const { set, cache } = scenarioOptionsOf(flags);
      const opened = open(path ?? DEFAULT_SCENARIO, set);
      printWarnings(opened.warnings);
      console.log(await serve(opened, { port: flags.port, cache }));
      console.error('Open this address in a browser. Ctrl-C stops the viewer.');
    });
}
