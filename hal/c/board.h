// What a board supplies, and what it calls. The rest of hal.h is derived from this.
#ifndef CHLADNI_BOARD_H
#define CHLADNI_BOARD_H

#include "hal.h"

enum { Fate_running, Fate_holding, Fate_left, Fate_failed };

typedef struct {
  // The board sets these before robotBoot.
  int32_t serial;        // If it is negative, as a blank EEPROM's is, robotBoot fails.
  uint32_t randomState;  // The seed.
  bool rebooted;
  // The board sets this before each turn: 0 for the boot and the first step.
  int32_t now;
  // The board acts on these after each turn.
  uint8_t led;
  uint8_t fate;
} Robot;

extern Robot robot;

// Call robotBoot once, then robotStep once a tick while robot.fate is Fate_running.
void robotBoot(void);
void robotStep(void);
// The same boot on RAM that is not zeroed first, in which a simulator may have flipped a bit.
void robotBootOnRam(void);

// Packets on channels from FRAME_CHANNELS on are shares. To save queueing them for boardReceive,
// a board may hand them in between two steps. Those that it hands in before robotBoot tell the
// statistical firmware that it is late.
void linkHearShare(uint8_t channel, const uint8_t *packet, uint8_t length);

// Whether that cell can be reached within RADIUS hops of where the step began.
bool boardIsFree(int8_t dx, int8_t dy);
// Returns when the move is over. False if it met a wall and stayed.
bool boardMove(int8_t dx, int8_t dy);
// Sends at most PAYLOAD_BYTES to the robots in range.
void boardSend(uint8_t channel, const uint8_t *packet, uint8_t length);
// Copies the next sound packet heard since the last step, and returns its length or NO_PACKET.
int16_t boardReceive(uint8_t channel, uint8_t packet[PAYLOAD_BYTES]);
#define NO_PACKET (-1)
// Called at the moment of a failure. The board is asked to do nothing after it.
void boardFail(void);

// A board may leave out the rest: board-defaults.c stands in.

// Of the packet that boardReceive gave last. Called only with HAS_RADIO_RANGE.
PacketOrigin boardOrigin(void);
// Returns at once. The next step, or after a boot the first, comes `ticks` after this turn.
void boardSleep(int32_t ticks);
// As in hal.h. Each argument has been checked, and the offset is within RADIUS.
float boardFieldRead(uint8_t field, int8_t dx, int8_t dy);
void boardFieldAdd(uint8_t field, float amount);
float boardFieldTake(uint8_t field, float amount);

#endif
