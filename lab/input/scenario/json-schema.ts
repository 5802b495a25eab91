import * as z from 'zod';
import { scenarioSchema } from './schema';

/** What scenario.schema.json holds. Draft 7 is the one that editors' YAML support knows best. */
export function scenarioJsonSchema(): object {
  const schema = z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7', reused: 'ref' });
  return { title: 'Chladni scenario', ...schema };
}
