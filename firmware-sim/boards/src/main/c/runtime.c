/*
 * The Java program as one unit of C, and bare-metal stand-ins for the parts of TeaVM's runtime that
 * expect an operating system. Translation.java lists the parts that are left out.
 */
#include "board.h"
#include "teavm/core.h"
#include "teavm/string.h"

/* From the linker script: the class of char[], which lies before all others. */
extern char first_class[];

/*
 * TeaVM finds an array's data by rounding its address up, but its collector keeps objects only
 * 4-byte aligned on a 32-bit core: moving a double[] would shift the data. Round the offset instead.
 */
#undef TEAVM_ARRAY_DATA
#define TEAVM_ARRAY_DATA(array, type) \
  ((type*) ((char*) (array) + (uintptr_t) TEAVM_ALIGN(sizeof(TeaVM_Array), sizeof(type))))

/* Three of its functions are replaced below. */
#define teavm_beforeInit replaced_beforeInit
#define teavm_initClasses replaced_initClasses
#define teavm_getClassObject unlisted_getClassObject
#include "teavm/core.c"
#undef teavm_beforeInit
#undef teavm_initClasses
#undef teavm_getClassObject

/*
 * TeaVM notes every call and reference on a second stack, for the collector and for exceptions. A
 * program that allocates only at boot and catches nothing runs far faster without. Whatever then
 * asks for that stack reboots the chip, and a catch does not compile.
 */
#ifdef NO_SHADOW_STACK
#undef TEAVM_ALLOC_STACK
#undef TEAVM_RELEASE_STACK
#undef TEAVM_GC_ROOT
#undef TEAVM_GC_ROOT_RELEASE
#undef TEAVM_CALL_SITE
#define TEAVM_ALLOC_STACK(size)
#define TEAVM_RELEASE_STACK
#define TEAVM_GC_ROOT(index, object)
#define TEAVM_GC_ROOT_RELEASE(index)
#define TEAVM_CALL_SITE(id) ((void) 0)
#define teavm_stackTop (*(reboot(), (TeaVM_StackFrame**) NULL))
#else
TeaVM_StackFrame* teavm_stackTop;
#endif

/*
 * The characters of string literals stay in flash. So their header must be a constant: 1 for the
 * first class, and the mark that makes the collector pass them over.
 */
#undef TEAVM_STRING
#undef TEAVM_STRING_FROM_CODES
#define TEAVM_STRING_FROM_CODES(length, hash, ...) TEAVM_STRING(length, hash, {__VA_ARGS__})
#define TEAVM_STRING(length, hash, ...)                                                        \
  &(TeaVM_String) {                                                                            \
    .characters = (TeaVM_Array*) &(const struct { TeaVM_Array head; char16_t data[length + 1]; }) { \
      .head = {.parent.header = 1 | INT32_MIN, .size = length}, .data = __VA_ARGS__            \
    },                                                                                         \
    .hashCode = INT32_C(hash)                                                                  \
  }

#include "teavm/all.c"

/*
 * Classes. TeaVM would list them all at start, which keeps every descriptor in RAM. The collector
 * needs only those that own a Class object, so the linker can drop any that no code names.
 */

void teavm_initClasses(void) {
  /* A header holds its class's distance from here, and 0 marks free space. */
  teavm_beforeClasses = (char*) ((uintptr_t) first_class - 8);
}

TeaVM_Object* teavm_getClassObject(TeaVM_Class* type) {
  TeaVM_Class** link = &teavm_firstClass;
  while (*link != NULL && *link != type) {
    link = &(*link)->next;
  }
  *link = type;
  return unlisted_getClassObject(type);
}

/* The heap: one fixed block, and the collector's tables. */

enum {
  REGIONS = HEAP_BYTES / teavm_gc_regionSize + 1,
  MAX_STATIC_ROOTS = 24 + OWN_STATIC_ROOTS,
};

static int64_t heap[HEAP_BYTES / sizeof(int64_t)];
static int32_t workspace[96];
static int16_t regions[REGIONS];
static alignas(4) int8_t cards[REGIONS];

/* A count, then the address of each static field that holds an object. */
static void** static_roots[1 + MAX_STATIC_ROOTS];

void* teavm_gc_heapAddress = heap;
void* teavm_gc_gcStorageAddress = workspace;
int32_t teavm_gc_gcStorageSize = sizeof workspace;
void* teavm_gc_regionsAddress = regions;
void* teavm_gc_cardTable = cards;
int32_t teavm_gc_regionMaxCount = REGIONS;
int64_t teavm_gc_availableBytes = HEAP_BYTES;
int64_t teavm_gc_minAvailableBytes = HEAP_BYTES;
int64_t teavm_gc_maxAvailableBytes = HEAP_BYTES;
void*** teavm_gc_staticRoots = static_roots;

void teavm_initHeap(int64_t least, int64_t most) {}
void teavm_gc_resizeHeap(int64_t bytes) {}
void teavm_initStaticGcRoots(void) {}

void teavm_registerStaticGcRoots(void*** roots, int count) {
  intptr_t known = (intptr_t) static_roots[0];
  if (known + count > MAX_STATIC_ROOTS) {
    reboot();
  }
  memcpy(&static_roots[1 + known], roots, count * sizeof *roots);
  static_roots[0] = (void**) (known + count);
}

/* Strings: nothing is interned. */

TeaVM_String* teavm_registerString(TeaVM_String* literal) { return literal; }
void teavm_stringHashtableRewind(void) {}
void* teavm_stringHashtableCurrent(void) { return NULL; }
void teavm_stringHashtableUpdateRef(void* string) {}
void teavm_stringHashtableDelete(void) {}
void teavm_stringHashtableNext(void) {}

const uint16_t* string_characters(void* string, int32_t* length) {
  TeaVM_Array* characters = string ? ((TeaVM_String*) string)->characters : NULL;
  *length = characters ? characters->size : 0;
  return characters ? TEAVM_ARRAY_DATA(characters, uint16_t) : NULL;
}

/* There is no locale to set up, and no console. */

void teavm_beforeInit(void) {}
void teavm_printString(char16_t* text) {}
void teavm_printWString(wchar_t* text) {}
void teavm_printInt(int32_t number) {}

/* A full heap, an uncaught exception or an integer division by zero ends in a reboot. */

void abort(void) { reboot(); }
__attribute__((used)) int __aeabi_idiv0(int result) { reboot(); }
__attribute__((used)) long long __aeabi_ldiv0(long long result) { reboot(); }
