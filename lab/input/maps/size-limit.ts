import { showCount } from '../check/values';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';

export function checkCellCount(width: number, height: number, file?: string): void {
  if (width * height <= LIMITS.mapCells) return;
  throw new InputError({
    file,
    problem: `has ${width} × ${height} cells, above the limit of ${showCount(LIMITS.mapCells)}`,
    remedy: 'Crop it or draw it with fewer cells',
  });
}
