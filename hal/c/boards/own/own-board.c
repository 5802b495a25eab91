// The main loop and the inbox of a robot that runs by itself, on the drivers in my-board.c.
#include <string.h>

#include "drivers.h"
#include "link/link.h"
#include "reset-cause.h"

#define TAKEN 0xff
// What a blank EEPROM gives a driver that reads 16 bits, as kilolib does for kilo_uid.
#define BLANK_SHORT_SERIAL INT32_C(0xffff)

static Packet inbox[OWN_INBOX_PACKETS];
static uint16_t heard;
// The fragment handed over last.
static const Packet *latest;

static void listenUntilTick(void) {
  heard = 0;
  latest = NULL;
  for (Packet packet; !driversTakeTick();) {
    if (!driversTakePacket(&packet) || packet.length > PAYLOAD_BYTES) continue;
    // A variable, as a comparison with the constant 0 would draw a warning.
    const int frameChannels = FRAME_CHANNELS;
    if (packet.channel >= frameChannels) linkHearShare(packet.channel, packet.bytes, packet.length);
    else if (heard < OWN_INBOX_PACKETS) inbox[heard++] = packet;
  }
}

static bool continuesLatest(const Packet *packet) {
  return latest != NULL && memcmp(packet->bytes, latest->bytes, Fragment_place) == 0;
}

// Sender by sender, as the link has few slots and a real radio interleaves everyone's packets.
int16_t boardReceive(uint8_t channel, uint8_t bytes[PAYLOAD_BYTES]) {
  Packet *chosen = NULL;
  for (Packet *packet = inbox; packet < inbox + heard; packet++) {
    if (packet->channel != channel) continue;
    if (chosen == NULL) chosen = packet;
    if (!continuesLatest(packet)) continue;
    chosen = packet;
    break;
  }
  if (chosen == NULL) return NO_PACKET;
  chosen->channel = TAKEN;
  latest = chosen;
  memcpy(bytes, chosen->bytes, chosen->length);
  return chosen->length;
}

int main(void) {
  const bool wasReset = isResetHidden();
  driversStart();
  if (wasReset) robot.rebooted = true;
  if (robot.serial == BLANK_SHORT_SERIAL && ROBOTS <= BLANK_SHORT_SERIAL) robot.serial = -1;
  // From the shares that it hears before its boot, a robot knows that others have begun.
  if (TALLIES > 0) listenUntilTick();
  robotBoot();
  for (; robot.fate == Fate_running; robot.now++) {
    robotStep();
    driversShow();
    if (robot.fate == Fate_running) listenUntilTick();
  }
  driversShow();
  return robot.fate == Fate_failed;
}
