/* Reads the lines of a comma-separated text that hold nothing but plainly spelt numbers and empty cells. */
#ifndef NENKIN_SCANNER_H
#define NENKIN_SCANNER_H

#include <stdint.h>

/* Describes one line of the text. */
struct scanned_line {
    /* This is its place in the text, without the line end. */
    int64_t start, end;
    /* This counts its cells up to the last number. It is -1 if the line holds anything else, and so is
     * left to the caller. */
    int64_t width;
};

/* Describes each line, and puts the cells of the plain ones one after another, with `blank` for an empty cell.
   Gives the number of cells. It stops at `line_room` lines, and leaves a line whose cells do not fit. */
int64_t scan_lines(const char *text, int64_t length, double blank, struct scanned_line *lines, int64_t line_room,
                   double *cells, int64_t cell_room);

#endif
