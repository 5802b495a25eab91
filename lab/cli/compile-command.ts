import type { Command } from 'commander';
import { compile, type Prediction } from '../experiments/run/compile';
import { showCount } from '../input/check/values';
import { scenarioOptionsOf, withScenarioFlags, type ScenarioFlags } from './options';
import { printJson, printWarnings } from './output';

interface CompileFlags extends ScenarioFlags {
  readonly out?: string;
  readonly json?: boolean;
}

export function addCompileCommand(program: Command): void {
  withScenarioFlags(program.command('compile'))
    .description('write the flash image and the predicted outcome')
    .argument('<scenario>', 'a YAML or JSON file')
    .option('--out <dir>', 'write flash.bin and the prediction here')
    .option('--json', 'print the prediction as one JSON object')
    .action(async (scenario: string, flags: CompileFlags) => {
      const prediction = await compile(scenario, { ...scenarioOptionsOf(flags), out: flags.out });
      printWarnings(prediction.warnings);
      if (flags.json) printJson(prediction);
      else console.log(describePrediction(prediction));
      if (flags.out === undefined) console.error('No file was written: give --out for the image.');
    });
}

function describePrediction(prediction: Prediction): string {
  const { behavior, cells, start, robots, steps, flashBytes, harmonics, predictedIou } = prediction;
  const facts = {
    Behaviour: behavior,
    'Free cells': showCount(cells.length),
    Start: `[${start.join(', ')}]`,
    Robots: showCount(robots),
    Steps: showCount(steps),
    Harmonics: harmonics?.map(({ index }) => index).join(' '),
    Flash: `${showCount(flashBytes)} bytes`,
    'Predicted IoU': predictedIou?.toFixed(3),
  };
  return Object.entries(facts)
    .filter(([, fact]) => fact !== undefined)
    .map(([name, fact]) => `${name.padEnd(15)}${fact}`)
    .join('\n');
}
