#include <stdio.h>

#include "driver.h"

uint8_t inputByte(void) { return (uint8_t)getchar(); }

void outputByte(uint8_t byte) { putchar(byte); }

int main(void) { playAll(); }
