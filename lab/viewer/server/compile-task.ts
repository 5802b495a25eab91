import { InputError } from '../../input/input-error';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import { resolveInline } from '../../input/scenario/resolve-inline';
import type { Scenario } from '../../input/scenario/schema';
import { moduleOf } from '../../runtime/behaviors/bundle';
import { compile } from '../../runtime/compile/compile';
import { withBehaviors } from '../../runtime/load';
import { codeOf } from '../../runtime/setup';
import type { Opened, ProgramReply } from '../routes';

export interface CompileTask {
  /** As the page sent it. */
  readonly input: unknown;
  /** The only files that it may name: those of the scenario that was opened. */
  readonly files: Pick<Opened, 'modules'> & Pick<Scenario, 'image'>;
  readonly cache: boolean;
}

/** Runs in a thread of its own, so that the server can answer meanwhile, and can give up. */
export default async function compileTask(task: CompileTask): Promise<ProgramReply> {
  try {
    const read = resolveInline(task.input);
    const { modules, image } = task.files;
    if (read.scenario.image !== undefined && read.scenario.image !== image) throw refusal('image');
    const moduleFor = (behavior: string) => {
      if (!isBehaviorPath(behavior)) return moduleOf(behavior);
      if (!Object.hasOwn(modules, behavior)) throw refusal('behavior');
      return modules[behavior];
    };
    const loaded = withBehaviors(read, (behavior) => codeOf(moduleFor(behavior)));
    const compiled = await compile(loaded, task);
    const groups = compiled.groups.map(({ flash, ...group }, nth) => ({
      ...group,
      module: moduleFor(loaded.members[nth].scenario.behavior),
      flashBase64: Buffer.from(flash).toString('base64'),
    }));
    return { scenario: loaded.scenario, report: compiled.report, groups };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

function refusal(key: string): InputError {
  const problem = 'names a file that the viewer was not started with';
  const remedy = 'Name it in the scenario, and start `chladni view` again';
  return new InputError({ key, problem, remedy });
}
