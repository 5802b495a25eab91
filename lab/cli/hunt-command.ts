import type { Command } from 'commander';
import type { HuntFlags } from './hunt-and-show';
import { wholeNumber, withScenarioFlags } from './options';
import { withVenueFlags } from './sweep-command';

const MOST_MIXES = 20_000;

export function addHuntCommand(program: Command): void {
  const command = program
    .command('hunt')
    .description('search for the faults that break a scenario, and shrink them to the least')
    .argument('<scenario>', 'a YAML or JSON file')
    .option('--faults <kinds>', 'try only these, as in loss,reboot', (text) => text.split(','))
    .option(
      '--runs <n>',
      'how many mixes to draw (default: 15 to 200)',
      wholeNumber(1, MOST_MIXES),
    );
  withScenarioFlags(withVenueFlags(command)).action(async (scenario: string, flags: HuntFlags) => {
    const { huntAndShow } = await import('./hunt-and-show.js');
    await huntAndShow(scenario, flags);
  });
}
