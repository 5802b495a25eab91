// Drivers that hear one packet a tick, which holds that tick, and print the reports of sleeper.c.
#include <stdio.h>
#include <stdlib.h>

#include "boards/own/drivers.h"

static uint8_t tick;
static bool isPacketTaken;

bool driversTakePacket(Packet *packet) {
  *packet = (Packet){0, 1, {tick}};
  return isPacketTaken = true;
}

PacketOrigin driversOrigin(void) { return (PacketOrigin){2, -1, 2}; }

bool driversTakeTick(void) {
  if (!isPacketTaken) return false;
  isPacketTaken = false;
  if (++tick > 8) exit(EXIT_SUCCESS);
  return true;
}

float boardFieldRead(uint8_t field, int8_t dx, int8_t dy) { return field + 0.75f * dx + dy; }

void boardSend(uint8_t channel, const uint8_t *report, uint8_t length) {
  (void)channel, (void)length;
  printf("tick %d: now %d, heard %d from %d at %d %d, light %d\n", tick, report[0], report[2],
         report[3], (int8_t)report[4], (int8_t)report[5], report[1]);
}

bool boardIsFree(int8_t dx, int8_t dy) { return dx == dy; }

bool boardMove(int8_t dx, int8_t dy) { return dx == dy; }

void driversStart(void) {}

void driversShow(void) {}

void boardFail(void) { puts("failed"); }
