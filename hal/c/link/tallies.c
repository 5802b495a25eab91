// Sum-and-count from packets: each share is one, and each listener adds up those that it hears.
// Where some are lost, the mean is that of a sample, and the count and the sum fall short.
#include <math.h>
#include <string.h>

#include "link.h"

#if TALLIES > 0
static float sums[TALLIES];
static int32_t counts[TALLIES];
// Mask: the tally channels that have been read in this turn.
static uint32_t drained;

static void add(uint16_t tally, float value) {
  // A damaged share can be NaN, which would spread, and whose bits differ from chip to chip.
  if (tally >= TALLIES || isnan(value)) return;
  sums[tally] += value;
  counts[tally]++;
}

void talliesBeginTurn(void) {
  const uint32_t age = (uint32_t)timerNow() - (uint32_t)linkRam.sharedAt;
  // A boot and the first step are one tick.
  if (age == 0) return;
  for (uint8_t nth = 0; age == 1 && nth < linkRam.shares && nth < SHARES_PER_STEP; nth++) {
    add(linkRam.tallies[nth], linkRam.values[nth]);
  }
  linkRam.shares = 0;
  linkRam.sharedAt = timerNow();
}

// At the end of a turn, not at the start, so that a board can hand shares in between turns.
void talliesEndTurn(void) {
  memset(sums, 0, sizeof sums);
  memset(counts, 0, sizeof counts);
  drained = 0;
}

static uint8_t channelOf(uint16_t tally) { return FRAME_CHANNELS + tally % TALLY_CHANNELS; }

void linkHearShare(uint8_t channel, const uint8_t *packet, uint8_t length) {
  if (length != Share_bytes) return;
  uint16_t tally;
  float value;
  memcpy(&tally, packet + Share_tally, sizeof tally);
  memcpy(&value, packet + Share_value, sizeof value);
  if (channelOf(tally) == channel) add(tally, value);
}

// False if there is no such tally.
static bool drain(uint32_t tally) {
  if (tally >= TALLIES) {
    halFail();
    return false;
  }
  const uint8_t channel = channelOf(tally);
  if ((drained & (UINT32_C(1) << channel)) != 0) return true;
  drained |= UINT32_C(1) << channel;
  uint8_t packet[PAYLOAD_BYTES];
  for (int16_t length; (length = receivePacket(channel, packet)) != NO_PACKET;) {
    linkHearShare(channel, packet, length);
  }
  return true;
}

void radioShare(uint32_t tally, float value) {
  const uint8_t nth = linkRam.shares;
  if (tally >= TALLIES || nth >= SHARES_PER_STEP) {
    halFail();
    return;
  }
  linkRam.tallies[nth] = tally;
  linkRam.values[nth] = value;
  linkRam.shares = nth + 1;
  uint8_t packet[Share_bytes];
  memcpy(packet + Share_tally, &linkRam.tallies[nth], sizeof(uint16_t));
  memcpy(packet + Share_value, &value, sizeof value);
  sendPacket(channelOf(tally), packet, Share_bytes);
}

int32_t radioCount(uint32_t tally) { return drain(tally) ? counts[tally] : 0; }

float radioSum(uint32_t tally) { return drain(tally) ? sums[tally] : 0; }
#else
// Firmware without tallies has no use for another swarm's shares.
void linkHearShare(uint8_t channel, const uint8_t *packet, uint8_t length) {
  (void)channel, (void)packet, (void)length;
}

void radioShare(uint32_t tally, float value) {
  (void)tally, (void)value;
  halFail();
}

int32_t radioCount(uint32_t tally) {
  (void)tally;
  halFail();
  return 0;
}

float radioSum(uint32_t tally) { return (float)radioCount(tally); }
#endif
