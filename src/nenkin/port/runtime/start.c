/* Runs the program's own main, which gfortran also writes for a Fortran program, on a stack of any size. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
extern char **environ;
#endif

int main(int count, char **arguments, char **environment);

static int argument_count;
static char **argument_list;

#ifdef _WIN32
static DWORD WINAPI run(void *unused) {
#else
static void *run(void *unused) {
#endif
    (void)unused;
    /* Only exit flushes Fortran's units and runs C++'s destructors. */
    exit(main(argument_count, argument_list, environ));
}

/* Each argument ends with a zero byte. This returns only if the stack cannot be had. */
void nenkin_start(char *arguments, int size, int stack_megabytes) {
    size_t stack = (size_t)stack_megabytes << 20;
    argument_list = calloc((size_t)size + 1, sizeof *argument_list);
    if (!argument_list) return;
    for (char *at = arguments; at < arguments + size; at += strlen(at) + 1) argument_list[argument_count++] = at;
    /* Python may have taken the input's buffer away, from which console.c learns what was read last. */
    static char typed[1 << 16];
    setvbuf(stdin, typed, _IOFBF, sizeof typed);
    /* What was printed before a crash must not be lost in a buffer. */
#ifdef _WIN32
    setvbuf(stdout, NULL, _IONBF, 0);
    HANDLE thread = CreateThread(NULL, stack, run, NULL, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (thread) WaitForSingleObject(thread, INFINITE);
#else
    static char line[BUFSIZ];
    setvbuf(stdout, line, _IOLBF, sizeof line);
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (!pthread_attr_setstacksize(&attributes, stack) && !pthread_create(&thread, &attributes, run, NULL))
        pthread_join(thread, NULL);
#endif
}
