/* Gives text files the form that they had on DOS and Windows: lines end in CR LF, and Ctrl-Z ends the file. */
#define _GNU_SOURCE
#include "nenkin_internal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SAMPLE = 1 << 16 };
enum { HAS_CR_LF = 1, HAS_END_MARK = 2 };

/* Which marks of DOS a text file has. A binary file has none, and a pipe must not be read twice. */
static int dos_marks(const char *place) {
    char sample[SAMPLE + 1];
    struct stat status;
    FILE *file = stat(place, &status) == 0 && S_ISREG(status.st_mode) ? fopen(place, "rb") : NULL;
    if (!file) return 0;
    size_t size = fread(sample, 1, SAMPLE, file);
    int has_end_mark = fseek(file, -1, SEEK_END) == 0 && getc(file) == END_OF_DOS_TEXT;
    fclose(file);
    sample[size] = '\0';
    for (size_t index = 0; index < size; index++) {
        unsigned char byte = (unsigned char)sample[index];
        if (byte < ' ' && (!byte || !strchr("\t\n\f\r\x1A\x1B", byte))) return 0;
    }
    has_end_mark |= strstr(sample, "\n\x1A") != NULL;
    return (strstr(sample, "\r\n") ? HAS_CR_LF : 0) | (has_end_mark ? HAS_END_MARK : 0);
}

/* The next character of a text, without the CR of a line's end. */
static int next_character(FILE *file) {
    int byte = getc(file);
    if (byte == END_OF_DOS_TEXT) {
        ungetc(byte, file);
        return EOF;
    }
    if (byte != '\r') return byte;
    int following = getc(file);
    if (following == '\n') return following;
    ungetc(following, file);
    return byte;
}

enum { MOST_COPIES = 1024 };
static char *copies[MOST_COPIES];
static unsigned copy_count;

static void remove_copies(void) {
    for (int index = 0; index < MOST_COPIES && copies[index]; index++) remove(copies[index]);
}

/* A temporary file with the same text and none of the marks of DOS, for a reader that we cannot stand before. */
const char *nenkin_text_copy(const char *place) {
    const char *folder = getenv("TMPDIR") ? getenv("TMPDIR") : getenv("TEMP") ? getenv("TEMP") : "/tmp";
    char *name = malloc(LONGEST);
    if (name) snprintf(name, LONGEST, "%s/nenkin-text-XXXXXX", folder);
    FILE *original = fopen(place, "rb"), *copy = name && original ? fdopen(mkstemp(name), "wb") : NULL;
    for (int byte; copy && (byte = next_character(original)) != EOF;) putc(byte, copy);
    if (original) fclose(original);
    if (!copy || fclose(copy)) {
        if (original) nenkin_warn("%s: no temporary copy could be made, so its CR and Ctrl-Z are read as data.", place);
        free(name);
        return place;
    }
    if (!copy_count) atexit(remove_copies);
    char **oldest = &copies[copy_count++ % MOST_COPIES];
    if (*oldest) remove(*oldest);
    free(*oldest);
    return *oldest = name;
}

/* Fortran reads CR LF by itself, but takes a Ctrl-Z for one more line. */
const char *nenkin_fortran_text(const char *path, int is_never_written) {
    const char *place = nenkin_data(path);
    if (!(dos_marks(place) & HAS_END_MARK)) return place;
    if (is_never_written) return nenkin_text_copy(place);
    nenkin_warn("%s ends with Ctrl-Z, the end mark of DOS, which is read here as one more line. Remove it.", place);
    return place;
}

/* Text that is added after a Ctrl-Z could never be read. */
void nenkin_remove_end_mark(const char *place) {
    FILE *file = dos_marks(place) & HAS_END_MARK ? fopen(place, "r+b") : NULL;
    if (!file) return;
    if (fseek(file, -1, SEEK_END) == 0 && getc(file) == END_OF_DOS_TEXT && ftruncate(fileno(file), ftell(file) - 1))
        nenkin_warn("%s: its final Ctrl-Z cannot be removed, and hides the text that is added.", place);
    fclose(file);
}

#ifdef _WIN32
/* The C library of Windows has text mode itself. */
int nenkin_uses_text_mode(const char *place, int only_reads) { return (void)place, (void)only_reads, 0; }
FILE *nenkin_text_stream(FILE *file, const char *mode) { return (void)mode, file; }
#else
int nenkin_uses_text_mode(const char *place, int only_reads) {
    if (nenkin_behaves("text-mode")) return strncmp(place, "/dev/", 5) != 0;
    if (!only_reads || !nenkin_behaves("guess-text") || !dos_marks(place)) return 0;
    nenkin_warn("%s is a text file of Windows, so the program reads it without its CR and Ctrl-Z. To confirm that, "
                "set platform = \"windows\" in port.toml. To keep them, set platform = \"linux\".", place);
    return 1;
}

static ssize_t read_text(void *file, char *text, size_t size) {
    size_t count = 0;
    for (int byte; count < size && (byte = next_character(file)) != EOF;) text[count++] = (char)byte;
    return (ssize_t)count;
}

static ssize_t write_text(void *file, const char *text, size_t size) {
    for (size_t index = 0; index < size; index++)
        if ((text[index] == '\n' && putc('\r', file) == EOF) || putc(text[index], file) == EOF) return 0;
    return (ssize_t)size;
}

static int close_text(void *file) { return fclose(file); }

#ifdef __APPLE__
static int read_some(void *file, char *text, int size) { return (int)read_text(file, text, (size_t)size); }
static int write_some(void *file, const char *text, int size) { return (int)write_text(file, text, (size_t)size); }
static fpos_t seek_text(void *file, fpos_t offset, int origin) {
    return fseeko(file, offset, origin) ? -1 : ftello(file);
}
#define open_text(file, mode) funopen(file, read_some, write_some, seek_text, close_text)
#else
static int seek_text(void *file, off64_t *offset, int origin) {
    return fseeko(file, *offset, origin) || (*offset = ftello(file)) < 0 ? -1 : 0;
}
#define open_text(file, mode) fopencookie(file, mode, (cookie_io_functions_t){read_text, write_text, seek_text, close_text})
#endif

/* The stream has no buffer of its own, so its positions are those of the file, as they were on Windows. */
FILE *nenkin_text_stream(FILE *file, const char *mode) {
    FILE *stream = open_text(file, strchr(mode, '+') ? (*mode == 'a' ? "a+" : "r+") : mode);
    if (stream) setvbuf(stream, NULL, _IONBF, 0);
    return stream ? stream : file;
}
#endif
