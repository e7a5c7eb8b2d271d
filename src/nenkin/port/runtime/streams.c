/* Opens and closes C streams, such that closing one twice does nothing and writing to a closed one loses nothing. */
#include "nenkin_internal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef _WIN32
#include <windows.h>
/* The code page may be unable to spell the name of the work folder. */
typedef wchar_t path_character;
#define PATH_FORMAT "%ls"
#define open_to_append(path, is_binary) _wfopen(path, is_binary ? L"ab" : L"a")
static wchar_t *absolute_path(const char *path) {
    static wchar_t wide[LONGEST];
    return MultiByteToWideChar(CP_ACP, 0, path, -1, wide, LONGEST) ? _wfullpath(NULL, wide, 0) : NULL;
}
#else
typedef char path_character;
#define PATH_FORMAT "%s"
#define open_to_append(path, is_binary) fopen(path, is_binary ? "ab" : "a")
#define absolute_path(path) realpath(path, NULL)
#endif

enum { CLOSED_STREAMS_KEPT = 128 };

struct entry {
    FILE *stream;                 /* What the program holds. */
    FILE *file;                   /* The same, unless the stream translates line ends. */
    path_character *written_path; /* Null unless the stream writes to a named file. */
    int is_binary, is_big_endian;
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

static FILE *remember(FILE *file, const char *place, const char *mode) {
    struct entry *entry = file ? calloc(1, sizeof *entry) : NULL;
    if (!entry) return file;
    int cause = errno, only_reads = !strpbrk(mode, "wa+");
    entry->stream = entry->file = file;
    entry->is_binary = strchr(mode, 'b') != NULL;
    entry->is_big_endian = nenkin_is_big_endian(place ? place : "");
    if (place && !only_reads) entry->written_path = absolute_path(place);
    if (place && *mode == 'r' && (entry->is_binary || nenkin_behaves("reads-records"))) nenkin_check_byte_order(place);
    if (entry->written_path && !entry->is_binary && nenkin_behaves("text-mode")) nenkin_remove_end_mark(place);
    if (place && !entry->is_binary && nenkin_uses_text_mode(place, only_reads))
        entry->stream = nenkin_text_stream(file, mode);
    entry->next = open_streams;
    open_streams = entry;
    errno = cause;
    return entry->stream;
}

/* The link in the list of open streams that leads to this one, or else the last link, which is null. */
static struct entry **link_to(FILE *stream) {
    struct entry **link = &open_streams;
    while (*link && (*link)->stream != stream) link = &(*link)->next;
    return link;
}

/* Append to a file what the program has written to its stream since closing it. */
static void deliver(struct entry *entry) {
    if (!entry || !entry->written_path || ftell(entry->file) <= entry->delivered) return;
    FILE *file = open_to_append(entry->written_path, entry->is_binary);
    fseek(entry->file, entry->delivered, SEEK_SET);
    for (int byte; (byte = getc(entry->file)) != EOF;)
        if (file) putc(byte, file);
    fseek(entry->file, 0, SEEK_END);
    entry->delivered = ftell(entry->file);
    if (!file || fclose(file))
        nenkin_warn("what was written to a closed file is lost: " PATH_FORMAT, entry->written_path);
}

/* This happens before any use of a path, and at exit. */
void nenkin_deliver_late_writes(void) {
    for (int index = 0; index < CLOSED_STREAMS_KEPT; index++) deliver(closed_writers.entries[index]);
}

/* Let go of the stream's file. What is still written to the stream collects in a temporary file. */
static void retire(struct entry *entry) {
    struct closed_streams *closed = entry->written_path ? &closed_writers : &closed_readers;
    if (closed == &closed_writers && !closed->count) atexit(nenkin_deliver_late_writes);
    struct entry **oldest = &closed->entries[closed->count++ % CLOSED_STREAMS_KEPT];
    if (*oldest) {
        deliver(*oldest);
        fclose((*oldest)->stream);
        free((*oldest)->written_path);
        free(*oldest);
    }
    *oldest = freopen(NULL_DEVICE, entry->written_path ? "w+b" : "r", entry->file) ? entry : NULL;
    FILE *temporary = *oldest && entry->written_path ? tmpfile() : NULL;
    if (temporary) {
        dup2(fileno(temporary), fileno(entry->file));
        fclose(temporary);
    }
}

static const char *locate(const char *path, const char *mode) {
    return strpbrk(mode, "wa") ? nenkin_output(path) : nenkin_data(path);
}

FILE *nenkin_fopen(const char *path, const char *mode) {
    const char *place = locate(path, mode);
    char binary_mode[8];
    if (place && (!strcmp(place, KEYBOARD) || !strcmp(place, SCREEN)) && nenkin_behaves("dos-names"))
        return strcmp(place, SCREEN) ? stdin : stdout;
    if (nenkin_behaves("no-text-mode") && !strpbrk(mode, "bt")) {
        snprintf(binary_mode, sizeof binary_mode, "%.6sb", mode);
        mode = binary_mode;
    }
    return remember(fopen(place, mode), place, mode);
}

FILE *nenkin_freopen(const char *path, const char *mode, FILE *stream) {
    const char *place = locate(path, mode);
    struct entry *entry = *link_to(stream);
    FILE *file = entry ? entry->file : stream;
    if (place && file == stream && !strpbrk(mode, "wab+") && nenkin_uses_text_mode(place, 1))
        place = nenkin_text_copy(place);
    if (!freopen(place, mode, file)) return NULL;
    clearerr(stream);
    if (entry && place) {
        free(entry->written_path);
        entry->written_path = strpbrk(mode, "wa+") ? absolute_path(place) : NULL;
    }
    return stream;
}

FILE *nenkin_fdopen(int descriptor, const char *mode) { return remember(fdopen(descriptor, mode), NULL, mode); }

FILE *nenkin_tmpfile(void) { return remember(tmpfile(), NULL, "w+b"); }

int nenkin_fclose(FILE *stream) {
    if (stream == stdout || stream == stderr) return fflush(stream);
    struct entry **link = link_to(stream), *entry = *link;
    if (!entry) return 0;
    *link = entry->next;
    int outcome = fflush(stream) | fflush(entry->file);
    retire(entry);
    return outcome;
}

int nenkin_fcloseall(void) {
    int count = 0;
    for (; open_streams; count++) nenkin_fclose(open_streams->stream);
    return count;
}

int nenkin_fileno(FILE *stream) {
    struct entry *entry = *link_to(stream);
    return fileno(entry ? entry->file : stream);
}

int nenkin_fflush(FILE *stream) {
    struct entry *entry = *link_to(stream);
    return fflush(stream) | (entry ? fflush(entry->file) : 0);
}

static int is_big_endian(FILE *stream) {
    struct entry *entry = *link_to(stream);
    return entry ? entry->is_big_endian : nenkin_behaves("big-endian");
}

size_t nenkin_fread(size_t width, void *numbers, size_t size, size_t count, FILE *stream) {
    count = fread(numbers, size, count, stream);
    if (is_big_endian(stream)) nenkin_swap_bytes(width, numbers, size * count);
    return count;
}

size_t nenkin_fwrite(size_t width, const void *numbers, size_t size, size_t count, FILE *stream) {
    if (!is_big_endian(stream)) return fwrite(numbers, size, count, stream);
    void *swapped = malloc(size * count + 1);
    if (!swapped) return 0;
    nenkin_swap_bytes(width, memcpy(swapped, numbers, size * count), size * count);
    count = fwrite(swapped, size, count, stream);
    free(swapped);
    return count;
}
