/* Declares what a ported program calls in place of the C library. */
#ifndef NENKIN_PORT_H
#define NENKIN_PORT_H

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where a path lies in this run. The result lasts for the next few calls. */
const char *nenkin_input(const char *path);
/* The same for a file that is about to be read. Its name may have another letter case. */
const char *nenkin_data(const char *path);
/* The same for a file that is about to be written. The folders above it are made. */
const char *nenkin_output(const char *path);
/* The same, and the folder itself is made. */
const char *nenkin_folder(const char *path);
/* A shell command with its paths moved. */
const char *nenkin_command(const char *command);
int nenkin_mkdir(const char *path, ...);

FILE *nenkin_fopen(const char *path, const char *mode);
FILE *nenkin_freopen(const char *path, const char *mode, FILE *stream);
FILE *nenkin_fdopen(int descriptor, const char *mode);
FILE *nenkin_tmpfile(void);
int nenkin_fclose(FILE *stream);
int nenkin_fcloseall(void);
int nenkin_fileno(FILE *stream);
int nenkin_fflush(FILE *stream);

/* These read and write numbers of `width` bytes in the byte order of the stream's file. */
size_t nenkin_fread(size_t width, void *numbers, size_t size, size_t count, FILE *stream);
size_t nenkin_fwrite(size_t width, const void *numbers, size_t size, size_t count, FILE *stream);

/* Whether a file that is opened as text has its line ends translated, as on DOS and Windows. */
int nenkin_uses_text_mode(const char *place, int only_reads);
/* Warn if a file that is read as binary holds numbers in the other byte order. */
void nenkin_check_byte_order(const char *place);

#ifdef __cplusplus
}
#endif

#endif
