/* Declares our versions of the functions of Microsoft's and Borland's C. vendor_names.toml says which is which. */
#ifndef NENKIN_VENDOR_H
#define NENKIN_VENDOR_H

#include <nenkin_port.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

int nenkin_discard_line(void);
char *nenkin_gets(char *line);
int nenkin_getch(void);
int nenkin_getche(void);
int nenkin_kbhit(void);
/* For a loop that only waits for a key. Without a terminal, the key is there at once. */
int nenkin_awaited_kbhit(void);

/* The generators of Microsoft, of Borland, and of System V Unix all give numbers from 0 to 32767. */
#define NENKIN_RAND_MAX 32767
void nenkin_srand(unsigned seed);
int nenkin_microsoft_rand(void);
int nenkin_borland_rand(void);
int nenkin_unix_rand(void);
int nenkin_random(int limit);
void nenkin_randomize(void);

char *nenkin_strupr(char *text);
char *nenkin_strlwr(char *text);
char *nenkin_strrev(char *text);
char *nenkin_strset(char *text, int character);
char *nenkin_ltoa(long long number, char *digits, int base);
char *nenkin_gets_s(char *line, size_t size);
int nenkin_strncpy_s(char *target, size_t size, const char *text, size_t count);
int nenkin_strcpy_s(char *target, size_t size, const char *text);
int nenkin_strcat_s(char *target, size_t size, const char *text);
int nenkin_itoa_s(int number, char *digits, size_t size, int base);
int nenkin_fopen_s(FILE **stream, const char *path, const char *mode);
long nenkin_filelength(int descriptor);
unsigned nenkin_milliseconds(void);

#ifdef __cplusplus
}
#endif

#define nenkin_ignore(...) ((void)0)
#define nenkin_cputs(text) fputs(text, stdout)
#define nenkin_sleep(milliseconds) usleep(1000 * (milliseconds))
#define nenkin_flushall() (nenkin_discard_line(), fflush(NULL))
#define nenkin_max(one, other) ((one) > (other) ? (one) : (other))
#define nenkin_min(one, other) ((one) < (other) ? (one) : (other))
#define nenkin_countof(array) (sizeof(array) / sizeof((array)[0]))
#define nenkin_zero(memory, size) memset(memory, 0, size)
#define nenkin_pow10(exponent) __builtin_pow(10, exponent)
#define nenkin_plain(text) text
#define nenkin_nothing(...)

#endif
