#include "inbox.h"

#include <string.h>

#include "link/link.h"

#if FRAME_CHANNELS > 0
#define TAKEN 0xff

static Packet inbox[OWN_INBOX_PACKETS];
static uint16_t heard;
// The fragment handed over last.
static const Packet *latest;

#if HAS_RADIO_RANGE
// Not in Packet, which drivers may fill with an initialiser that lists every member.
static PacketOrigin origins[OWN_INBOX_PACKETS];

__attribute__((weak)) PacketOrigin driversOrigin(void) { return (PacketOrigin){0, 0, 0}; }

PacketOrigin boardOrigin(void) { return origins[latest - inbox]; }
#endif

void inboxClear(void) {
  heard = 0;
  latest = NULL;
}

void inboxKeep(const Packet *packet) {
  if (heard == OWN_INBOX_PACKETS) return;
#if HAS_RADIO_RANGE
  origins[heard] = driversOrigin();
#endif
  inbox[heard++] = *packet;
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
#else
void inboxClear(void) {}

void inboxKeep(const Packet *packet) { (void)packet; }

int16_t boardReceive(uint8_t channel, uint8_t bytes[PAYLOAD_BYTES]) {
  (void)channel, (void)bytes;
  return NO_PACKET;
}
#endif
