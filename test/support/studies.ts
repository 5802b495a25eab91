import { DX, DY, run, watch } from '../../lab';

export function wander({ motor, random }: any): boolean {
  const direction = random.below(8);
  return motor.move(DX[direction], DY[direction]);
}

const declared = (parts: object): any => ({ name: 'test', ram: { n: 'i32' }, step() {}, ...parts });

/** Runs a scenario with a behaviour of these parts, and one RAM field `n` unless it declares others. */
export function study(scenario: object, parts: object = {}, options: object = {}): Promise<any> {
  return run(scenario as any, { behavior: declared(parts), ...options });
}

/** The same, with a look at the swarm after every tick. */
export function watching(scenario: object, parts: object, look: (tick: any) => void, options = {}) {
  return watch(scenario as any, { behavior: declared(parts), ...options }).forEach(
    (event) => event.type === 'tick' && look(event),
  );
}

export const total = (grid: (number | null)[][]) =>
  grid.flat().reduce((sum: number, value) => sum + (value ?? 0), 0);
