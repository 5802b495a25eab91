// Linked around the drivers of an AVR's my-board.c. The spare registers tell the emulator what
// the robot has come to, and one of them says whether another robot is to be heard.
#include <avr/io.h>

#include "boards/own/drivers.h"
#include "link/link.h"

static bool isPacketDue;

bool __wrap_driversTakeTick(void) {
  isPacketDue = !isPacketDue;
  return !isPacketDue;
}

// A weight of 2 for the first swarm.
bool __wrap_driversTakePacket(Packet *packet) {
  *packet = (Packet){FRAME_CHANNELS, Share_bytes, {[Share_value + 3] = 0x40}};
  return GPIOR2 != 0;
}

void __wrap_driversShow(void) {
  enum { PHASE_IN_RAM = 14 };
  GPIOR2 = firmwareRam()[PHASE_IN_RAM];
  GPIOR1 = robot.rebooted;
  GPIOR0 = robot.fate;
}
