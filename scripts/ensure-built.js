// Installs and builds whatever is missing or stale, so that a fresh clone needs one command.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const SOURCES = [
  'hal',
  'agent',
  'kernels-compiler',
  'c-translator',
  'sim-world',
  'lab',
  'bench',
  'scripts',
];

const changedAt = (file) =>
  fs.statSync(path.resolve(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function newestIn(folder) {
  if (changedAt(folder) === 0) return 0;
  const files = fs.readdirSync(path.join(root, folder), { recursive: true });
  return Math.max(changedAt(folder), ...files.map((file) => changedAt(path.join(folder, file))));
}

function run(command) {
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const lockedAt = changedAt('package-lock.json');
const installedAt = changedAt('node_modules/.package-lock.json');
// An install may write the lockfile just after its own record.
const INSTALL_SLACK_MS = 5000;
const isLinked = fs.lstatSync(path.join(root, 'node_modules'), { throwIfNoEntry: false });
if (!isLinked?.isSymbolicLink() && installedAt + INSTALL_SLACK_MS < lockedAt) {
  run('npm ci --include=dev --ignore-scripts');
}
if (changedAt('dist/.built') < Math.max(lockedAt, ...SOURCES.map(newestIn))) {
  run('node scripts/build.js');
}
