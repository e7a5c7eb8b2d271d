/* Moves absolute paths under the work folder. The caller sets:
 *   NENKIN_PORT_WORKDIR   the work folder; without it, paths stay as they are
 *   NENKIN_PORT_ROOTS     lines that alternate between a root and its place, longest root first
 *   NENKIN_PORT_ENCODING  the encoding of the program's own file names
 *   NENKIN_PORT_ABSENT    a file that gets the name of the last file that could not be read
 */
#include "nenkin_internal.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef _WIN32
#include <windows.h>
#define make_folder(path) mkdir(path)
#else
#include <iconv.h>
#define make_folder(path) mkdir(path, 0777)
#endif

enum { RESULTS_KEPT = 8 };

static char *next_result(void) {
    static char results[RESULTS_KEPT][LONGEST];
    static unsigned count;
    return results[count++ % RESULTS_KEPT];
}

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

#ifdef _WIN32
/* Spell a name as the system does, with forward slashes. */
static void respell(const char *path, char *name) {
    static wchar_t wide[LONGEST];
    const char *encoding = setting("NENKIN_PORT_ENCODING");
    UINT page = !strcmp(encoding, "euc-jp") ? 20932 : !strcmp(encoding, "cp932") ? 932 : CP_ACP;
    int is_argument = strstr(GetCommandLineA(), path) != NULL;
    if (is_argument || (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, LONGEST) &&
                        !MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, path, -1, wide, LONGEST)))
        MultiByteToWideChar(CP_ACP, 0, path, -1, wide, LONGEST);
    for (wchar_t *at = wide; *at; at++)
        if (*at == L'\\') *at = L'/';
    WideCharToMultiByte(CP_ACP, 0, wide, -1, name, LONGEST, NULL, NULL);
}
#else
static int convert(const char *encoding, const char *path, char *name) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1) return 0;
    char *unread = (char *)path;
    size_t unread_size = strlen(path) + 1, room = LONGEST;
    size_t outcome = iconv(converter, &unread, &unread_size, &name, &room);
    iconv_close(converter);
    return outcome != (size_t)-1;
}

/* Spell a name as the system does, with forward slashes. */
static void respell(const char *path, char *name) {
    const char *encoding = setting("NENKIN_PORT_ENCODING");
    int is_cp932 = !strcmp(encoding, "cp932");
    /* A file whose name is still in the old encoding keeps it. */
    int is_spelt = convert("UTF-8", path, name) ||
                   (access(path + (*path == '/'), F_OK) != 0 &&
                    ((!is_cp932 && convert("EUC-JP-MS", path, name)) || convert("CP932", path, name)));
    if (!is_spelt) {
        snprintf(name, LONGEST, "%s", path);
        return;
    }
    for (char *at = name; *at; at++)
        if (*at == '\\') *at = '/';
}
#endif

static int has_drive(const char *name) {
    return isalpha((unsigned char)name[0]) && name[1] == ':' && name[2] == '/';
}

static int starts_with_folder(const char *name, const char *folder, size_t size) {
    int differs = nenkin_behaves("any-case") ? strncasecmp(name, folder, size) : strncmp(name, folder, size);
    return !differs && (name[size] == '/' || name[size] == '\0');
}

/* Write the place of a name that lies under one of the roots. */
static int apply_root(const char *name, char *place) {
    const char *root = setting("NENKIN_PORT_ROOTS");
    while (*root) {
        size_t root_size = strcspn(root, "\n");
        const char *target = root + root_size + 1;
        size_t target_size = strcspn(target, "\n");
        if (starts_with_folder(name, root, root_size))
            return snprintf(place, LONGEST, "%.*s%s", (int)target_size, target, name + root_size);
        root = target + target_size + 1;
    }
    return 0;
}

/* A relative path needs no work folder's name, which the code page of Windows may be unable to spell. */
static char *from_here(char *place) {
    static char here[LONGEST];
    const char *workdir = setting("NENKIN_PORT_WORKDIR");
    if (*place == '/' || has_drive(place) || (getcwd(here, LONGEST) && !strcmp(here, workdir))) return place;
    char *whole = next_result();
    snprintf(whole, LONGEST, "%s/%s", workdir, place);
    return whole;
}

