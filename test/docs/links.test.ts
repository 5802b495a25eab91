import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ROOT } from '../behaviors/helpers';

const inDocs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) =>
  join('docs', name),
);
const pages = ['README.md', 'CONTRIBUTING.md', ...inDocs.filter((name) => name.endsWith('.md'))];

const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const proseOf = (page: string) => textOf(page).replace(/^```[^]*?^```$/gm, '');

/** As GitHub names a heading. */
function anchorsOf(page: string): string[] {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)];
  return headings.map(([, text]) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page: string) {
  const targets = [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets
    .filter((target) => !target.startsWith('https://'))
    .map((target) => {
      const [path, anchor] = target.split('#');
      return {
        target,
        anchor,
        file: path ? relative(ROOT, join(ROOT, dirname(page), path)) : page,
      };
    });
}

describe.each(pages)('%s', (page) => {
  test('every link and picture leads to a file, and to a heading in it', () => {
    const isSound = ({ file, anchor }: ReturnType<typeof linksOf>[number]) =>
      existsSync(join(ROOT, file)) && (anchor === undefined || anchorsOf(file).includes(anchor));
    expect(linksOf(page).filter((link) => !isSound(link))).toEqual([]);
  });

  test("every path of the project's that it names exists", () => {
    const named = textOf(page).match(
      /(?<=[`\s])(examples|docs|lab|hal|agent|test|scripts|sim-world|c-translator)\/[\w./-]*[\w/](?=[`\s])/g,
    );
    expect((named ?? []).filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  });
});

test('the README lists every page, and some page shows every picture', () => {
  const listed = linksOf('README.md').map(({ file }) => file);
  expect(pages.slice(1).filter((page) => !listed.includes(page))).toEqual([]);
  const shown = pages.flatMap(linksOf).map(({ file }) => file);
  expect(inDocs.filter((name) => /\.(png|svg|gif)$/.test(name) && !shown.includes(name))).toEqual(
    [],
  );
});
