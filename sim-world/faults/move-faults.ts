import { countDirections, DIRECTIONS, nthDirection } from '../../hal/view';
import { rulesOf } from '../fault-options';
import { isFreeAt, NO_CELL } from '../grid';
import { toIndex } from '../random';
import { Mark } from '../robots';
import { Chance } from './chance';
import type { FaultContext } from './context';
import type { CustomHooks } from './custom-hooks';

export class MoveFaults {
  readonly isPossible: boolean;
  private readonly stall: Chance;
  private readonly bias: Chance;
  private readonly slip: Chance;

  constructor(
    private readonly context: FaultContext,
    private readonly custom: CustomHooks,
  ) {
    this.stall = new Chance(context, 'stall');
    this.bias = new Chance(context, 'bias');
    this.slip = new Chance(context, 'slip');
    this.isPossible =
      rulesOf(context.options.stuck).length > 0 ||
      [this.stall, this.bias, this.slip, custom].some(({ isPossible }) => isPossible);
  }

  /** Where the stepping robot's move to `intended` really ends. */
  landing(intended: number): number {
    const { arena, robots, cursor, floor } = this.context;
    const { robot, cell } = cursor;
    if (intended === cell) return cell;
    if ((robots.marks[robot] & Mark.stuck) !== 0 || this.stall.strikes(0)) return cell;
    let to = intended;
    if (this.bias.strikes(0)) {
      const pushed = arena.neighbour(to, toIndex(this.bias.trait(robot), DIRECTIONS));
      if (pushed !== NO_CELL) to = pushed;
    }
    if (this.slip.strikes(0) && arena.neighbours[to] !== 0) {
      const free = arena.neighbours[to];
      const nth = toIndex(this.slip.bits(robot, 1), countDirections(free));
      to = arena.neighbour(to, nthDirection(free, nth));
    }
    if (this.custom.isPossible) to = this.customLanding(to);
    // Nothing pushes a robot into a full cell.
    return floor.admits(robot, to) ? to : intended;
  }

  private customLanding(intended: number): number {
    const { arena, cursor } = this.context;
    let to = intended;
    this.custom.each(0, (fault, occasion) => {
      const [x, y] = fault.onMove?.(arena.pointOf(to), occasion) ?? arena.pointOf(to);
      to = isFreeAt(arena.grid, x, y) ? arena.cellAt(x, y) : cursor.cell;
    });
    return to;
  }
}
