import { radioNeeds } from '../hal/behavior';
import { FlashMemory } from '../hal/flash';
import type { Hal } from '../hal/hal';
import { mapRam } from '../hal/ram';
import { Air } from './air';
import { Arena } from './arena';
import { Cursor } from './cursor';
import { SimulatedMotor } from './devices/motor';
import { SimulatedRadio } from './devices/radio';
import { SimulatedRandom } from './devices/random';
import { SimulatedSensor } from './devices/sensor';
import { SimulatedHal, type Schedule } from './devices/simulated-hal';
import { listOf } from './fault-options';
import { ClockFaults, hasEqualClocks } from './faults/clock-faults';
import type { FaultContext } from './faults/context';
import { CustomHooks } from './faults/custom-hooks';
import { MoveFaults } from './faults/move-faults';
import { ReceiveFaults } from './faults/receive-faults';
import { RoomEvents } from './faults/room-events';
import { SendFaults } from './faults/send-faults';
import { SensorFaults } from './faults/sensor-faults';
import type { WorldMemory } from './memory';
import { ramAccess } from './ram-access';
import { streamKey } from './random';
import { Robots } from './robots';
import { paramsAccess, Slips } from './slips';
import { Tallies } from './tallies';
import { airSize, shardCount, type WorldOptions } from './world-options';

export type Hardware = ReturnType<typeof assembleHardware>;

/** Builds the room, the robots and their devices, and wires the faults in. */
export function assembleHardware(
  options: WorldOptions,
  memory: WorldMemory,
  counts: Float64Array,
  schedule: Schedule,
) {
  const { behavior, seed, faults = {}, customFaults = [] } = options;
  const arena = new Arena(options.grid, behavior.radius ?? 1, listOf(faults.obstacle));
  const cells = arena.size;
  const needs = radioNeeds(behavior);
  const shards = shardCount(options, cells);
  const robots = new Robots(memory, options.robots, mapRam(behavior.ram), hasEqualClocks(faults));
  const cursor = new Cursor();
  const air = new Air(memory, airSize(options, cells), streamKey(seed, 'air'));
  const tallies = new Tallies(memory, needs.tallies * cells, robots.count, shards);
  const slips = new Slips();

  const context: FaultContext = {
    options: faults,
    seed,
    arena,
    robots,
    cursor,
    counts,
    chances: [],
  };
  const hooks = (name: ConstructorParameters<typeof CustomHooks>[2]) =>
    new CustomHooks(context, customFaults, name);
  const sendFaults = new SendFaults(context, air, tallies);
  const receiveFaults = new ReceiveFaults(context, air, hooks('onReceive'));
  const moveFaults = new MoveFaults(context, hooks('onMove'));

  const random = new SimulatedRandom(cursor, robots.randomState);
  const devices = {
    ram: ramAccess(robots.ramMap, robots.ram.buffer, cursor, slips),
    params: paramsAccess({ ...behavior.params, ...options.params }, slips),
    flash: new FlashMemory(options.flash ?? new Uint8Array(0)),
    radio: new SimulatedRadio(
      cursor,
      robots,
      cells,
      needs,
      air,
      tallies,
      sendFaults,
      receiveFaults,
    ),
    sensor: new SimulatedSensor(cursor, arena, new SensorFaults(context, hooks('onSense')), slips),
    motor: new SimulatedMotor(cursor, robots.cell, arena, random, moveFaults, slips),
    random,
  };
  const hal: Hal = new SimulatedHal(devices, cursor, robots, schedule);
  const clockFaults = new ClockFaults(context);
  const roomEvents = new RoomEvents(context, hooks('onTick'));
  const faultParts = { sendFaults, clockFaults, roomEvents };
  return { ...context, ...faultParts, hal, needs, air, tallies, shards, slips };
}
