/* Declares what the parts of the run-time library share, and a ported program does not call. */
#ifndef NENKIN_INTERNAL_H
#define NENKIN_INTERNAL_H

#include "nenkin_port.h"

#ifdef _WIN32
#define NULL_DEVICE "NUL"
#define KEYBOARD "CONIN$"
#define SCREEN "CONOUT$"
#else
#define NULL_DEVICE "/dev/null"
#define KEYBOARD "/dev/stdin"
#define SCREEN "/dev/stdout"
#endif

enum { LONGEST = 32768, END_OF_DOS_TEXT = 0x1A };
enum purpose { TO_LOOK_UP, TO_READ, TO_WRITE };

/* behaviour.c */
int nenkin_behaves(const char *behaviour);
void nenkin_warn(const char *format, ...);

/* file_names.c: both change a name in a buffer of LONGEST bytes. */
int nenkin_translate_name(char *name, enum purpose purpose);
void nenkin_match_case(char *place, enum purpose purpose);

/* streams.c */
void nenkin_deliver_late_writes(void);

/* text_mode.c */
FILE *nenkin_text_stream(FILE *file, const char *mode);
const char *nenkin_text_copy(const char *place);
void nenkin_remove_end_mark(const char *place);

/* byte_order.c */
int nenkin_is_big_endian(const char *place);
void nenkin_swap_bytes(size_t width, void *numbers, size_t size);

/* console.c */
int nenkin_run_dos_command(const char *command);

#endif
