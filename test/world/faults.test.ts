import { expectRate, robotsOf, worldAfter } from '../support/worlds';

const ROBOTS = 2000;
const goEast = { step: ({ motor }) => motor.move(1, 0) };
const countAt = (world, [x, y]) =>
  robotsOf(world).filter(({ position }) => position[0] === x && position[1] === y).length;
const sumOf = (world, field) => robotsOf(world).reduce((sum, { ram }) => sum + ram[field], 0);
const stepCounter = { ram: { steps: 'u16' }, step: ({ ram }) => ram.steps++ };

/** Robot 0 sends the same bytes for the first `sends` ticks; the others count what they hear. */
const broadcast = (sends: number) => ({
  ram: { sound: 'u16', wrong: 'u16', lastAt: 'u16' },
  step(hal) {
    const { ram, radio, timer } = hal;
    for (let frame; (frame = radio.receive(0)); ram.lastAt = timer.now()) {
      if (frame.i32(0) === 0x12345678) ram.sound++;
      else ram.wrong++;
    }
    if (hal.serial() !== 0 || timer.now() >= sends) return;
    radio.compose(4).setI32(0, 0x12345678);
    radio.send(0);
  },
});

const tallying = {
  ram: { count: 'u32', sum: 'f32' },
  step({ ram, radio, timer }) {
    ram.count += radio.count(0);
    ram.sum += radio.sum(0);
    if (timer.now() === 0) radio.share(0, 1);
  },
};

describe('moves', () => {
  test('a slip ends on any free neighbour of the intended cell', () => {
    const world = worldAfter(1, goEast, { faults: { slip: 0.4 } });
    const { slips } = world.faultCounts();
    expectRate(slips, ROBOTS, 0.4);
    expect(countAt(world, [5, 4])).toBe(ROBOTS - slips);
    for (const cell of [
      [4, 4],
      [6, 5],
      [5, 3],
    ])
      expectRate(countAt(world, cell as any), slips, 1 / 8);
  });

  test('a stall stays', () => {
    const world = worldAfter(1, goEast, { faults: { stall: 0.3 } });
    expectRate(world.faultCounts().stalls, ROBOTS, 0.3);
    expect(countAt(world, [4, 4])).toBe(world.faultCounts().stalls);
  });

  test('a bias pushes each robot its own way, always the same', () => {
    const once = worldAfter(1, goEast, { faults: { bias: 0.25 } });
    expectRate(once.faultCounts().biasedMoves, ROBOTS, 0.25);
    expect(countAt(once, [5, 4])).toBe(ROBOTS - once.faultCounts().biasedMoves);
    const [first, second] = [1, 2].map((ticks) =>
      robotsOf(worldAfter(ticks, goEast, { robots: 100, faults: { bias: 1 } })).map(
        ({ position }) => position,
      ),
    );
    expect(new Set(first.map(String)).size).toBe(8);
    expect(second).toEqual(first.map(([x, y]) => [2 * x - 4, 2 * y - 4]));
  });
});

