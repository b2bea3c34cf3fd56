/* The layout of every image. A port's memory.ld gives FLASH, RAM and STACK_BYTES. */
ENTRY(reset)

SECTIONS {
  .text : {
    KEEP(*(.vectors))
    *(.text .text.* .rodata .rodata.*)
    /* TeaVM does not declare its exception tables const, though it only reads them. */
    *(.data.teavm_callSites* .data.exceptionHandlers_*)
  } > FLASH

  /* First in RAM, so that an overflow faults instead of overwriting data. */
  .stack (NOLOAD) : {
    . += STACK_BYTES;
    stack_end = .;
  } > RAM

  .data : ALIGN(8) {
    data_start = .;
    /* What a debugger reads comes first, so that the initial stack pointer is its address. */
    KEEP(*(.status))
    /* The headers of string literals, which are in flash, name char[] as the first class. */
    . = ALIGN(8);
    first_class = .;
    KEEP(*(.data.Arr_C_Cls .data.Arr_C_Cls.*))
    first_class_end = .;
    *(.data .data.*)
    . = ALIGN(4);
    data_end = .;
  } > RAM AT > FLASH
  data_image = LOADADDR(.data);
  ASSERT(first_class_end > first_class, "the class of char[] is missing")
  image_end = data_image + SIZEOF(.data);

  .bss (NOLOAD) : {
    bss_start = .;
    *(.bss .bss.* COMMON)
    bss_end = .;
  } > RAM

  /DISCARD/ : { *(.ARM.exidx*) }
}
