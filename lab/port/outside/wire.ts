/** A line to one robot outside the simulator. Every call blocks, as the world is synchronous. */
export interface Wire {
  write(bytes: Uint8Array): void;
  /** Some bytes, or none if the robot has been silent for about a second. */
  read(): ArrayLike<number>;
  close(): void;
}

/** The line or the robot at its end has failed. The message continues "The robot …". */
export class WireError extends Error {
  /** `remedy` is for a failure that another firmware would not mend. */
  constructor(
    message: string,
    readonly remedy?: string,
  ) {
    super(message);
  }
}
