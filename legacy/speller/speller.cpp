// Spells numbers with the fewest digits that give back the same bits.
#include "speller.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#ifdef __cpp_lib_to_chars

namespace {

// Writes one number, and gives the place after it. Python uses an exponent only outside this range of sizes.
char *spell(double number, char *text) {
    if (std::isnan(number)) return std::copy_n("nan", 3, text);
    const double size = std::abs(number);
    const bool is_plain = size == 0 || (1e-4 <= size && size < 1e16);
    const auto format = is_plain ? std::chars_format::fixed : std::chars_format::scientific;
    return std::to_chars(text, text + MOST_CHARACTERS - 1, number, format).ptr;
}

}  // namespace

int64_t spell_rows(const double *numbers, int64_t rows, int64_t columns, char *text) {
    char *end = text;
    for (int64_t row = 0; row < rows; ++row) {
        for (int64_t column = 0; column < columns; ++column) {
            end = spell(*numbers++, end);
            *end++ = column + 1 < columns ? ',' : '\n';
        }
    }
    return end - text;
}

#else

int64_t spell_rows(const double *, int64_t, int64_t, char *) { return -1; }

#endif
