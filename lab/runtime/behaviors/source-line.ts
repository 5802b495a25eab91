import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { BehaviorModule } from './module';

/** What stack traces call a bundle. */
export const BUNDLE_URL = 'chladni-behavior.js';

const BUNDLE_FRAME = /chladni-behavior\.js:(\d+):(\d+)/g;
const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json;base64,(\S+)\s*$/;

export interface SourceLine {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

/** The innermost line of the user's code that `error` came through. */
export function sourceLineOf(error: unknown, module: BehaviorModule): SourceLine | undefined {
  const stack = (error as Partial<Error> | null | undefined)?.stack;
  const encoded = INLINE_MAP.exec(module.code)?.[1];
  if (typeof stack !== 'string' || encoded === undefined) return undefined;
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  const map = new TraceMap(new TextDecoder().decode(bytes));
  for (const [, row, column] of stack.matchAll(BUNDLE_FRAME)) {
    const { source, line } = originalPositionFor(map, { line: +row, column: +column - 1 });
    if (source === null) continue;
    const content = map.sourcesContent?.[map.resolvedSources.indexOf(source)] ?? '';
    const text = content.split('\n')[line - 1]?.trim() ?? '';
    return { file: module.path.replace(/[^/\\]*$/, '') + source, line, text };
  }
  return undefined;
}
