/* python.exe, which holds nothing but this call into the interpreter's DLL. */
#include <Python.h>

int wmain(int count, wchar_t **arguments) { return Py_Main(count, arguments); }
