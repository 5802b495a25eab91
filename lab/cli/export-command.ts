import { join } from 'node:path';
import type { Command } from 'commander';
import { showCount } from '../input/check/values';
import { BUDGET, type Footprint } from '../port/export/budget';
import { fitScenario } from '../port/export/fit';
import type { Port } from '../port/export/port';
import { BOARD_FILE, SCENARIO_FILE, writeProject } from '../port/export/write-project';
import { scenarioOptionsOf, withScenarioFlags, type ScenarioFlags } from './options';
import { printWarnings } from './output';
import { shellWord } from './shell-word';

interface ExportFlags extends ScenarioFlags {
  readonly out: string;
}

export function addExportCommand(program: Command): void {
  withScenarioFlags(program.command('export'))
    .description('write the firmware as a C project for a microcontroller')
    .argument('<scenario>', 'a YAML or JSON file')
    .requiredOption('--out <dir>', 'the folder of the project')
    .action(async (file: string, flags: ExportFlags) => {
      const fitted = await fitScenario(file, scenarioOptionsOf(flags));
      printWarnings(fitted.warnings);
      const keptBoard = writeProject(flags.out, fitted, file);
      for (const note of fitted.notes) console.log(note);
      console.log(describeFootprint(fitted.port, fitted.footprint));
      console.log(describeNextSteps(flags.out, keptBoard));
    });
}

function describeFootprint({ link }: Port, footprint: Footprint): string {
  const { flashBytes, codeBytes, tableBytes, ramBytes, variableBytes, stackBytes } = footprint;
  const packets = Math.max(1, link.fragments);
  const traffic =
    link.frameChannels > 0
      ? `up to ${packets} a step. Your own board has RAM to hear ${footprint.ownInboxPackets} a step`
      : 'up to 2 a step';
  return [
    'On an ATmega328P, at most:',
    `Flash    ${showCount(flashBytes)} of ${showCount(BUDGET.flashBytes)} bytes ` +
      `(code ${showCount(codeBytes)}, tables ${showCount(tableBytes)})`,
    `RAM      ${showCount(ramBytes)} of ${showCount(BUDGET.ramBytes)} bytes ` +
      `(variables ${showCount(variableBytes)}, stack ${showCount(stackBytes)})`,
    `Packets  of ${link.packets.frameBytes} bytes, ${traffic}`,
  ].join('\n');
}

function describeNextSteps(folder: string, keptBoard: boolean): string {
  const robot = shellWord(`0-7=avr:${join(folder, 'firmware-atmega328p.elf')}`);
  return [
    '',
    `Wrote ${folder}. ${keptBoard ? `Your ${BOARD_FILE} is untouched` : `Your drivers go in ${BOARD_FILE}`}.`,
    `Build it:   make -C ${shellWord(folder)} atmega328p`,
    `Try it:     chladni run ${shellWord(join(folder, SCENARIO_FILE))} --robot ${robot}`,
  ].join('\n');
}
