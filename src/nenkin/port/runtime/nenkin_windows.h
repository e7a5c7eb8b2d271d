/* Stands in for <windows.h> with the types that a console program uses, at their sizes on Windows. */
#ifndef NENKIN_WINDOWS_H
#define NENKIN_WINDOWS_H

#include <ctype.h>
#include <nenkin_vendor.h>

typedef char CHAR, *LPSTR, *LPTSTR;
typedef const char *LPCSTR, *LPCTSTR;
typedef unsigned char BYTE, UCHAR;
typedef short SHORT;
typedef unsigned short WORD, USHORT;
typedef int BOOL, INT, LONG;
typedef unsigned UINT, DWORD, ULONG;
typedef long long LONGLONG;
typedef float FLOAT;
typedef void VOID, *LPVOID;

#define FALSE 0
#define TRUE 1
#define MAX_PATH 260
#define WINAPI

#endif
