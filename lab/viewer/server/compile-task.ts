import { InputError } from '../../input/input-error';
import { staffed } from '../../runtime/program/compile';
import { ImageCache } from '../../runtime/program/image-cache';
import { obtainImage } from '../../runtime/program/obtain';
import { resolveInline } from '../../input/scenario/resolve-inline';
import type { Scenario } from '../../input/scenario/schema';
import { isBuiltIn } from '../../runtime/behaviors/built-in';
import type { ProgramReply } from '../routes';

export interface CompileTask {
  /** As the page sent it. */
  readonly input: unknown;
  /** The only files that it may name: those of the scenario that was opened. */
  readonly files: Pick<Scenario, 'behavior' | 'image'>;
  readonly cache: boolean;
}

/** Runs in a thread of its own, so that the server can answer meanwhile, and can give up. */
export default async function compileTask(task: CompileTask): Promise<ProgramReply> {
  try {
    const { scenario, warnings } = resolveInline(task.input);
    checkFiles(scenario, task.files);
    const image = await obtainImage(scenario, task.cache ? new ImageCache() : undefined);
    const { flash, report } = staffed(image, scenario);
    return {
      scenario,
      report: { ...report, warnings: [...warnings, ...report.warnings] },
      flashBase64: Buffer.from(flash).toString('base64'),
    };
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
  if (!isBuiltIn(behavior) && behavior !== files.behavior) throw refusal('behavior');
  if (image !== undefined && image !== files.image) throw refusal('image');
}
