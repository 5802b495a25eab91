import { Route } from '../../routes';
import type { Command, Order, Report } from '../messages';

/** Runs each program in a worker of its own, which can be ended even in an endless loop. */
export class Simulator {
  private worker?: Worker;

  constructor(private readonly receive: (report: Report) => void) {}

  start(order: Order): void {
    this.worker?.terminate();
    const worker = (this.worker = new Worker(Route.worker));
    const receive = (report: Report) => worker === this.worker && this.receive(report);
    worker.onmessage = ({ data }: MessageEvent<Report>) => receive(data);
    worker.onerror = ({ message = 'it could not be loaded' }) =>
      receive({
        type: 'problem',
        text: `The simulator has stopped: ${message}.\n  Check that \`chladni view\` still runs, and reload the page.`,
      });
    worker.postMessage(order);
  }

  send(command: Command): void {
    this.worker?.postMessage(command);
  }
}
