// What `import … from 'chladni'` gives a behaviour. The library exports all of it too.
export { defineBehavior } from '../../../hal/behavior';
export { OUT_OF_VIEW, rgb } from '../../../hal/hal';
export { DX, DY } from '../../../hal/view';
