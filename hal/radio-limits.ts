import type { RadioNeeds } from './behavior';

/**
 * Holds a radio to what its behaviour declared. Every implementation asks here. As a class, its
 * fields are constants to V8, unlike those of a spread object.
 */
export class RadioLimits implements RadioNeeds {
  readonly frameBytes: number;
  readonly channels: number;
  readonly framesPerStep: number;
  readonly inboxFrames: number;
  readonly tallies: number;

  constructor(needs: RadioNeeds) {
    this.frameBytes = needs.frameBytes;
    this.channels = needs.channels;
    this.framesPerStep = needs.framesPerStep;
    this.inboxFrames = needs.inboxFrames;
    this.tallies = needs.tallies;
  }

  checkLength(bytes: number): void {
    if (bytes >>> 0 > this.frameBytes || this.frameBytes === 0) {
      this.fail('frameBytes', `A frame of ${bytes} bytes`);
    }
  }

  /** `sent` counts the frames that this step has sent before. */
  checkSend(isComposed: boolean, sent: number, channel: number): void {
    if (!isComposed) throw new Error('radio.send needs a radio.compose before it');
    if (sent >= this.framesPerStep) this.fail('framesPerStep', 'One more frame');
    this.checkChannel(channel);
  }

  checkChannel(channel: number): void {
    if (channel >>> 0 >= this.channels) this.fail('channels', `Channel ${channel}`);
  }

  checkTally(tally: number): void {
    if (tally >>> 0 >= this.tallies) this.fail('tallies', `Tally ${tally}`);
  }

  private fail(need: keyof RadioNeeds, what: string): never {
    throw new RangeError(`${what} exceeds the behaviour's radio.${need}, ${this[need]}`);
  }
}
