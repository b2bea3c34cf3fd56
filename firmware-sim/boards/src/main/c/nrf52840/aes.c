/* AES, by the ECB peripheral. */
#include <string.h>

#include "chip.h"

#define ECB_STARTECB REGISTER(0x4000E000)
#define ECB_ENDECB REGISTER(0x4000E100)
#define ECB_ECBDATAPTR REGISTER(0x4000E504)

void aes_encrypt(void* key, void* block) {
  static struct {
    uint32_t key[4], clear[4], cipher[4];
  } job;
  memcpy(job.key, key, sizeof job.key);
  memcpy(job.clear, block, sizeof job.clear);
  ECB_ECBDATAPTR = (uintptr_t) &job;
  __asm__ volatile("" ::: "memory");
  ECB_STARTECB = 1;
  spin_until(&ECB_ENDECB);
  __asm__ volatile("" ::: "memory");
  memcpy(block, job.cipher, sizeof job.cipher);
}
