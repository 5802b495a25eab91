// What a translation needs of hal/c/hal.h. It is included first, and its guard keeps that one out.
#ifndef CHLADNI_HAL_H
#define CHLADNI_HAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FRAME_BYTES 12
#define STATIC_CHECK(name, condition) typedef char name[(condition) ? 1 : -1]

typedef struct {
  uint16_t length;
  uint8_t bytes[FRAME_BYTES];
} Frame;

void firmwareBoot(void);
void firmwareStep(void);
uint8_t *firmwareRam(void);

int32_t halSerial(void);
bool halRebooted(void);
void halSetLed(uint8_t color);
void halHold(void);
void halLeave(void);
void halFail(void);

uint8_t frameU8(const Frame *frame, uint16_t offset);
uint16_t frameU16(const Frame *frame, uint16_t offset);
int32_t frameI32(const Frame *frame, uint16_t offset);
float frameF32(const Frame *frame, uint16_t offset);
void frameSetU8(Frame *frame, uint16_t offset, uint8_t value);
void frameSetU16(Frame *frame, uint16_t offset, uint16_t value);
void frameSetI32(Frame *frame, uint16_t offset, int32_t value);
void frameSetF32(Frame *frame, uint16_t offset, float value);
uint8_t frameDistance(const Frame *frame);
int8_t frameDx(const Frame *frame);
int8_t frameDy(const Frame *frame);

Frame *radioCompose(uint16_t bytes);
void radioSend(uint8_t channel);
const Frame *radioReceive(uint8_t channel);
void radioShare(uint32_t tally, float value);
int32_t radioCount(uint32_t tally);
float radioSum(uint32_t tally);

bool sensorIsFree(int8_t dx, int8_t dy);
uint8_t sensorNeighbours(void);
uint32_t sensorViewKey(void);
bool motorMove(int8_t dx, int8_t dy);
int32_t timerNow(void);
void timerSleep(int32_t ticks);

uint32_t randomBits(void);
uint16_t randomBelow(uint16_t bound);
float randomUnit(void);

uint8_t flashU8(uint32_t offset);
int32_t flashI32(uint32_t offset);
float flashF32(uint32_t offset);

float fieldRead(uint8_t field, int8_t dx, int8_t dy);
void fieldAdd(uint8_t field, float amount);
float fieldTake(uint8_t field, float amount);

#endif
