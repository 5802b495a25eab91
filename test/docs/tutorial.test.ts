import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folder, ROOT, save } from '../behaviors/helpers';
import { describeWith } from '../support/programs';
import { blocksOf, outcomeOf } from './follow';

const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A `console` block is one `$ command`, then lines that its output must have in that order. */
async function follow(block: string): Promise<void> {
  const [command, ...expected] = block.trimEnd().split('\n');
  const { status, output } = await outcomeOf(command.slice('$ '.length));
  const parts = expected.join('\n').split(/\n?…\n?/);
  expect(output).toMatch(new RegExp(parts.map(escaped).join('[^]*')));
  expect([status, output]).toEqual([block.includes('Error:') ? 1 : 0, output]);
}

describeWith(['make', 'avr-gcc'], 'the tutorial', () => {
  test('its files and commands give what it shows', async () => {
    // In place of the installation, which test/package/check.sh covers.
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/chladni'));
    const blocks = blocksOf('docs/tutorial.md');
    for (const { language, title, body } of blocks) {
      if (title !== undefined) save(title, body);
      else if (language === 'console') await follow(body);
    }
    expect(blocks.filter(({ language }) => language === 'console').length).toBeGreaterThan(8);
    expect(readFileSync(join(folder, 'loss/figures/ticks-vs-faults-loss.svg'), 'utf8')).toContain(
      '<svg',
    );
  });
});
