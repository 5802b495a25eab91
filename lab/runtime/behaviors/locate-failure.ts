import { BehaviorError } from '../../../sim-world/behavior-error';
import { InputError } from '../../input/input-error';
import type { BehaviorModule } from './module';
import { sourceLineOf } from './source-line';

/** What to throw in place of a run's `error`: it names the user's line, if it came from one. */
export function locateFailure(error: unknown, module: BehaviorModule | undefined): unknown {
  if (module === undefined || error instanceof InputError) return error;
  const isFromRobot = error instanceof BehaviorError;
  const found = sourceLineOf(isFromRobot ? error.cause : error, module);
  if (found === undefined) return error;
  const { file, line, text } = found;
  if (isFromRobot) {
    error.message += `\n  at ${file}:${line}: ${text}`;
    return error;
  }
  // Apart from the robots, only probes run the user's code.
  const problem = `a probe failed: ${(error as Error).message}`;
  return new InputError({ file, line, problem, remedy: 'Return NaN where there is no reading' });
}
