import { defineBehavior } from '../../hal/behavior';
import { filterProgram } from './compile';
import { relay } from './relay';

/** One polynomial in P weights all harmonics at once, so the relay needs a single lane. */
export default defineBehavior({ name: 'relay-filter', ...filterProgram, ...relay });
