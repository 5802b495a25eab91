// Everything a robot can do: hal/hal.ts in C99. There is no position, map or global time in here.
// Offsets are in cells: x grows to the east and y to the south, the same for every robot.
// Where the TypeScript throws, the robot stops for good: see halFail.
#ifndef CHLADNI_HAL_H
#define CHLADNI_HAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The sizes that `chladni export` chose, such as RADIUS and FRAME_BYTES.
#include "program.h"

// The firmware supplies these. Its RAM is zero at boot, and is all that it keeps between steps.
void firmwareBoot(void);
void firmwareStep(void);
// FIRMWARE_RAM_BYTES bytes. It may be NULL if that is 0.
uint8_t *firmwareRam(void);

// Unique in the swarm, counted from 0.
int32_t halSerial(void);
// True if the last boot was a reset that wiped the RAM, false after the first power-on.
bool halRebooted(void);
// Two bits each of red, green and blue. 0 is off.
void halSetLed(uint8_t color);
// Stay in this cell as part of the structure, or leave the room. No further step follows.
void halHold(void);
void halLeave(void);
// A contract was broken. It returns, but the robot does nothing more.
void halFail(void);

// Where a packet was sent: hops over free cells, and the offset. All 0 for the robot's own cell.
typedef struct {
  uint8_t distance;
  int8_t dx;
  int8_t dy;
} PacketOrigin;

// Little-endian bytes at any offset. Going past the end fails.
typedef struct {
  uint16_t length;
  uint8_t bytes[FRAME_BYTES + 2];  // The link appends its CRC in place.
#if HAS_RADIO_RANGE
  PacketOrigin origin;
#endif
} Frame;

uint8_t frameU8(const Frame *frame, uint16_t offset);
uint16_t frameU16(const Frame *frame, uint16_t offset);
int32_t frameI32(const Frame *frame, uint16_t offset);
float frameF32(const Frame *frame, uint16_t offset);
void frameSetU8(Frame *frame, uint16_t offset, uint8_t value);
void frameSetU16(Frame *frame, uint16_t offset, uint16_t value);
void frameSetI32(Frame *frame, uint16_t offset, int32_t value);
void frameSetF32(Frame *frame, uint16_t offset, float value);
// Of a frame that was received: see PacketOrigin.
uint8_t frameDistance(const Frame *frame);
int8_t frameDx(const Frame *frame);
int8_t frameDy(const Frame *frame);

// The radio reaches the robot's own cell, and with HAS_RADIO_RANGE those around it too.
// What is sent after a move is sent in the new cell.
// Starts a frame of zeros, of at most FRAME_BYTES. Valid until radioSend.
Frame *radioCompose(uint16_t bytes);
// Sends the composed frame, at most DECLARED_FRAMES_PER_STEP times a step. Nothing confirms it.
void radioSend(uint8_t channel);
// The next frame sent here since the last step, or NULL. Valid until the next call.
const Frame *radioReceive(uint8_t channel);
// Adds a value to this cell's tally.
void radioShare(uint32_t tally, float value);
// Of the values shared here in the last tick that the robot heard, its own too.
int32_t radioCount(uint32_t tally);
float radioSum(uint32_t tally);

// The sensor sees the free cells within RADIUS hops, and never through a wall.
bool sensorIsFree(int8_t dx, int8_t dy);
// Bit d is set if the neighbour in direction d is free.
uint8_t sensorNeighbours(void);
// A hash of the whole view.
uint32_t sensorViewKey(void);

// At most once a step, within RADIUS. False means that it met a wall and stayed.
bool motorMove(int8_t dx, int8_t dy);

// A float in every cell. `field` is its index in the behaviour's `fields`.
// Reads where the step began, or at an offset from there. 0 beyond the sensor's view.
float fieldRead(uint8_t field, int8_t dx, int8_t dy);
// These two act on the cell where the robot is by then, and show in the next tick.
// The amount to add is finite.
void fieldAdd(uint8_t field, float amount);
// The amount to take is 0 or more. Returns what it got.
float fieldTake(uint8_t field, float amount);

// Whole ticks since boot.
int32_t timerNow(void);
// Takes the next step 1 to 100,000,000 ticks from now. The radio is off until the last one.
// This step goes on, and of several calls in it the last holds.
void timerSleep(int32_t ticks);

uint32_t randomBits(void);
// A whole number in [0, bound), for a bound of at least 1.
uint16_t randomBelow(uint16_t bound);
// In [0, 1).
float randomUnit(void);

// An offset is in bytes. Past the end a read gives 0: a flipped bit in RAM can point anywhere.
uint8_t flashU8(uint32_t offset);
int32_t flashI32(uint32_t offset);
float flashF32(uint32_t offset);

// Compiles only if the condition holds.
#define STATIC_CHECK(name, condition) typedef char name[(condition) ? 1 : -1]

#endif