describe('radio', () => {
  test('loss is independent per receiver', () => {
    const world = worldAfter(2, broadcast(1), { faults: { loss: 0.2 } });
    expectRate(world.faultCounts().losses, ROBOTS - 1, 0.2);
    expect(sumOf(world, 'sound')).toBe(ROBOTS - 1 - world.faultCounts().losses);
  });

  test('the CRC stops corrupted frames', () => {
    const world = worldAfter(11, broadcast(10), { faults: { corruption: 0.3 } });
    const { corruptions, undetectedCorruptions } = world.faultCounts();
    const frames = 10 * (ROBOTS - 1);
    expectRate(corruptions, frames, 0.3);
    expect(sumOf(world, 'wrong')).toBe(undetectedCorruptions);
    expect(undetectedCorruptions).toBeLessThan(3);
    // Now and then two flips of one bit cancel.
    expect(frames - sumOf(world, 'sound')).toBeGreaterThan(0.98 * corruptions);
  });

  test('now and then a corrupted frame passes the CRC, and is heard wrong', () => {
    const sends = 300;
    const oneByte = {
      ram: { wrong: 'u16' },
      step(hal) {
        const { ram, radio } = hal;
        for (let frame; (frame = radio.receive(0));) if (frame.u8(0) !== 0x5a) ram.wrong++;
        if (hal.serial() !== 0) return;
        radio.compose(1).setU8(0, 0x5a);
        radio.send(0);
      },
    };
    const world = worldAfter(sends + 1, oneByte, { faults: { corruption: 1 } });
    const { corruptions, undetectedCorruptions } = world.faultCounts();
    // One corruption in 16 has four flips. They pass if, in any of their 24 orders, they are the
    // four terms of the CRC's polynomial, in one of its 8 places among the frame's 24 bits.
    // Corruptions with more flips add about a sixth to that.
    expectRate(undetectedCorruptions, corruptions, ((7 / 6) * (24 * 8)) / 24 ** 4 / 16);
    expect(undetectedCorruptions).toBeGreaterThan(0);
    expect(sumOf(world, 'wrong')).toBe(undetectedCorruptions);
  });

  test('a duplicate is heard twice', () => {
    const world = worldAfter(501, broadcast(500), { robots: 2, faults: { duplication: 0.2 } });
    expectRate(world.faultCounts().duplications, 500, 0.2);
    expect(sumOf(world, 'sound')).toBe(500 + world.faultCounts().duplications);
  });

  test('a delayed frame is late but not lost', () => {
    const world = worldAfter(510, broadcast(500), { robots: 2, faults: { delay: 0.2 } });
    expectRate(world.faultCounts().delays, 500, 0.2);
    expect(sumOf(world, 'sound')).toBe(500);
    const arrivals = Array.from({ length: 40 }, (_, seed) =>
      sumOf(worldAfter(9, broadcast(1), { robots: 2, seed, faults: { delay: 1 } }), 'lastAt'),
    );
    expect([...new Set(arrivals)].sort()).toEqual([2, 3, 4, 5]);
  });

  test('a cell carries no more than its capacity', () => {
    const chatter = {
      ram: { heard: 'u8' },
      step({ ram, radio }) {
        while (radio.receive(0)) ram.heard++;
        radio.compose(1);
        radio.send(0);
      },
    };
    const world = worldAfter(2, chatter, { robots: 10, faults: { capacity: 3 } });
    expect(world.faultCounts().overCapacity).toBe(2 * 7);
    expect(sumOf(world, 'heard')).toBe(3 * 9);
  });

  test('a liar sends wrong frames that pass the CRC', () => {
    const world = worldAfter(21, broadcast(20), { robots: 2, faults: { liar: 1 } });
    expect(robotsOf(world)[1].ram).toMatchObject({ sound: 0, wrong: 20 });
  });

  test('tallies suffer the same faults', () => {
    const after = (faults, ticks = 2) => worldAfter(ticks, tallying, { faults });
    const first = (world) => robotsOf(world)[0].ram;
    expect(first(after({}))).toEqual({ count: ROBOTS, sum: ROBOTS });
    expect(first(after({ capacity: 50 }))).toEqual({ count: 50, sum: 50 });
    expectRate(first(after({ duplication: 0.2 })).count - ROBOTS, ROBOTS, 0.2);
    expectRate(ROBOTS - first(after({ delay: 0.2 })).count, ROBOTS, 0.2);
    expect(first(after({ delay: 0.2 }, 7)).count).toBe(ROBOTS);

    const deaf = robotsOf(after({ loss: 0.2 })).filter(({ ram }) => ram.count === 0);
    expectRate(deaf.length, ROBOTS, 0.2);
    expect(deaf.every(({ ram }) => ram.sum === 0)).toBe(true);

    const lied = after({ liar: 0.3 });
    expectRate(lied.faultCounts().lies, ROBOTS, 0.3);
    expect(first(lied).count).toBe(ROBOTS);
    expect(first(lied).sum).toBeLessThan(0.85 * ROBOTS);
  });
});

describe('sensing', () => {
  const look = (dx) => ({
    ram: { free: 'u8' },
    step: ({ ram, sensor }) => (ram.free = +sensor.isFree(dx, 0)),
  });
  const byTheWall = { start: [0, 4] };

  test('a false wall hides a free cell', () => {
    const world = worldAfter(1, look(1), {
      ...byTheWall,
      faults: { falseWall: 0.1, missedWall: 0.5 },
    });
    expectRate(world.faultCounts().falseWalls, ROBOTS, 0.1);
    expect(sumOf(world, 'free')).toBe(ROBOTS - world.faultCounts().falseWalls);
  });

  test('a missed wall looks free', () => {
    const world = worldAfter(1, look(-1), {
      ...byTheWall,
      faults: { falseWall: 0.5, missedWall: 0.1 },
    });
    expectRate(world.faultCounts().missedWalls, ROBOTS, 0.1);
    expect(sumOf(world, 'free')).toBe(world.faultCounts().missedWalls);
  });
});

