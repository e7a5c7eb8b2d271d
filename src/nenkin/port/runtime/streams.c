/* Opening and closing, such that closing a null or closed stream does nothing. */
#include "nenkin_port.h"

#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define NULL_DEVICE "NUL"
#else
#define NULL_DEVICE "/dev/null"
#endif

enum { CLOSED_STREAMS_KEPT = 128 };

struct entry {
    FILE *stream;
    struct entry *next;
};

static struct entry *open_streams;

static FILE *remember(FILE *stream) {
    struct entry *entry = stream ? malloc(sizeof *entry) : NULL;
    if (entry) {
        *entry = (struct entry){stream, open_streams};
        open_streams = entry;
    }
    return stream;
}

static int forget(FILE *stream) {
    for (struct entry **link = &open_streams; *link; link = &(*link)->next) {
        struct entry *entry = *link;
        if (entry->stream == stream) {
            *link = entry->next;
            free(entry);
            return 1;
        }
    }
    return 0;
}

static const char *locate(const char *path, const char *mode) {
    return strpbrk(mode, "wa") ? nenkin_output(path) : nenkin_input(path);
}

FILE *nenkin_fopen(const char *path, const char *mode) { return remember(fopen(locate(path, mode), mode)); }

FILE *nenkin_freopen(const char *path, const char *mode, FILE *stream) {
    return freopen(locate(path, mode), mode, stream);
}

FILE *nenkin_fdopen(int descriptor, const char *mode) { return remember(fdopen(descriptor, mode)); }

FILE *nenkin_tmpfile(void) { return remember(tmpfile()); }

/* A closed stream keeps its address for a while. Otherwise the next file would get it, and a second
 * fclose through the old pointer would close that file. */
int nenkin_fclose(FILE *stream) {
    static FILE *closed[CLOSED_STREAMS_KEPT];
    static unsigned count;
    if (stream == stdout || stream == stderr) return fflush(stream);
    if (!forget(stream)) return 0;
    int outcome = fflush(stream);
    FILE **oldest = &closed[count++ % CLOSED_STREAMS_KEPT];
    if (*oldest) fclose(*oldest);
    *oldest = freopen(NULL_DEVICE, "r", stream);
    return outcome;
}
