/* Supplies the random numbers and the string functions of Microsoft's and Borland's C. */
#include "nenkin_vendor.h"

#include <ctype.h>
#include <errno.h>
#include <stdint.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>

static uint32_t state = 1;

static int next_random(uint32_t multiplier, uint32_t increment) {
    state = state * multiplier + increment;
    return state >> 16 & NENKIN_RAND_MAX;
}

void nenkin_srand(unsigned seed) { state = seed; }
int nenkin_microsoft_rand(void) { return next_random(214013, 2531011); }
int nenkin_borland_rand(void) { return next_random(22695477, 1); }
int nenkin_unix_rand(void) { return next_random(1103515245, 12345); }
int nenkin_random(int limit) { return (int)((int64_t)nenkin_borland_rand() * limit / (NENKIN_RAND_MAX + 1)); }
void nenkin_randomize(void) { nenkin_srand((unsigned)time(NULL)); }

/* The second byte of a CP932 character may look like a letter, and must stay as it is. */
static char *with_case(char *text, int (*convert)(int)) {
    const char *encoding = getenv("NENKIN_PORT_ENCODING");
    int is_cp932 = encoding && !strcmp(encoding, "cp932");
    for (unsigned char *at = (unsigned char *)text; *at; at++) {
        if (*at < 0x80) *at = (unsigned char)convert(*at);
        else if (is_cp932 && at[1] && (*at < 0xA0 || *at >= 0xE0)) at++;
    }
    return text;
}

char *nenkin_strupr(char *text) { return with_case(text, toupper); }
char *nenkin_strlwr(char *text) { return with_case(text, tolower); }
char *nenkin_strset(char *text, int character) { return memset(text, character, strlen(text)); }

char *nenkin_strrev(char *text) {
    for (char *first = text, *last = text + strlen(text); first + 1 < last; first++) {
        char character = *--last;
        *last = *first;
        *first = character;
    }
    return text;
}

/* Only a decimal number has a sign. In another base, a negative one shows its 32 bits. */
char *nenkin_ltoa(long long number, char *digits, int base) {
    uint64_t rest = number >= 0 ? (uint64_t)number : base == 10 ? -(uint64_t)number : (uint32_t)number;
    char *at = digits;
    do *at++ = "0123456789abcdefghijklmnopqrstuvwxyz"[rest % (unsigned)base];
    while (rest /= (unsigned)base);
    if (number < 0 && base == 10) *at++ = '-';
    *at = '\0';
    return nenkin_strrev(digits);
}

/* A text that does not fit ends the program, as it does on Windows, unless the count is _TRUNCATE. */
int nenkin_strncpy_s(char *target, size_t size, const char *text, size_t count) {
    size_t length = strnlen(text, count);
    if (length >= size && count != (size_t)-1) {
        fprintf(stderr, "A buffer of %u bytes is too small for its text.\n", (unsigned)size);
        abort();
    }
    snprintf(target, size, "%.*s", (int)length, text);
    return length < size ? 0 : ERANGE;
}

int nenkin_strcpy_s(char *target, size_t size, const char *text) {
    return nenkin_strncpy_s(target, size, text, strlen(text));
}

int nenkin_strcat_s(char *target, size_t size, const char *text) {
    return nenkin_strcpy_s(target + strlen(target), size - strlen(target), text);
}

int nenkin_itoa_s(int number, char *digits, size_t size, int base) {
    char longest[40];
    return nenkin_strcpy_s(digits, size, nenkin_ltoa(number, longest, base));
}

char *nenkin_gets_s(char *line, size_t size) {
    if (!fgets(line, (int)size, stdin)) return NULL;
    if (!strchr(line, '\n')) nenkin_discard_line();
    line[strcspn(line, "\n")] = '\0';
    return line;
}

int nenkin_fopen_s(FILE **stream, const char *path, const char *mode) {
    return (*stream = nenkin_fopen(path, mode)) ? 0 : errno;
}

long nenkin_filelength(int descriptor) {
    struct stat status;
    return fstat(descriptor, &status) ? -1 : (long)status.st_size;
}

unsigned nenkin_milliseconds(void) {
    struct timeval now;
    gettimeofday(&now, NULL);
    return (unsigned)now.tv_sec * 1000 + (unsigned)now.tv_usec / 1000;
}
