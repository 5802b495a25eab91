import { fieldsOf, radioNeeds } from '../hal/behavior';
import { FlashMemory } from '../hal/flash';
import type { Hal } from '../hal/hal';
import { Air } from './air';
import { Arena } from './arena';
import { Cursor } from './cursor';
import { FieldPort, fieldsAccess } from './devices/field-port';
import { SimulatedMotor } from './devices/motor';
import { SimulatedRadio, type Ether } from './devices/radio';
import { SimulatedRandom } from './devices/random';
import { SimulatedSensor } from './devices/sensor';
import { SimulatedHal, type Schedule } from './devices/simulated-hal';
import { Doors } from './doors';
import { listOf } from './fault-options';
import { ClockFaults, hasEqualClocks } from './faults/clock-faults';
import type { FaultContext } from './faults/context';
import { CustomHooks } from './faults/custom-hooks';
import { FieldNoise } from './faults/field-noise';
import { MoveFaults } from './faults/move-faults';
import { ReceiveFaults } from './faults/receive-faults';
import { RoomEvents } from './faults/room-events';
import { SendFaults } from './faults/send-faults';
import { SensorFaults } from './faults/sensor-faults';
import { Field } from './field';
import { Floor } from './floor';
import { numberGroups, type Group } from './groups';
import type { WorldMemory } from './memory';
import { RadioRange } from './radio-range';
import { ramAccess } from './ram-access';
import { streamKey } from './random';
import { Robots } from './robots';
import { paramsAccess, Slips } from './slips';
import { StepLoop } from './step-loop';
import { StepOrder } from './step-order';
import { Tallies } from './tallies';
import {
  airSize,
  commonNeeds,
  ramBytes,
  robotCount,
  shardCount,
  usesFields,
  type WorldOptions,
} from './world-options';

export type Hardware = ReturnType<typeof assembleHardware>;

/** Builds the room, the robots and their devices, and wires the faults in. */
export function assembleHardware(
  options: WorldOptions,
  memory: WorldMemory,
  counts: Float64Array,
  schedule: Schedule,
) {
  const { seed, customFaults = [] } = options;
  const { context, range, arenaOf } = buildRoom(options, memory, counts);
  const { arena, robots, cursor } = context;
  const hooks = (name: ConstructorParameters<typeof CustomHooks>[2]) =>
    new CustomHooks(context, customFaults, name);

  const needs = commonNeeds(options.groups);
  const shards = shardCount(options, arena.size);
  const air = new Air(memory, airSize(options, arena.size), streamKey(seed, 'air'));
  const tallies = new Tallies(memory, needs.tallies * arena.size, robots.count, shards);
  const ether: Ether = {
    ...{ cursor, robots, air, tallies, range, cellCount: arena.size, channels: needs.channels },
    sendFaults: new SendFaults(context, air, tallies),
    receiveFaults: new ReceiveFaults(context, air, hooks('onReceive')),
  };
  const fields = new Map<string, Field>();
  for (const [name, field] of Object.entries(options.fields ?? {})) {
    fields.set(name, new Field(memory, arena, name, field, seed));
  }

  const moveFaults = new MoveFaults(context, hooks('onMove'));
  const sensorFaults = new SensorFaults(context, hooks('onSense'));
  const noise = new FieldNoise(context);
  const random = new SimulatedRandom(cursor, robots.randomState);
  const halFor = ({ behavior, ramMap, params, flash }: Group, slips: Slips): Hal => {
    const view = arenaOf(behavior.radius ?? 1);
    const portOf = (name: string) => {
      const [field, nth] = [fields.get(name), [...fields.keys()].indexOf(name)];
      if (field === undefined) throw new RangeError(`The world has no field "${name}"`);
      return new FieldPort(cursor, robots.cell, view, field, nth, noise, slips);
    };
    const devices = {
      ram: ramAccess({ ...ramMap, bytes: robots.ramBytes }, robots.ram.buffer, cursor, slips),
      params: paramsAccess({ ...behavior.params, ...params }, slips),
      flash: new FlashMemory(flash ?? new Uint8Array(0)),
      radio: new SimulatedRadio(ether, radioNeeds(behavior)),
      sensor: new SimulatedSensor(cursor, view, sensorFaults, slips),
      motor: new SimulatedMotor(cursor, context.floor, view, random, moveFaults, slips),
      fields: fieldsAccess(fieldsOf(behavior), portOf),
      random,
    };
    return new SimulatedHal(devices, cursor, robots, schedule);
  };
  const groups = context.groups.map((group) => {
    const slips = new Slips();
    const hal = halFor(group, slips);
    const planned = group.robots * options.plannedTicks;
    const loop = new StepLoop(group.behavior, hal, cursor, robots.cell, planned, options.onLongRun);
    return { ...group, hal, loop, slips };
  });
  const readsAround = range !== undefined || usesFields(groups);
  return {
    ...{ ...context, groups, needs, air, tallies, fields, range, shards },
    order: readsAround
      ? new StepOrder(robots.cell, arena.size, groups, streamKey(seed, 'order'))
      : undefined,
    doors: new Doors(arena, robots, context.floor),
    sendFaults: ether.sendFaults,
    clockFaults: new ClockFaults(context),
    roomEvents: new RoomEvents(context, hooks('onTick')),
  };
}

/** The room as each radius sees it, and the robots on its floor. */
function buildRoom(options: WorldOptions, memory: WorldMemory, counts: Float64Array) {
  const { grid, seed, faults = {}, radioRange = 0 } = options;
  const changes = listOf(faults.obstacle);
  const radii = [...new Set(options.groups.map(({ behavior }) => behavior.radius ?? 1))];
  const views = radii.map((radius) => new Arena(grid, radius, changes));
  const range =
    radioRange > 0
      ? new RadioRange(new Arena(grid, radioRange, changes, true), streamKey(seed, 'range'))
      : undefined;
  const robots = new Robots(memory, robotCount(options), ramBytes(options), hasEqualClocks(faults));
  const context: FaultContext = {
    ...{ options: faults, seed, robots, counts, chances: [], cursor: new Cursor() },
    arena: views[0],
    arenas: range ? [...views, range.arena] : views,
    floor: new Floor(memory, views[0], robots, options.cellCapacity),
    groups: numberGroups(options.groups),
  };
  return { context, range, arenaOf: (radius: number) => views[radii.indexOf(radius)] };
}
