// A snapshot's bytes, as docs/snapshots.md lays them out. Every later release must read these.
import { createHash } from 'node:crypto';
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';

const SNAPSHOT_VERSION = 2;

export const MAGIC = Buffer.from('CHLDSNAP');
const WORD_BYTES = 4;
const CHECKSUM_BYTES = 32;

/** Says why a file cannot be resumed, in words that follow its name. */
export class SnapshotError extends Error {
  constructor(
    problem: string,
    readonly remedy = 'Use another copy of it, or run the scenario again from the start',
  ) {
    super(problem);
  }
}

export type Sections = Readonly<Record<string, Uint8Array>>;

export function packSections(sections: Sections): Uint8Array {
  const entries = Object.entries(sections).flatMap(([name, content]) => [
    ...counted(Buffer.from(name)),
    // Someone who has pressed Ctrl-C is waiting.
    ...counted(deflateRawSync(content, { level: constants.Z_BEST_SPEED })),
  ]);
  const parts = [MAGIC, word(SNAPSHOT_VERSION), ...entries];
  return Buffer.concat([...parts, checksumOf(parts)]);
}

export function unpackSections(file: Buffer): { version: number; sections: Sections } {
  if (!file.subarray(0, MAGIC.length).equals(MAGIC)) {
    throw new SnapshotError('is not a snapshot', 'Give a file that `chladni run` saved');
  }
  const body = file.subarray(0, -CHECKSUM_BYTES);
  if (!checksumOf([body]).equals(file.subarray(-CHECKSUM_BYTES))) {
    throw new SnapshotError('is damaged: its checksum does not match');
  }
  const version = body.readUInt32LE(MAGIC.length);
  if (version > SNAPSHOT_VERSION) {
    const problem = `has format version ${version}, and this release reads ${SNAPSHOT_VERSION}`;
    throw new SnapshotError(problem, 'Upgrade Chladni');
  }
  let at = MAGIC.length + WORD_BYTES;
  const take = () => body.subarray(at + WORD_BYTES, (at += WORD_BYTES + body.readUInt32LE(at)));
  const entries: [string, Uint8Array][] = [];
  try {
    while (at < body.length) entries.push([take().toString(), inflateRawSync(take())]);
  } catch {
    throw new SnapshotError('is damaged: a section cannot be unpacked');
  }
  return { version, sections: Object.fromEntries(entries) };
}

function counted(bytes: Buffer): Buffer[] {
  return [word(bytes.length), bytes];
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(WORD_BYTES);
  bytes.writeUInt32LE(value);
  return bytes;
}

function checksumOf(parts: readonly Uint8Array[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
}
