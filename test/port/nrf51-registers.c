// Opens the Cortex-M0 port on the host, over plain memory: a chip whose crystal never comes up.
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>

#include "boards/serial/port.h"

#define PERIPHERALS ((void *)0x40000000)

int main(void) {
  volatile uint32_t *words =
      mmap(PERIPHERALS, 0x3000, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (words != PERIPHERALS) return 1;
  portOpen();
  printf("HFCLKSTART %u, STARTRX %u\n", words[0x0000 / 4], words[0x2000 / 4]);
  return 0;
}
