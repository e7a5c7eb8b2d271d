/* Tells which behaviours of its old platform the program gets. The caller lists them in
 * NENKIN_PORT_BEHAVIOURS, each between spaces. platforms.py says what they mean. */
#include "nenkin_internal.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WARNINGS = 20, LONGEST_WARNING = 1024 };

int nenkin_behaves(const char *behaviour) {
    const char *listed = getenv("NENKIN_PORT_BEHAVIOURS");
    char word[40];
    snprintf(word, sizeof word, " %s ", behaviour);
    return listed && strstr(listed, word);
}

/* Each warning is shown once, however often the program opens the file. */
void nenkin_warn(const char *format, ...) {
    static char shown[MOST_WARNINGS][LONGEST_WARNING];
    static int count;
    if (count == MOST_WARNINGS) return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(shown[count], LONGEST_WARNING, format, arguments);
    va_end(arguments);
    for (int index = 0; index < count; index++)
        if (!strcmp(shown[index], shown[count])) return;
    fprintf(stderr, "Warning from nenkin: %s\n", shown[count++]);
    if (count == MOST_WARNINGS) fputs("Warning from nenkin: further warnings are not shown.\n", stderr);
}
