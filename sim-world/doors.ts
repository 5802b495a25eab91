import type { Arena } from './arena';
import type { Floor } from './floor';
import { Mark, Status, type Robots } from './robots';

/** The robots that wait outside a full start cell. At each door the lowest serial goes first. */
export class Doors {
  waiting = 0;
  /** By cell, from the highest serial down once it is sorted. */
  private readonly queues = new Map<number, number[]>();
  private isSorted = true;

  constructor(
    private readonly arena: Arena,
    private readonly robots: Robots,
    private readonly floor: Floor,
  ) {}

  join(robot: number): void {
    const cell = this.robots.cell[robot];
    const queue = this.queues.get(cell) ?? [];
    this.queues.set(cell, queue);
    queue.push(robot);
    this.robots.marks[robot] |= Mark.waiting;
    this.isSorted = false;
    this.waiting++;
  }

  /** Whether anybody can enter now. */
  get isAnyOpen(): boolean {
    return [...this.queues.keys()].some((cell) => this.isOpen(cell));
  }

  /** Has `switchOn` take in those that fit, and returns them in the order of their serials. */
  admit(switchOn: (robot: number) => void): number[] {
    const admitted: number[] = [];
    for (const [cell, queue] of this.queues) {
      if (!this.isSorted) queue.sort((a, b) => b - a);
      for (let robot; this.isOpen(cell) && (robot = queue.pop()) !== undefined;) {
        this.robots.marks[robot] &= ~Mark.waiting;
        switchOn(robot);
        admitted.push(robot);
      }
      if (queue.length === 0) this.queues.delete(cell);
    }
    this.isSorted = true;
    this.waiting -= admitted.length;
    return admitted.sort((a, b) => a - b);
  }

  /** Call it once the robots have been restored. */
  resume(): void {
    const { marks, status, count } = this.robots;
    for (let robot = 0; this.floor.isLimited && robot < count; robot++) {
      if (marks[robot] & Mark.waiting && status[robot] === Status.off) this.join(robot);
    }
  }

  private isOpen(cell: number): boolean {
    return this.floor.hasRoom(cell) && this.arena.isOpen(cell);
  }
}
