/* Parses plain numbers quickly, to the same bits as Python's `float`. */
#include "scanner.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NOT_PLAIN = -1, MOST_DIGITS = 40, MOST_EXPONENT_DIGITS = 3, LAST_EXACT_POWER = 22, DIGITS_IN_64_BITS = 19 };

static const uint64_t LAST_EXACT_INTEGER = UINT64_C(1) << 53;
static const double POWERS_OF_TEN[LAST_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

/* Holds what is left of a line. Only `next` reads it, so nothing is read beyond its end. */
struct cursor {
    const char *at, *end;
};

/* Gives the next character, or a line end if there is none. */
static inline char next(const struct cursor *line) { return line->at < line->end ? *line->at : '\n'; }

/* Steps over the next character if it is the wanted one, and tells whether it was. */
static inline bool skip(struct cursor *line, char wanted) {
    if (next(line) != wanted) return false;
    line->at++;
    return true;
}

/* Steps over spaces and tabs. */
static inline void skip_padding(struct cursor *line) {
    while (skip(line, ' ') || skip(line, '\t')) continue;
}

/* Steps over a sign, and tells whether it was a minus. */
static inline bool read_minus(struct cursor *line) { return !skip(line, '+') && skip(line, '-'); }

/* Appends digits to a whole number, which may wrap around, and counts them. */
static inline int64_t read_digits(struct cursor *line, uint64_t *whole) {
    const char *first = line->at;
    for (unsigned digit; (digit = (unsigned)(next(line) - '0')) <= 9; line->at++) *whole = 10 * *whole + digit;
    return line->at - first;
}

/* Has the C library round a number. The digits go without their point, whose spelling would depend on the
 * locale. */
static double rounded_by_library(struct cursor digits, int exponent) {
    char spelt[MOST_DIGITS + sizeof "e-2147483648"];
    size_t length = 0;
    for (; digits.at < digits.end; digits.at++) {
        if (next(&digits) != '.') spelt[length++] = next(&digits);
    }
    snprintf(spelt + length, sizeof spelt - length, "e%d", exponent);
    return strtod(spelt, NULL);
}

/* Reads a number as the nearest double, and tells whether it was plainly spelt and finite. */
static inline bool read_number(struct cursor *line, double *number) {
    const bool negative = read_minus(line);
    const char *first = line->at;
    uint64_t whole = 0, power = 0;
    const int64_t leading = read_digits(line, &whole);
    const int64_t decimals = skip(line, '.') ? read_digits(line, &whole) : 0;
    const int64_t count = leading + decimals;
    if (count == 0 || count > MOST_DIGITS) return false;
    const struct cursor digits = {first, line->at};

    int exponent = (int)-decimals;
    if (skip(line, 'e') || skip(line, 'E')) {
        const bool downwards = read_minus(line);
        const int64_t power_digits = read_digits(line, &power);
        if (power_digits == 0 || power_digits > MOST_EXPONENT_DIGITS) return false;
        exponent += downwards ? -(int)power : (int)power;
    }

    double size;
    if (count > DIGITS_IN_64_BITS || whole > LAST_EXACT_INTEGER || abs(exponent) > LAST_EXACT_POWER) {
        size = rounded_by_library(digits, exponent);
    } else if (whole == 0) {
        size = 0;
    } else {
        /* Both factors are exact, so the one operation rounds correctly. */
        size = exponent < 0 ? (double)whole / POWERS_OF_TEN[-exponent] : (double)whole * POWERS_OF_TEN[exponent];
    }
    *number = negative ? -size : size;
    return isfinite(size);
}

/* Reads one line into `cells`. Gives the number of cells up to the last number, or NOT_PLAIN. */
static int64_t scan_line(struct cursor line, double blank, double *cells, int64_t room) {
    int64_t count = 0, width = 0;
    do {
        if (count == room) return NOT_PLAIN;
        skip_padding(&line);
        if (next(&line) == ',' || line.at == line.end) {
            cells[count++] = blank;
        } else {
            if (!read_number(&line, &cells[count++])) return NOT_PLAIN;
            width = count;
            skip_padding(&line);
        }
    } while (skip(&line, ','));
    return line.at == line.end ? width : NOT_PLAIN;
}

int64_t scan_lines(const char *text, int64_t length, double blank, struct scanned_line *lines, int64_t line_room,
                   double *cells, int64_t cell_room) {
    int64_t count = 0;
    for (int64_t start = 0, index = 0; start <= length && index < line_room; index++) {
        const char *line_end = memchr(text + start, '\n', (size_t)(length - start));
        const int64_t end = line_end ? line_end - text : length;
        const int64_t width =
            scan_line((struct cursor){text + start, text + end}, blank, cells + count, cell_room - count);
        lines[index] = (struct scanned_line){start, end, width};
        if (width > 0) count += width;
        start = end + 1;
    }
    return count;
}
