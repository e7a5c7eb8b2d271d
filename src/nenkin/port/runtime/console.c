/* Reads the keyboard as DOS and Windows did, from a terminal or from input that stands for one. */
#include "nenkin_internal.h"
#include "nenkin_vendor.h"

#include <ctype.h>
#include <strings.h>

#ifdef _WIN32
#include <conio.h>
/* UCRT has this for C++'s file streams, but mingw-w64's headers lack it. */
int _get_stream_buffer_pointers(FILE *stream, char ***base, char ***position, int **count);
#else
#include <poll.h>
#include <termios.h>
#endif

enum { MOST_KEYS_AFTER_THE_END = 1000 };

/* The last character that was read through stdin, or a line's end if there is none. */
static int last_read(void) {
    const char *first = NULL, *next = NULL;
#if defined __GLIBC__
    first = stdin->_IO_read_base, next = stdin->_IO_read_ptr;
#elif defined __APPLE__
    first = (const char *)stdin->_bf._base, next = (const char *)stdin->_p;
#elif defined _UCRT
    char **base, **position;
    int *count;
    _get_stream_buffer_pointers(stdin, &base, &position, &count);
    first = *base, next = *position;
#elif defined _WIN32
    first = stdin->_base, next = stdin->_ptr;
#endif
    return next > first ? next[-1] : '\n';
}

/* Only the line that has been typed is thrown away. At a console, the lines after it did not exist yet. */
int nenkin_discard_line(void) {
    for (int character = last_read(); character != '\n' && character != EOF;) character = getchar();
    return 0;
}

char *nenkin_gets(char *line) {
    size_t size = 0;
    int character;
    while ((character = getchar()) != EOF && character != '\n') line[size++] = (char)character;
    line[size] = '\0';
    return size || character != EOF ? line : NULL;
}

#ifdef _WIN32
static int key_from_terminal(int waits) { return waits ? _getch() : _kbhit(); }
#else
/* The next key without waiting for Enter, or else whether one has been pressed. */
static int key_from_terminal(int waits) {
    struct termios usual, raw;
    struct pollfd keyboard = {STDIN_FILENO, POLLIN, 0};
    unsigned char key = '\n';
    tcgetattr(STDIN_FILENO, &usual);
    raw = usual;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VMIN] = 1;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    int answer = !waits ? poll(&keyboard, 1, 0) > 0 : read(STDIN_FILENO, &key, 1) == 1 ? key : EOF;
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    return answer;
}
#endif

/* On DOS a key came from the keyboard, and never from the Enter that scanf had left unread. */
static int key_from_input(void) {
    static int last_key = '\n';
    int follows_scanf = last_read() != '\n' && last_read() != last_key, key = getchar();
    return last_key = follows_scanf && key == '\n' ? getchar() : key;
}

/* Once the input has ended every key is Enter, so that "press any key" does not stop a run. */
int nenkin_getch(void) {
    static int keys_after_the_end;
    fflush(stdout);
    int key = isatty(STDIN_FILENO) ? key_from_terminal(1) : key_from_input();
    if (key == EOF && ++keys_after_the_end > MOST_KEYS_AFTER_THE_END) {
        fputs("The program waits for a key, but its input has ended.\n", stderr);
        exit(EXIT_FAILURE);
    }
    return key == EOF || key == '\n' ? '\r' : key;
}

int nenkin_getche(void) { return putchar(nenkin_getch()); }

int nenkin_kbhit(void) { return isatty(STDIN_FILENO) && key_from_terminal(0); }

int nenkin_awaited_kbhit(void) { return !isatty(STDIN_FILENO) || key_from_terminal(0); }

static int is_command(const char *command, const char *name) {
    return !strncasecmp(command, name, strlen(name)) && !isalnum((unsigned char)command[strlen(name)]);
}

/* Returns whether the command is PAUSE or CLS, and has been carried out. */
int nenkin_run_dos_command(const char *command) {
    if (!nenkin_behaves("dos-names")) return 0;
    if (!is_command(command, "pause")) return is_command(command, "cls");
    if (isatty(STDIN_FILENO)) fputs("Press any key to continue.\n", stderr);
    /* Reading ahead would take input away from Fortran, and a program that reads only numbers passes over Enter. */
    if (isatty(STDIN_FILENO) || nenkin_behaves("text-input")) nenkin_getch();
    return 1;
}
