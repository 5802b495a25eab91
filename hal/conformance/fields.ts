import { expectSame, observe, throws } from './observe';
import type { Checks } from './rig';

const line = (...values: number[]) => ({
  room: ['.'.repeat(values.length)],
  start: [0, 0] as const,
  fields: { food: [values] },
});

export const fieldChecks: Checks = {
  'a field is read as float32 within the view, and is 0 beyond it'(rig) {
    const { seen } = observe(rig, {
      room: ['#...', '####', '....'],
      start: [1, 0],
      fields: { light: [[9, 0.1, 2, 9], Array(4).fill(9), Array(4).fill(9)] },
      step: ({ fields: { light } }) => [
        light.read(),
        light.read(1, 0),
        light.read(2, 0),
        light.read(-1, 0),
        light.read(0, 2),
      ],
    });
    expectSame('Read', seen, [[[Math.fround(0.1), 2, 0, 0, 0]]]);
  },

  'what is added to a field shows in the next tick'(rig) {
    const { seen } = observe(rig, {
      ...line(1, 0),
      robots: 2,
      ticks: 2,
      step({ fields }) {
        fields.food.add(2);
        return fields.food.read();
      },
    });
    expectSame('Read', seen, Array(2).fill([1, 5]));
  },

  'a cell gives no more than it has, and shows that in the next tick'(rig) {
    const { seen } = observe(rig, {
      ...line(5, 0),
      ticks: 2,
      step: ({ fields: { food } }) => [
        ...[2, 2, 2, 2].map((amount) => food.take(amount)),
        food.read(),
      ],
    });
    expectSame('Got, then read', seen, [
      [
        [2, 2, 1, 0, 5],
        [0, 0, 0, 0, 0],
      ],
    ]);
  },

  'after a move a robot marks the new cell, and still reads the old one'(rig) {
    const { seen } = observe(rig, {
      ...line(1, 4),
      ticks: 2,
      step({ fields: { food }, motor }, nth) {
        if (nth === 1) return [food.read(-1, 0), food.read()];
        food.add(10);
        motor.move(1, 0);
        food.add(20);
        return [food.read(), food.take(3)];
      },
    });
    expectSame('Read', seen, [
      [
        [1, 3],
        [11, 21],
      ],
    ]);
  },

  'a field takes no NaN, and no negative amount is taken'(rig) {
    const { seen } = observe(rig, {
      ...line(1, 1),
      step: ({ fields: { food } }) =>
        [() => food.add(NaN), () => food.take(-1), () => food.add(-1)].map(throws),
    });
    expectSame('Thrown', seen, [[[true, true, false]]]);
  },
};
