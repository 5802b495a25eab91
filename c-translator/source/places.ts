import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Location } from '../ir/nodes';
import { Origin } from './syntax';

/** A line of the user's source. */
export interface Place {
  /** Relative to the behaviour's own file. */
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

/** Undefined within the translator's own library. */
export type Places = (at: Location) => Place | undefined;

export function placesIn(sourceMap: string): Places {
  const map = new TraceMap(sourceMap);
  const lines = map.sourcesContent?.map((content) => content?.split('\n'));
  return ({ source: origin, start }) => {
    if (origin !== Origin.behavior) return undefined;
    const before = originalPositionFor(map, start);
    const { source, line } =
      before.source === null
        ? originalPositionFor(map, { ...start, bias: LEAST_UPPER_BOUND })
        : before;
    if (source === null) return undefined;
    const nth = map.resolvedSources.indexOf(source);
    return { file: fileNameOf(source), line, text: lines?.[nth]?.[line - 1]?.trim() ?? '' };
  };
}

/** A source map holds URLs. */
function fileNameOf(source: string): string {
  try {
    return decodeURIComponent(source);
  } catch {
    return source;
  }
}
