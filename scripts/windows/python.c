/* python.exe, which holds little but a call into the interpreter's DLL. */
#include <Python.h>

int wmain(int count, wchar_t **arguments) {
    /* Windows starts every thread with 53-bit x87 arithmetic. MinGW's start-up code widens it for this one
     * alone, as python.org's does not, and the last bit of exp would then depend on the thread. */
    const unsigned short as_windows_starts = 0x27F;
    __asm__("fldcw %0" : : "m"(as_windows_starts));
    return Py_Main(count, arguments);
}
