import { compileUnweighted } from '../../kernels-compiler';

/** The offline step. Its flash holds the chain, the steps and the number of robots. */
export const offline = {
  compile: compileUnweighted,
  reads: ['chain', 'threshold', 'steps', 'robots'],
  needs: { oneStart: true },
} as const;