describe('clocks', () => {
  const stepsUnder = (faults) => {
    const world = worldAfter(200, stepCounter, { robots: 400, faults });
    return { world, steps: robotsOf(world).map(({ ram }) => ram.steps) };
  };

  test('drift gives each robot its own pace, evenly within the bound', () => {
    const { world, steps } = stepsUnder({ clockDrift: 0.2 });
    expect(Math.min(...steps)).toBeGreaterThanOrEqual(200 / 1.2);
    expect(Math.max(...steps)).toBeLessThanOrEqual(200 / 0.8 + 1);
    expectRate(steps.filter((count) => count > 200 / 0.9).length, 400, 0.25);
    expect(world.faultCounts().driftedSteps).toBe(world.robotSteps);
  });

  test('jitter averages out', () => {
    const { world, steps } = stepsUnder({ clockJitter: 0.3 });
    const spread = Math.sqrt(steps.reduce((sum, count) => sum + (count - 200.5) ** 2, 0) / 400);
    expect(spread / (0.3 * Math.sqrt(200 / 3))).toBeCloseTo(1, 0.6);
    expect(world.faultCounts().jitteredSteps).toBe(world.robotSteps);
  });

  test('a late booter misses the first ticks', () => {
    const { world, steps } = stepsUnder({ lateBoot: { rate: 0.3, from: 50, until: 60 } });
    const late = steps.filter((count) => count < 200);
    expectRate(late.length, 400, 0.3);
    expect(world.faultCounts().lateBoots).toBe(late.length);
    expect([Math.min(...late), Math.max(...late)]).toEqual([141, 150]);
  });
});

describe('robots', () => {
  test('deaths are spread evenly over the planned run', () => {
    const world = worldAfter(40, stepCounter, { faults: { death: 0.3 } });
    const dead = robotsOf(world).filter(({ status }) => status === 'dead');
    expectRate(dead.length, ROBOTS, 0.3);
    expect(world.faultCounts().deaths).toBe(dead.length);
    expect(world.active).toBe(ROBOTS - dead.length);
    expectRate(dead.filter(({ ram }) => ram.steps < 10).length, dead.length, 0.25);
  });

  test('a reboot wipes the RAM and boots again', () => {
    const behavior = {
      ram: { steps: 'u16', rebooted: 'u8' },
      boot: (hal) => (hal.ram.rebooted = +hal.rebooted()),
      step: stepCounter.step,
    };
    const world = worldAfter(10, behavior, {
      faults: { reboot: { rate: 0.2, from: 6, until: 7 } },
    });
    expectRate(world.faultCounts().reboots, ROBOTS, 0.2);
    expect(sumOf(world, 'rebooted')).toBe(world.faultCounts().reboots);
    for (const { ram } of robotsOf(world)) expect(ram.steps).toBe(ram.rebooted ? 4 : 10);
  });

  test('a stuck robot runs on in place', () => {
    const world = worldAfter(3, goEast, { faults: { stuck: { rate: 0.2, from: 1, until: 2 } } });
    expectRate(world.faultCounts().stuckRobots, ROBOTS, 0.2);
    expect(countAt(world, [5, 4])).toBe(world.faultCounts().stuckRobots);
    expect(world.robotSteps).toBe(3 * ROBOTS);
  });

  test('a bit flip changes one bit', () => {
    const world = worldAfter(5, { ram: { word: 'u32' } }, { faults: { bitFlip: 0.4 } });
    const flipped = robotsOf(world)
      .map(({ ram }) => ram.word)
      .filter(Boolean);
    expectRate(flipped.length, ROBOTS, 0.4);
    expect(world.faultCounts().bitFlips).toBe(flipped.length);
    expect(new Set(flipped.map(Math.log2))).toEqual(new Set(Array(32).keys()));
  });

  test('a robot that trips over its flipped bit crashes alone', () => {
    const behavior = {
      ram: { word: 'u32' },
      step({ ram, motor }) {
        if (ram.word !== 0) throw new Error('damaged');
        motor.move(1, 0);
      },
    };
    const world = worldAfter(2, behavior, { faults: { bitFlip: 0.1 } });
    const { crashes, bitFlips } = world.faultCounts();
    expect(crashes).toBe(bitFlips);
    expect(countAt(world, [6, 4])).toBe(ROBOTS - crashes);
  });

  test('a carried robot lands anywhere', () => {
    const world = worldAfter(5, {}, { faults: { carry: 0.5 } });
    expectRate(world.faultCounts().carries, ROBOTS, 0.5);
    expectRate(ROBOTS - countAt(world, [4, 4]), world.faultCounts().carries, 80 / 81);
    expect(new Set(robotsOf(world).map(({ position }) => String(position))).size).toBe(81);
  });
});

