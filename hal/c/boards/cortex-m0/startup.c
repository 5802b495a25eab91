// From reset to main. The symbols are those of memory.ld.
#include <stdint.h>

extern uint32_t dataInFlash[], dataStart[], dataEnd[], bssStart[], bssEnd[], stackTop[];

int main(void);

static void halt(void) {
  for (;;) continue;
}

void reset(void) {
  const uint32_t *from = dataInFlash;
  for (uint32_t *to = dataStart; to < dataEnd; to++) *to = *from++;
  for (uint32_t *to = bssStart; to < bssEnd; to++) *to = 0;
  main();
  halt();
}

// No interrupt is taken, so the table ends with the two exceptions that cannot be masked.
__attribute__((section(".vectors"), used)) static const struct {
  uint32_t *stack;
  void (*reset)(void);
  void (*nonMaskable)(void);
  void (*hardFault)(void);
} vectors = {stackTop, reset, halt, halt};
