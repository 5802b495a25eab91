import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BOARD_FILE, type Written } from './write-project';

/** Where exports of protocol 1 put the firmware, and told users to put their own. */
const OLD_FIRMWARE_FOLDER = 'agent/c';

/** What the user should know about files of theirs that an export has left as they were. */
export function leftoverWarnings(top: string, written: readonly Written[]): string[] {
  const old = join(top, OLD_FIRMWARE_FOLDER);
  const unbuilt =
    `${old} is untouched, but \`make\` no longer builds it. If it holds firmware of your own, ` +
    `name its files: make FIRMWARE='${OLD_FIRMWARE_FOLDER}/FOLDER/*.c'`;
  return [...(existsSync(old) ? [unbuilt] : []), ...written.flatMap(driverWarnings)];
}

/** The runtime's defaults let such a board link, so nothing else would tell. */
function driverWarnings({ firmware: { port }, folder, keptBoard }: Written): string[] {
  const file = join(folder, BOARD_FILE);
  if (!keptBoard || !statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
  const text = readFileSync(file, 'utf8');
  const lacks = (driver: string, effect: string) =>
    text.includes(driver) ? [] : [`${file} has no \`${driver}\`, so with BOARD=own ${effect}`];
  return [
    ...(port.fields.length > 0 ? lacks('boardFieldRead', 'every field reads 0') : []),
    ...(port.hasRadioRange ? lacks('driversOrigin', 'every frame has the distance 0') : []),
  ];
}
