// Drivers that play six keepers whose packets interleave. Their beacons leave only south free.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/own/drivers.h"
#include "crc.h"
#include "link/link.h"

enum { SENDERS = 6, SOUTH = 2 };
// As in agent/relay/frames.ts.
enum { Channel_beacon = 0, Beacon_open = 6, Beacon_serial = 10 };

static int played;

bool driversTakePacket(Packet *packet) {
  uint8_t beacon[FRAME_BYTES + CHECK_BYTES] = {[Beacon_open] = 1 << SOUTH};
  const int sender = played % SENDERS;
  const int index = played++ / SENDERS;
  beacon[Beacon_serial] = sender;
  const uint16_t crc = crc16(beacon, FRAME_BYTES);
  beacon[FRAME_BYTES] = crc >> 8;
  beacon[FRAME_BYTES + 1] = crc & 0xff;
  const bool isLast = index == FRAGMENTS - 1;
  const int size = isLast ? (int)sizeof beacon - index * CHUNK_BYTES : CHUNK_BYTES;
  const uint8_t place = index | (isLast ? LAST_FRAGMENT : 0);
  *packet = (Packet){Channel_beacon, Fragment_chunk + size, {sender, 0, place}};
  memcpy(packet->bytes + Fragment_chunk, beacon + index * CHUNK_BYTES, size);
  return true;
}

bool driversTakeTick(void) { return played == SENDERS * FRAGMENTS; }

bool boardMove(int8_t dx, int8_t dy) {
  printf("tick %d: move by %d, %d\n", (int)robot.now, dx, dy);
  exit(EXIT_SUCCESS);
}

void driversShow(void) {
  if (robot.now > 1) exit(EXIT_FAILURE);
}

void driversStart(void) { robot.serial = SENDERS; }

bool boardIsFree(int8_t dx, int8_t dy) { return dx == 0 && dy == 1; }

void boardSend(uint8_t channel, const uint8_t *packet, uint8_t length) {
  printf("sent %d bytes on channel %d, the first %d\n", length, channel, packet[0]);
}

void boardFail(void) { puts("failed"); }
