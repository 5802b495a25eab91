import type { Port } from '../export/port';
import { Ability, Identity, OLDEST_VERSION, PROTOCOL_VERSION } from './messages';
import { WireError } from './wire';

/** Refuses a robot that cannot take a place in this group. Returns its version of the protocol. */
export function checkIdentity(identity: Buffer, port: Port): number {
  const version = identity[Identity.version];
  if (version < OLDEST_VERSION || version > PROTOCOL_VERSION) {
    const known = `${OLDEST_VERSION} to ${PROTOCOL_VERSION}`;
    throw new WireError(`speaks version ${version} of the protocol, not ${known}`);
  }
  if (identity.length !== (version === OLDEST_VERSION ? Identity.abilities : Identity.bytes)) {
    throw new WireError('does not speak the protocol');
  }
  if (identity.readUInt32LE(Identity.program) !== port.id) {
    const whose = port.group === undefined ? '' : `is in the group \`${port.group}\`, but `;
    throw new WireError(`${whose}was exported for another behaviour, image, \`params\` or radio`);
  }
  if (port.hasRadioRange && ((identity.at(Identity.abilities) ?? 0) & Ability.origins) === 0) {
    throw new WireError(
      'was exported without `radioRange`, so it cannot tell where a frame is from',
    );
  }
  return version;
}
