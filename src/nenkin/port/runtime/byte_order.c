/* Tells the byte order of a binary file from its content. data_files.py does the same for `init`. */
#include "nenkin_internal.h"

#include <stdint.h>
#include <sys/stat.h>

enum order { UNCLEAR, LITTLE, BIG };
enum { MARKER = 4, RECORDS_CHECKED = 16, SAMPLE = 1 << 16 };

static uint32_t word_at(const unsigned char *bytes, enum order order) {
    uint32_t word = 0;
    for (int index = 0; index < 4; index++) word = word << 8 | bytes[order == BIG ? index : 3 - index];
    return word;
}

/* A pipe must not be read twice, and an empty file shows nothing. */
static FILE *open_to_examine(const char *place) {
    struct stat status;
    return stat(place, &status) == 0 && S_ISREG(status.st_mode) && status.st_size ? fopen(place, "rb") : NULL;
}

/* Whether the file consists of Fortran records, each with its length before it and after it. */
static int has_records(FILE *file, enum order order) {
    unsigned char before[MARKER], after[MARKER];
    rewind(file);
    for (int count = 0; count < RECORDS_CHECKED; count++) {
        if (fread(before, MARKER, 1, file) != 1) return count > 0;
        int32_t length = (int32_t)word_at(before, order);
        if (length < 0) return order == LITTLE; /* gfortran splits a record of over 2 GB. */
        if (fseek(file, length, SEEK_CUR) || fread(after, MARKER, 1, file) != 1) return 0;
        if (word_at(before, order) != word_at(after, order)) return 0;
    }
    return 1;
}

/* How much a word looks like a number. */
static int plausibility(uint32_t word) {
    uint32_t sign_and_exponent = word >> 23, exponent = sign_and_exponent & 0xFF;
    /* A round float from 0.001 to 16 million, which in reverse would pass for an integer. */
    if (sign_and_exponent >= 117 && sign_and_exponent <= 150 && (word & 0xFF0000) && !(word & 0xFF)) return 2;
    /* An integer below 2^24, or the beginning of a float of a usual size. */
    return word >> 24 == 0 || word >> 24 == 0xFF || (exponent >= 100 && exponent <= 160);
}

/* The order in which clearly more of the words are plausible numbers. */
static enum order order_of_numbers(const char *place) {
    unsigned char sample[SAMPLE];
    FILE *file = open_to_examine(place);
    size_t size = file ? fread(sample, 1, SAMPLE, file) : 0, words = 0, only_big = 0, only_little = 0;
    if (file) fclose(file);
    int is_text = 1;
    for (size_t index = 0; index < size; index++) is_text &= sample[index] >= '\t';
    for (size_t index = 0; index + 4 <= size && !is_text; index += 4) {
        int big = plausibility(word_at(sample + index, BIG)), little = plausibility(word_at(sample + index, LITTLE));
        words += word_at(sample + index, BIG) != 0;
        only_big += big > little;
        only_little += little > big;
    }
    if (only_big > 3 * only_little && 4 * only_big >= words) return BIG;
    return only_little > 3 * only_big && 4 * only_little >= words ? LITTLE : UNCLEAR;
}

/* For a program from a big-endian machine. Its data may have been converted since. */
int nenkin_is_big_endian(const char *place) {
    if (!nenkin_behaves("big-endian")) return 0;
    if (order_of_numbers(place) != LITTLE) return 1;
    nenkin_warn("%s seems to hold little-endian numbers, and is read so. If all the program's files do, set "
                "platform = \"linux\" in port.toml.", place);
    return 0;
}

void nenkin_check_byte_order(const char *place) {
    if (nenkin_behaves("guess-order") && order_of_numbers(place) == BIG)
        nenkin_warn("%s seems to hold big-endian numbers, but is read as little-endian. If it came from Sun, HP, IBM "
                    "or SGI, set platform = \"big-endian\" in port.toml.", place);
}

/* Whether Fortran must open an unformatted file as big-endian. A sequential file's markers are proof. */
int nenkin_fortran_is_big_endian(const char *path, int is_sequential) {
    const char *place = nenkin_data(path);
    FILE *file = is_sequential ? open_to_examine(place) : NULL;
    if (!file) {
        nenkin_check_byte_order(place);
        return nenkin_is_big_endian(place);
    }
    int is_little = has_records(file, LITTLE), is_big = has_records(file, BIG);
    fclose(file);
    if (!is_little && !is_big)
        nenkin_warn("%s is cut short, or has the records of another Fortran, such as Microsoft's or that of VMS. What "
                    "is read from it may be wrong. Write its numbers out as text on the old machine.", place);
    return is_little == is_big ? nenkin_behaves("big-endian") : is_big;
}

void nenkin_swap_bytes(size_t width, void *numbers, size_t size) {
    for (unsigned char *number = numbers; size >= width; number += width, size -= width)
        for (unsigned char *low = number, *high = number + width - 1; low < high; low++, high--) {
            unsigned char byte = *low;
            *low = *high;
            *high = byte;
        }
}
