import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { Queue } from 'bullmq';
import { queueOf } from '../../lab/experiments/sweep/queue/redis-link';
import { describeWith } from '../support/programs';
import { chladni, Gate, launch, resultsIn, saveMixedExperiment, until } from './processes';

const PASSWORD = 'open/sesame';
const experiment = saveMixedExperiment();

async function startRedis() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--save',
    '',
    '--requirepass',
    PASSWORD,
  ];
  const server = launch('redis-server', args);
  await until(() => server.child.exitCode !== null || server.output.stdout.includes('Ready to'));
  // Something else took the port in between.
  if (server.child.exitCode !== null && server.output.stdout.includes('in use'))
    return startRedis();
  const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  return { ...server, url, connection: { host: '127.0.0.1', port, password: PASSWORD } };
}

const sweepOn = (url: string, out: string) =>
  chladni(['sweep', experiment, '--out', out, '--queue', url, '--workers', '1']);
const workerOn = (url: string, gate?: Gate) =>
  chladni(['worker', '--queue', url, '--workers', '1'], gate);
const startedBy = ({ output }: ReturnType<typeof chladni>): string[] =>
  output.stderr.match(/(?<=Run )\S+(?= started)/g) ?? [];

// Each of these mostly waits, for a lock to lapse or for patience to end.
describeWith(['redis-server'], 'the queue', () => {
  test.concurrent("redoes a killed worker's run, and gives the local rows", async () => {
    const { url, connection } = await startRedis();
    const sweep = sweepOn(url, 'queued');
    await until(() => sweep.output.stderr.includes('Waiting for a worker'));
    const [product] = /(?<=of Chladni )[^:]+/.exec(sweep.output.stderr) ?? [''];
    const { name, prefix } = queueOf(product);
    const queue = new Queue(name, { prefix, connection });
    try {
      const junk = await queue.add('run', { scenario: 'room.yaml' });
      const [slowGate, fatalGate] = [new Gate('slow'), new Gate('fatal')];
      const survivor = workerOn(url, slowGate);
      await slowGate.reachedBy(1);
      const victim = workerOn(url, fatalGate);
      await fatalGate.reachedBy(1);
      victim.child.kill('SIGKILL');
      await victim.ended;
      const orphan = startedBy(victim).at(-1) ?? '';
      await chladni(['sweep', experiment, '--out', 'local', '--workers', '1']).ended;

      // By now the survivor has been in one synchronous run for longer than a lock lasts.
      await until(async () => (await queue.getJobState(orphan)) === 'waiting');
      expect(await queue.getActive()).toMatchObject([{ stalledCounter: 0 }]);
      slowGate.open();
      expect((await sweep.ended).status).toBe(0);
      expect(resultsIn('queued')).toBe(resultsIn('local'));
      await until(() => junk.isFailed());
      survivor.child.kill('SIGTERM');
      expect((await survivor.ended).status).toBe(0);

      const finished = [...startedBy(survivor), ...startedBy(victim).slice(0, -1)];
      expect([finished.length, new Set(finished).size]).toEqual([8, 8]);
      expect(sweep.output.stderr + survivor.output.stderr).not.toContain('sesame');
    } finally {
      await queue.close();
    }
  });

  test.concurrent('explains a Redis that refuses, vanishes or is not there', async () => {
    const redis = await startRedis();
    const refused = workerOn(redis.url.replace('open', 'shut')).ended;
    const gate = new Gate('held');
    const [sweep, worker] = [sweepOn(redis.url, 'abandoned'), workerOn(redis.url, gate)];
    await Promise.all([refused, gate.reachedBy(1)]);
    // Stopped and not killed, so that its port cannot pass to another program meanwhile.
    redis.child.kill('SIGSTOP');
    const silent = await Promise.all([sweep.ended, worker.ended]);
    redis.child.kill('SIGKILL');
    await redis.ended;
    const absent = await sweepOn(redis.url, 'abandoned').ended;

    const causes = ['WRONGPASS', 'no answer for 10 s', 'no answer for 10 s', 'ECONNREFUSED'];
    [await refused, ...silent, absent].forEach(({ status, stderr }, at) => {
      expect(status).toBe(1);
      expect(stderr).toContain(`Error: Redis at redis://127.0.0.1:${redis.connection.port} `);
      expect(stderr).toContain(causes[at]);
      expect(stderr).not.toMatch(/sesame|\n\s+at /);
    });
  });
});
