/* Opens and closes C streams, such that closing one twice does nothing and writing to a closed one loses nothing. */
#include "nenkin_port.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef _WIN32
#define NULL_DEVICE "NUL"
#define absolute_path(path) _fullpath(NULL, path, 0)
#else
#define NULL_DEVICE "/dev/null"
#define absolute_path(path) realpath(path, NULL)
#endif

enum { CLOSED_STREAMS_KEPT = 128 };

struct entry {
    FILE *stream;
    char *written_file; /* Null unless the stream writes to a named file. */
    int is_binary;
    long delivered; /* How much of what was written after closing has reached the file. */
    struct entry *next;
};

/* A closed stream keeps its address for a while. Otherwise the next file would get it, and a write or a
 * second fclose through the old pointer would go to that file. */
struct closed_streams {
    struct entry *entries[CLOSED_STREAMS_KEPT];
    unsigned count;
};

static struct entry *open_streams;
static struct closed_streams closed_readers, closed_writers;

static FILE *remember(FILE *stream, const char *place, const char *mode) {
    struct entry *entry = stream ? malloc(sizeof *entry) : NULL;
    if (entry) {
        int cause = errno;
        char *written_file = place && strpbrk(mode, "wa+") ? absolute_path(place) : NULL;
        *entry = (struct entry){stream, written_file, strchr(mode, 'b') != NULL, 0, open_streams};
        open_streams = entry;
        errno = cause;
    }
    return stream;
}

static struct entry *forget(FILE *stream) {
    for (struct entry **link = &open_streams; *link; link = &(*link)->next) {
        struct entry *entry = *link;
        if (entry->stream == stream) {
            *link = entry->next;
            return entry;
        }
    }
    return NULL;
}

/* Append to a file what the program has written to its stream since closing it. */
static void deliver(struct entry *entry) {
    if (!entry || !entry->written_file || ftell(entry->stream) <= entry->delivered) return;
    FILE *file = fopen(entry->written_file, entry->is_binary ? "ab" : "a");
    fseek(entry->stream, entry->delivered, SEEK_SET);
    for (int byte; (byte = getc(entry->stream)) != EOF;)
        if (file) putc(byte, file);
    fseek(entry->stream, 0, SEEK_END);
    entry->delivered = ftell(entry->stream);
    if (!file || fclose(file))
        fprintf(stderr, "Warning: %s: what was written after closing it is lost.\n", entry->written_file);
}

void nenkin_deliver_late_writes(void) {
    for (int index = 0; index < CLOSED_STREAMS_KEPT; index++) deliver(closed_writers.entries[index]);
}

/* Let go of the stream's file. What is still written to the stream collects in a temporary file. */
static void retire(struct entry *entry) {
    struct closed_streams *closed = entry->written_file ? &closed_writers : &closed_readers;
    if (closed == &closed_writers && !closed->count) atexit(nenkin_deliver_late_writes);
    struct entry **oldest = &closed->entries[closed->count++ % CLOSED_STREAMS_KEPT];
    if (*oldest) {
        deliver(*oldest);
        fclose((*oldest)->stream);
        free((*oldest)->written_file);
        free(*oldest);
    }
    *oldest = freopen(NULL_DEVICE, entry->written_file ? "w+b" : "r", entry->stream) ? entry : NULL;
    FILE *temporary = *oldest && entry->written_file ? tmpfile() : NULL;
    if (temporary) {
        dup2(fileno(temporary), fileno(entry->stream));
        fclose(temporary);
    }
}

static const char *locate(const char *path, const char *mode) {
    return strpbrk(mode, "wa") ? nenkin_output(path) : nenkin_input(path);
}

FILE *nenkin_fopen(const char *path, const char *mode) {
    const char *place = locate(path, mode);
    return remember(fopen(place, mode), place, mode);
}

FILE *nenkin_freopen(const char *path, const char *mode, FILE *stream) {
    return freopen(locate(path, mode), mode, stream);
}

FILE *nenkin_fdopen(int descriptor, const char *mode) { return remember(fdopen(descriptor, mode), NULL, mode); }

FILE *nenkin_tmpfile(void) { return remember(tmpfile(), NULL, "w+b"); }

int nenkin_fclose(FILE *stream) {
    if (stream == stdout || stream == stderr) return fflush(stream);
    struct entry *entry = forget(stream);
    if (!entry) return 0;
    int outcome = fflush(stream);
    retire(entry);
    return outcome;
}
