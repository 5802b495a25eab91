import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Route, type Opened } from '../routes';

export interface Page {
  readonly type: string;
  readonly body: string | Uint8Array;
  /** Its content security policy, if it may do more than nothing. */
  readonly policy?: string;
}

const PAGE_POLICY =
  "script-src 'self'; style-src 'self'; img-src 'self'; worker-src 'self'; connect-src 'self'";
/** The world generates its accessors as code, and a user's behaviour arrives as text. */
const WORKER_POLICY = "script-src 'unsafe-eval'; connect-src 'self'";

/** The pages that never change, by path. They are read once, before any request. */
export function pagesFor(opened: Opened): ReadonlyMap<string, Page> {
  const asset = (name: string, type: string, policy?: string): Page => ({
    type,
    body: readFileSync(join(__dirname, '../assets', name)),
    policy,
  });
  return new Map([
    ['/', asset('index.html', 'text/html', PAGE_POLICY)],
    ['/internal/icon.svg', asset('icon.svg', 'image/svg+xml')],
    ['/internal/page.css', asset('page.css', 'text/css')],
    ['/internal/page.js', asset('page.js', 'text/javascript')],
    [Route.worker, asset('worker.js', 'text/javascript', WORKER_POLICY)],
    [Route.opened, jsonPage(opened)],
  ]);
}

export function jsonPage(value: object | string): Page {
  return { type: 'application/json', body: JSON.stringify(value) };
}
