import type { Command, Order } from '../messages';
import { Session } from './session';

let session: Session | undefined;

addEventListener('message', ({ data }: MessageEvent<Order | Command>) => {
  if (data.type === 'order') session = new Session(data, (report) => postMessage(report));
  else session?.accept(data);
});

// A promise that a behaviour has made, and left to itself.
addEventListener('unhandledrejection', ({ reason }) => session?.fail(reason));
