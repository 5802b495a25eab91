import { InputError } from '../../input/input-error';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import { resolveInline } from '../../input/scenario/resolve-inline';
import type { Scenario } from '../../input/scenario/schema';
import { moduleOf } from '../../runtime/behaviors/bundle';
import type { BehaviorModule } from '../../runtime/behaviors/module';
import { compile } from '../../runtime/compile/compile';
import { withBehavior } from '../../runtime/load';
import type { ProgramReply } from '../routes';

export interface CompileTask {
  /** As the page sent it. */
  readonly input: unknown;
  /** The only files that it may name: those of the scenario that was opened. */
  readonly files: Pick<Scenario, 'behavior' | 'image'>;
  /** Of the behaviour that was opened. */
  readonly module: BehaviorModule;
  readonly cache: boolean;
}

/** Runs in a thread of its own, so that the server can answer meanwhile, and can give up. */
export default async function compileTask(task: CompileTask): Promise<ProgramReply> {
  try {
    const read = resolveInline(task.input);
    const { behavior } = read.scenario;
    checkFiles(read.scenario, task.files);
    const module = behavior === task.files.behavior ? task.module : moduleOf(behavior);
    const loaded = withBehavior(read, module);
    const { flash, report } = await compile(loaded, task);
    const flashBase64 = Buffer.from(flash).toString('base64');
    return { scenario: loaded.scenario, module, report, flashBase64 };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

function checkFiles({ behavior, image }: Scenario, files: CompileTask['files']): void {
  const refusal = (key: string) =>
    new InputError({
      key,
      problem: 'names a file that the viewer was not started with',
      remedy: 'Name it in the scenario, and start `chladni view` again',
    });
  if (isBehaviorPath(behavior) && behavior !== files.behavior) throw refusal('behavior');
  if (image !== undefined && image !== files.image) throw refusal('image');
}
