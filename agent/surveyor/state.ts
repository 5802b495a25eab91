import type { Hal } from '../../hal/hal';
import type { RamOf } from '../../hal/ram';

/** An offset names a cell by its way from the start cell. A mask has one bit per direction. */
export const RAM = {
  /** Where the robot believes that it is. */
  offset: 'i32',
  role: 'u8',
  /** A walker's ticks without a beacon, or an anchor's since a walker last bore it out. */
  quietTicks: 'u8',
  /** 1 from power-on until the first move. */
  isAtStart: 'u8',

  // While it walks
  trust: 'u8',
  /** The last anchor whose word it took or shared, and what that word was. */
  landmarkOffset: 'i32',
  landmark: 'u16',
  /** The anchor that it is checking. */
  suspect: 'u16',
  /** The direction of its last move. */
  heading: 'u8',

  // While it is an anchor
  /** The votes for `offset`, less those against it. */
  lead: 'u8',
  lastVoter: 'u16',
  /** A fading count of the walkers that come by. */
  traffic: 'u8',
  /** Mask: where walkers may go from here. */
  ways: 'u8',
  /** Mask: the ways by which a walker has lately come in. */
  heardFrom: 'u8',
  /** 1 once a spare holds this cell. */
  hasSpare: 'u8',

  // The clock
  /** Ticks since the swarm began, as far as the robot knows. */
  time: 'i32',
  lastSpeaker: 'u16',
  /** The votes for `time`, less those against it. */
  timeLead: 'u8',
} as const;

export type SurveyorRam = RamOf<typeof RAM>;
export type SurveyorHal = Hal<SurveyorRam>;

export const Role = {
  /** It walks, and has not come from an anchor that it agrees with. */
  stray: 0,
  /** It has just left an anchor that it agrees with. */
  walker: 1,
  /** The next anchor did not agree, so it has stepped back to see whether it had slipped. */
  checker: 2,
  /** It had not, and takes its vote to that anchor. */
  voter: 3,
  /** It stays in its cell and tells the others where that is. */
  anchor: 4,
  /** It holds a cell of the shape, so that the cell's anchor need not last to the end. */
  spare: 5,
} as const;

/** What a walker's offset rests on. Only a `sure` one may check an anchor. */
export const Trust = { nothing: 0, oneAnchor: 1, sure: 2 } as const;

/** An anchor with this lead is confirmed, and walkers heed its offset. No one robot can give it. */
export const CONFIRMED = 2;
