/* Spells rows of numbers as Python's `repr` does, but a whole number without its ".0". */
#ifndef NENKIN_SPELLER_H
#define NENKIN_SPELLER_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* No number takes more characters than this, with the comma or line end that follows it. */
enum { MOST_CHARACTERS = 25 };

/* Writes each row as a line, with commas between its numbers. `text` needs MOST_CHARACTERS for each number.
   Gives the length of the text, or -1 if this compiler's library cannot spell floats. */
int64_t spell_rows(const double *numbers, int64_t rows, int64_t columns, char *text);

#ifdef __cplusplus
}
#endif

#endif
