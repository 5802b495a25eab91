export interface InputProblem {
  /** What is wrong, without a full stop. */
  readonly problem: string;
  /** What to do about it, without a full stop. */
  readonly remedy: string;
  readonly file?: string;
  readonly line?: number;
  /** A dotted scenario key, or a flag. */
  readonly key?: string;
}

/** Something that the user can put right. The command line prints it and exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly details: InputProblem) {
    const { file, line, key, problem, remedy } = details;
    const place = file !== undefined && line !== undefined ? `${file}:${line}` : file;
    const parts = [place, key, problem].filter((part) => part !== undefined);
    super(`${parts.join(': ')}.\n  ${remedy}.`);
  }

  /** The same error, naming `file` unless it names one already. */
  inFile(file: string | undefined): InputError {
    return this.details.file === undefined ? new InputError({ ...this.details, file }) : this;
  }
}
