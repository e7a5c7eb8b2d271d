/* What a ported program calls in place of the C library. */
#ifndef NENKIN_PORT_H
#define NENKIN_PORT_H

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where a path lies in this run. The result lasts for the next few calls. */
const char *nenkin_input(const char *path);
/* The same, and the folders above it are made. */
const char *nenkin_output(const char *path);
/* The same, and the folder itself is made. */
const char *nenkin_folder(const char *path);
/* A shell command with its paths moved. */
const char *nenkin_command(const char *command);

FILE *nenkin_fopen(const char *path, const char *mode);
FILE *nenkin_freopen(const char *path, const char *mode, FILE *stream);
FILE *nenkin_fdopen(int descriptor, const char *mode);
FILE *nenkin_tmpfile(void);
int nenkin_fclose(FILE *stream);
/* Append to their files what was written to closed streams. This happens before any use of a path, and at exit. */
void nenkin_deliver_late_writes(void);
int nenkin_mkdir(const char *path, ...);

#ifdef __cplusplus
}
#endif

#endif
