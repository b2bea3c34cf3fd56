/* From reset to the Java main method, on any Cortex-M without a floating-point unit. */
#include <string.h>

#include "board.h"

#define AIRCR REGISTER(0xE000ED0C)
#define AIRCR_KEY 0x05FA0000
#define AIRCR_SYSRESETREQ (1 << 2)

/* From the linker script. */
extern char stack_end[], data_image[], data_start[], data_end[], bss_start[], bss_end[];

/* TeaVM's entry point. */
int main(int argc, char** argv);

void reboot(void) {
  __asm__ volatile("dsb" ::: "memory");
  AIRCR = AIRCR_KEY | AIRCR_SYSRESETREQ;
  for (;;) {
    __asm__ volatile("wfi");
  }
}

void reset(void) {
  /* Interrupts stay masked for good: they only end a sleep, so none needs a vector. */
  __asm__ volatile("cpsid i");
  bootloader_leave();
  memcpy(data_start, data_image, data_end - data_start);
  memset(bss_start, 0, bss_end - bss_start);
  port_open();
  main(0, NULL);
  reboot();
}

__attribute__((section(".vectors"), used)) static const struct {
  void* stack;
  void (*reset)(void);
  void (*non_maskable_interrupt)(void);
  void (*hard_fault)(void);
} vectors = {stack_end, reset, reboot, reboot};
