import { roomToRows } from '../../lab/input/maps/room';
import { resolveScenario } from '../../lab/input/scenario/load';
import { roomOf } from '../../lab/input/scenario/room-of';
import { refusal, save, saying } from './helpers';
import { binaryPgm, png, pngChunk } from './image-writers';

function fit(map: string[] | object, shape: string[] | Buffer) {
  const { scenario, warnings } = resolveScenario({
    ...(Array.isArray(map) ? { map: { rows: map } } : map),
    shape: Array.isArray(shape) ? save('shape.txt', shape.join('\n')) : save('shape.png', shape),
  });
  return { rows: roomToRows(roomOf(scenario)), warnings };
}

const openRoom = (width: number, height: number) => Array(height).fill('.'.repeat(width));

describe('a shape in an image', () => {
  const ELL = ['....', '.o..', '.oo.', '....'];
  const paint = (ink: number[], background: number[]) =>
    ELL.map((row) => [...row].flatMap((mark) => (mark === 'o' ? ink : background)));
  const twoWhites = [pngChunk('PLTE', Buffer.alloc(6, 255)), pngChunk('tRNS', Buffer.of(0))];
  const onCard = paint([0, 255], [255, 255]);
  onCard[0][1] = 0;

  it.each([
    ['black on white', png(paint([0], [255]))],
    ['yellow on white', png(paint([255, 255, 0], [255, 255, 255]), { colours: 'rgb' })],
    ['16-bit grey', png(paint([9000], [60_000]), { depth: 16 })],
    ['a 16-bit mask of ones', png(paint([1], [0]), { depth: 16 })],
    ['white on black', png(paint([255], [0]))],
    ['black on opaque white', png(paint([0, 255], [255, 255]), { colours: 'greyAlpha' })],
    ['black on transparent black', png(paint([0, 255], [0, 0]), { colours: 'greyAlpha' })],
    ['translucent', png(paint([0, 60], [0, 0]), { colours: 'greyAlpha' })],
    ['white in a palette', png(paint([1], [0]), { colours: 'palette', chunks: twoWhites })],
    ['on a white card with a cut corner', png(onCard, { colours: 'greyAlpha' })],
  ])('may be %s', (_, image) => {
    expect(fit(openRoom(4, 4), image).rows).toEqual(ELL);
  });

  it('comes with a warning if it is light on dark', () => {
    expect(fit(openRoom(4, 4), png(paint([255], [0]))).warnings).toEqual([saying('dark edge')]);
  });

  it('must not be blank or damaged', () => {
    const refuse = (image: Buffer) => refusal(() => fit(openRoom(4, 4), image));
    expect(refuse(png([[255]]))).toMatchObject({ key: 'shape', problem: saying('is blank') });
    expect(refuse(png([[0]]).subarray(0, 40)).problem).toMatch('shape.png is a damaged image');
  });
});

describe('fitting', () => {
  it("is cell for cell at the map's size, and replaces the map's marks", () => {
    expect(fit(['#o.', '#..'], ['..o', '...'])).toEqual({
      rows: ['#.o', '#..'],
      warnings: [saying('replaces')],
    });
  });

  it('keeps the aspect and centres in the reachable area', () => {
    const map = ['.#######', '##......', '##......'];
    expect(fit(map, ['o.']).rows).toEqual(['########', '##.oo...', '##.oo...']);
  });

  it('shrinks to the cells that are at least half covered', () => {
    expect(fit(openRoom(3, 1), ['ooo.o.', 'ooo...']).rows).toEqual(['oo.']);
  });

  it("lays an image of a coarsened map's own size over it", () => {
    save('floor.pgm', binaryPgm(Array(2).fill([0, 0, 255, 255, 255, 255])));
    const map = save('floor.yaml', 'image: floor.pgm\nresolution: 0.1');
    const shape = png(Array(2).fill([255, 255, 0, 0, 255, 255]));
    expect(fit({ map, cellSize: 0.2 }, shape).rows).toEqual(['#o.']);
  });

  it('works on a line', () => {
    expect(fit({ map: { line: 6 } }, ['..oo..']).rows).toEqual(['..oo..']);
    expect(fit({ map: { line: 6 } }, ['.o.']).rows).toEqual(['..oo..']);
  });

  it('drops what falls on walls, with a warning', () => {
    expect(fit(['#..'], ['oo.'])).toEqual({ rows: ['#o.'], warnings: [saying('1 cell of')] });
  });

  it.each([
    [['#..'], ['o..'], 'wholly on walls'],
    [['..'], ['o.....', '......', '......'], 'too thin'],
    [['..'], ['#.'], 'marks no cell'],
    [['.#.'], ['o.o'], 'cannot be reached'],
  ])('refuses %j with %j', (map, shape, problem) => {
    expect(refusal(() => fit(map, shape))).toMatchObject({
      key: 'shape',
      problem: saying(problem),
    });
  });
});
