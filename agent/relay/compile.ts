// The offline steps of the relay's two programs. Neither depends on the number of robots.
import { compileRelayAttractor, compileRelayFilter } from '../../kernels-compiler';

/** Three keepers, and a courier to share. */
const SWARM = { oneStart: true, robotsPerCell: 4 };

// The time of either grows as the cube of the room's cells.
export const filterProgram = {
  compile: compileRelayFilter,
  reads: ['chain', 'threshold', 'steps'],
  needs: { ...SWARM, maxCells: 5000, quickCells: 1500 },
} as const;

export const attractorProgram = {
  compile: compileRelayAttractor,
  reads: ['chain', 'threshold', 'steps', 'harmonics', 'harmonic', 'polynomial', 'amplitudes'],
  needs: {
    ...SWARM,
    maxCells: 1200,
    quickCells: 200,
    advice: '`behavior: relay-filter` takes larger rooms',
  },
} as const;
