import { defineBehavior } from '../../hal/behavior';
import { attractorProgram } from './compile';
import { relay } from './relay';

/** The paper's `w ← M_a w`, with a lane of the relay for each harmonic. */
export default defineBehavior({ name: 'relay-attractor', ...attractorProgram, ...relay });
