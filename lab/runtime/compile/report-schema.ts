import * as z from 'zod';
import { LIMITS } from '../../input/limits';

/** Not `z.array`, which would copy a list that has an entry per cell. */
const numbers = z.custom<readonly number[]>(
  (list) => Array.isArray(list) && list.every(Number.isFinite),
  'is not a list of finite numbers',
);

/** Its keys are in the order in which files hold them. */
export const reportSchema = z
  .object({
    start: z.tuple([z.int(), z.int()]),
    robots: z.int().min(1).max(LIMITS.robots),
    steps: z.int().min(0),
    plannedTicks: z.int().min(1),
    wanted: numbers,
    predictedWeights: numbers,
    predictedIou: z.number().nullable(),
    warnings: z.array(z.string()),
    eigenvalues: z.array(z.tuple([z.number(), z.number()])),
    harmonics: z.array(
      z.object({
        index: z.int(),
        eigenvalue: z.number(),
        coefficient: z.number(),
        polynomial: numbers,
        rate: z.number(),
      }),
    ),
    approximation: numbers,
  })
  .partial();
