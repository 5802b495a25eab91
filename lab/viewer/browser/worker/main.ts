import type { Command, Report } from '../messages';
import { fetchOpened } from './client';
import { Session } from './session';

const report = (message: Report) => postMessage(message);

const session = fetchOpened().then(
  (opened) => new Session(opened, report),
  (error: Error) => report({ type: 'problem', text: error.message }),
);

addEventListener('message', async ({ data }: MessageEvent<Command>) =>
  (await session)?.accept(data),
);

// A promise that a behaviour has made, and left to itself.
addEventListener('unhandledrejection', async ({ reason }) => (await session)?.fail(reason));