static int moves_paths(void) { return *setting("NENKIN_PORT_WORKDIR") != '\0'; }

static char *moved_name(char *name) {
    if (*name != '/' && !has_drive(name)) return name;
    char *place = next_result();
    if (!apply_root(name, place)) snprintf(place, LONGEST, ".%s", name + 2 * has_drive(name));
    return from_here(place);
}

static const char *locate(const char *path, enum purpose purpose) {
    int cause = errno;
    nenkin_deliver_late_writes();
    if (path && moves_paths()) {
        char *place = next_result();
        respell(path, place);
        if (!nenkin_translate_name(place, purpose)) nenkin_match_case(place = moved_name(place), purpose);
        path = place;
    }
    errno = cause;
    return path;
}

const char *nenkin_input(const char *path) { return locate(path, TO_LOOK_UP); }

/* Many programs fail on a missing file without naming it, or crash. */
static void note_if_unreadable(const char *place) {
    int cause = errno;
    const char *note_path = setting("NENKIN_PORT_ABSENT");
    FILE *note = place && *note_path && access(place, R_OK) != 0 ? fopen(note_path, "wb") : NULL;
    if (note) {
        fputs(place, note);
        fclose(note);
    }
    errno = cause;
}

const char *nenkin_data(const char *path) {
    const char *place = locate(path, TO_READ);
    note_if_unreadable(place);
    return place;
}

const char *nenkin_output(const char *path) {
    const char *place = locate(path, TO_WRITE);
    if (!place || !*place || !moves_paths()) return place;
    int cause = errno;
    char *folder = strcpy(next_result(), place);
    for (char *slash = strchr(folder + 1, '/'); slash && slash[1]; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        make_folder(folder);
        *slash = '/';
    }
    errno = cause;
    return place;
}

int nenkin_mkdir(const char *path, ...) { return make_folder(nenkin_output(path)); }

const char *nenkin_folder(const char *path) {
    nenkin_mkdir(path);
    return nenkin_input(path);
}

static int is_tool(const char *name) {
    struct stat file;
    return stat(name, &file) == 0 && S_ISREG(file.st_mode) && access(name, X_OK) == 0 && strstr(name, "/bin/");
}

/* A word of a command may as well be a system's tool, a switch or a pattern. */
static int is_own_path(const char *word) {
    static char name[LONGEST], place[LONGEST];
    respell(word, name);
    if (*name != '/' && !has_drive(name)) return 0;
    if (apply_root(name, place)) return !is_tool(name) || access(from_here(place), F_OK) == 0;
    const char *top = name + 2 * has_drive(name) + 1;
    snprintf(place, LONGEST, "%.*s", (int)strcspn(top, "/"), top);
    return *place && access(name, X_OK) != 0 && access(from_here(place), F_OK) == 0;
}

const char *nenkin_command(const char *command) {
    static char moved[LONGEST], word[LONGEST];
    nenkin_deliver_late_writes();
    if (command && nenkin_run_dos_command(command)) return "exit 0";
    if (!command || !moves_paths()) return command;
    size_t used = 0;
    char quote = '\0';
    int redirects = 0;
    moved[0] = '\0';
    for (const char *at = command; *at && used < LONGEST;) {
        size_t size = strcspn(at, " \t\n\"'<>|;&()=");
        if (size == 0) {
            if (*at == '"' || *at == '\'') quote = !quote ? *at : quote == *at ? '\0' : quote;
            redirects = *at == '>' || (redirects && strchr(" \"'", *at));
        }
        snprintf(word, LONGEST, "%.*s", size ? (int)size : 1, at);
        at += size ? size : 1;
        const char *text = !size || !is_own_path(word) ? word : redirects ? nenkin_output(word) : nenkin_input(word);
#ifdef _WIN32
        /* The command interpreter takes a slash for a switch. A moved path lies in our own buffer. */
        for (char *slash; text != word && (slash = strchr(text, '/'));) *slash = '\\';
#endif
        int needs_quotes = text != word && !quote && strpbrk(text, " ()&;'");
        used += (size_t)snprintf(moved + used, LONGEST - used, needs_quotes ? "\"%s\"" : "%s", text);
        if (size) redirects = 0;
    }
    return used < LONGEST ? moved : command;
}