describe('the room', () => {
  const region = { x: 0, y: 0, width: 3, height: 9 };

  test('an obstacle buries its robots and stops the others', () => {
    const goWest = { step: ({ motor }) => motor.move(-1, 0) };
    const obstacle = { at: 0, region, change: 'appears' };
    const world = worldAfter(9, goWest, { start: 'scattered', faults: { obstacle } });
    expectRate(world.faultCounts().buried, ROBOTS, 1 / 3);
    expect(world.faultCounts().obstacleChanges).toBe(1);
    for (const { status, position } of robotsOf(world))
      expect(position[0] === 3).toBe(status === 'running');
  });

  test('a wall that goes lets robots through from then on', () => {
    const obstacle = { at: 4, region: { x: 2, y: 0, width: 1, height: 1 }, change: 'goes' };
    const after = (ticks) =>
      worldAfter(ticks, goEast, {
        rows: ['..#..'],
        start: [0, 0],
        robots: 1,
        faults: { obstacle },
      });
    expect([4, 5, 7].map((ticks) => robotsOf(after(ticks))[0].position[0])).toEqual([1, 2, 4]);
  });

  test('a wipeout kills its share of a region', () => {
    const world = worldAfter(
      3,
      {},
      { start: 'scattered', faults: { wipeout: { at: 2, region, share: 0.5 } } },
    );
    const dead = robotsOf(world).filter(({ status }) => status === 'dead');
    expectRate(dead.length, ROBOTS, 1 / 6);
    expect(world.faultCounts().wipedOut).toBe(dead.length);
    expect(Math.max(...dead.map(({ position }) => position[0]))).toBe(2);
  });
});

describe('scopes', () => {
  test('a window, a region and a share each limit a fault', () => {
    const stalled = (scope) => worldAfter(4, goEast, { faults: { stall: { rate: 1, ...scope } } });
    expect(countAt(stalled({ from: 1, until: 3 }), [6, 4])).toBe(ROBOTS);
    expect(countAt(stalled({ region: { x: 7, y: 4, width: 1, height: 1 } }), [7, 4])).toBe(ROBOTS);
    const some = stalled({ share: 0.25 });
    expectRate(countAt(some, [4, 4]), ROBOTS, 0.25);
    expect(countAt(some, [4, 4]) + countAt(some, [8, 4])).toBe(ROBOTS);
  });

  test('rules in a list act independently', () => {
    const world = worldAfter(1, goEast, { faults: { stall: [{ rate: 0.5 }, { rate: 0.5 }] } });
    expectRate(world.faultCounts().stalls, ROBOTS, 0.75);
  });

  test("one fault's stream does not depend on the others", () => {
    const outcome = (faults) =>
      robotsOf(
        worldAfter(4, goEast, { robots: 300, faults: { slip: 0.3, death: 0.3, ...faults } }),
      ).map(({ position, status }) => [position, status]);
    expect(outcome({ loss: 0.5, falseWall: 0.5, reboot: 0.5 })).toEqual(outcome({}));
  });
});

describe('custom faults', () => {
  test('can move, deafen, blind and kill, within their scope, and are counted', () => {
    const wind = {
      name: 'gusts',
      share: 0.5,
      onMove([x, y], occasion) {
        if (occasion.random() >= 0.5) return [x, y];
        occasion.count();
        return [x, y + 1];
      },
    };
    const blown = worldAfter(1, goEast, { customFaults: [wind] });
    expectRate(blown.faultCounts().gusts, ROBOTS, 0.25);
    expect(countAt(blown, [5, 5])).toBe(blown.faultCounts().gusts);

    const garble = {
      name: 'garble',
      onReceive: (bytes, { robot }) => (robot === 1 && bytes.fill(0), robot !== 2),
    };
    const heard = robotsOf(worldAfter(2, broadcast(1), { robots: 4, customFaults: [garble] }));
    expect(heard.map(({ ram }) => [ram.sound, ram.wrong])).toEqual([
      [0, 0],
      [0, 1],
      [0, 0],
      [1, 0],
    ]);

    const looker = {
      ram: { open: 'u8' },
      step: ({ ram, sensor }) => (ram.open = sensor.neighbours()),
    };
    const blinkers = {
      name: 'blinkers',
      onSense: ([dx, dy], isFree) => isFree && dx === 1 && dy === 0,
    };
    expect(sumOf(worldAfter(1, looker, { robots: 1, customFaults: [blinkers] }), 'open')).toBe(1);

    const battery = { name: 'battery', from: 3, onTick: (robot) => robot.kill() };
    expect(worldAfter(9, {}, { customFaults: [battery] }).robotSteps).toBe(3 * ROBOTS);
  });

  test('cannot take the name of a built-in count', () => {
    expect(() => worldAfter(0, {}, { customFaults: [{ name: 'slips' }] })).toThrow(
      /"slips" is taken/,
    );
  });
});
