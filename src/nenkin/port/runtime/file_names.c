/* Reads file names as DOS, Windows and VMS did: in any letter case, and with their drives and devices. */
#include "nenkin_internal.h"

#include <ctype.h>
#include <dirent.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* Whether a name, with or without a final colon, is in a list such as " CON USER ". */
static int is_among(const char *name, const char *list) {
    char word[16];
    size_t size = strlen(name);
    if (size && name[size - 1] == ':') size--;
    if (!size || size > sizeof word - 3) return 0;
    snprintf(word, sizeof word, " %.*s ", (int)size, name);
    for (char *at = word; *at; at++) *at = (char)toupper((unsigned char)*at);
    return strstr(list, word) != NULL;
}

/* DISK:[TABLES.OLD]QX.DAT;3 becomes TABLES/OLD/QX.DAT. */
static void translate_vms_name(char *name) {
    char *version = strrchr(name, ';'), *opening = strchr(name, '['), *closing = strchr(name, ']');
    if (version && !version[1 + strspn(version + 1, "0123456789")]) *version = '\0';
    if (opening && closing > opening && (opening == name || opening[-1] == ':')) {
        char *folders = opening + 1 + (opening[1] == '.');
        for (char *at = folders; at <= closing; at++)
            if (*at == '.' || at == closing) *at = '/';
        if (folders == closing) folders++;
        memmove(name, folders, strlen(folders) + 1);
    }
}

/* Returns whether the name is now that of a device, which must not be moved. */
int nenkin_translate_name(char *name, enum purpose purpose) {
    int is_dos = nenkin_behaves("dos-names"), is_vms = nenkin_behaves("vms-names");
    const char *device = NULL;
    if ((is_dos && is_among(name, " CON USER ")) || (is_vms && is_among(name, " TT SYS$INPUT SYS$OUTPUT ")))
        device = purpose == TO_WRITE ? SCREEN : KEYBOARD;
    else if ((is_dos && is_among(name, " NUL ")) || (is_vms && is_among(name, " NL NLA0 ")))
        device = NULL_DEVICE;
    else if (is_dos && is_among(name, " PRN LPT1 LPT2 ")) {
        strcpy(name, "printer.txt");
        nenkin_warn("what the program sends to the printer goes to printer.txt in the work folder.");
    } else if (is_dos && isalpha((unsigned char)name[0]) && name[1] == ':' && name[2] != '/')
        memmove(name, name + 2, strlen(name + 2) + 1);
    else if (is_vms && access(name, F_OK) != 0)
        translate_vms_name(name);
    if (device) strcpy(name, device);
    return device != NULL;
}

/* Give the last part of a path the letter case of an entry in its folder. Returns how many entries match. */
static int match_entry(char *path, char *part) {
    char first = *part;
    *part = '\0';
    DIR *folder = opendir(part == path ? "." : path);
    *part = first;
    int count = 0;
    for (struct dirent *entry; folder && (entry = readdir(folder));)
        if (!strcasecmp(entry->d_name, part) && (!count++ || strcmp(entry->d_name, part) < 0))
            strcpy(part, entry->d_name);
    if (folder) closedir(folder);
    return count;
}

/* Respell each part that does not exist as it is spelt. Returns whether the whole path then exists. */
static int match_parts(char *path) {
    for (char *part = path + (*path == '/');;) {
        char *slash = strchr(part, '/');
        if (slash) *slash = '\0';
        int count = access(path, F_OK) == 0 ? 1 : match_entry(path, part);
        if (count > 1)
            nenkin_warn("%s: other names differ from this one only in letter case, so the program may get the "
                        "wrong file. Keep only one of them.", path);
        if (slash) *slash = '/';
        if (!slash || !count) return count > 0;
        part = slash + 1;
    }
}

/* Where the old platform is in doubt, only reading takes the other case, so that no file is destroyed. */
void nenkin_match_case(char *place, enum purpose purpose) {
    static char matched[LONGEST];
    int is_sure = nenkin_behaves("any-case");
    if (!(is_sure || nenkin_behaves("guess-case")) || !*place || access(place, F_OK) == 0) return;
    int exists = match_parts(strcpy(matched, place));
    if (!exists && purpose != TO_WRITE && nenkin_behaves("vms-names") && strlen(place) < LONGEST - 5)
        exists = match_parts(strcat(strcpy(matched, place), ".DAT")); /* VMS implied the suffix. */
    if (!is_sure && exists)
        nenkin_warn(purpose == TO_READ
                        ? "%s does not exist, so the program reads %s. If that is right, rename the file, or set "
                          "platform = \"windows\" in port.toml."
                        : "%s does not exist, but %s does. If the program means that file, rename it, or set "
                          "platform = \"windows\" in port.toml.",
                    place, matched);
    if (is_sure || (exists && purpose == TO_READ)) strcpy(place, matched);
}
