import { InputError } from '../../input/input-error';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import { groupsOf } from '../../input/scenario/groups';
import { resolveInline } from '../../input/scenario/resolve-inline';
import type { Scenario } from '../../input/scenario/schema';
import { moduleOf } from '../../runtime/behaviors/bundle';
import { compile } from '../../runtime/compile/compile';
import { withBehaviors } from '../../runtime/load';
import { codeOf } from '../../runtime/setup';
import type { Opened, ProgramReply } from '../routes';
import { withDeclarationLine } from './declaration-line';
import { fitParams } from './fit-params';

export interface CompileTask {
  /** As the page sent it. */
  readonly input: unknown;
  /** The only files that it may name: those of the scenario that was opened. */
  readonly files: Pick<Opened, 'behaviorFiles'> & Pick<Scenario, 'image'>;
  readonly cache: boolean;
}

/** Runs in a thread of its own, so that the server can answer meanwhile, and can give up. */
export default async function compileTask(task: CompileTask): Promise<ProgramReply> {
  const { behaviorFiles, image } = task.files;
  try {
    const read = resolveInline(task.input);
    if (read.scenario.image !== undefined && read.scenario.image !== image) throw refusal('image');
    const codes = groupsOf(read.scenario).map(({ scenario: { behavior } }) => {
      if (isBehaviorPath(behavior) && !behaviorFiles.includes(behavior)) throw refusal('behavior');
      return codeOf(moduleOf(behavior));
    });
    const behaviors = codes.map(({ behavior }) => behavior);
    const loaded = withBehaviors(fitParams(read, behaviors), (_, nth) => codes[nth]);
    const compiled = await compile(loaded, task);
    const groups = compiled.groups.map(({ flash, ...group }, nth) => ({
      ...group,
      module: codes[nth].module,
      flashBase64: Buffer.from(flash).toString('base64'),
    }));
    return { scenario: loaded.scenario, report: compiled.report, groups };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: withDeclarationLine(error, behaviorFiles).message };
  }
}

function refusal(key: string): InputError {
  const problem = 'names a file that the viewer was not started with';
  const remedy = 'Name it in the scenario, and start `chladni view` again';
  return new InputError({ key, problem, remedy });
}
