// The few names of glibc that its builds of libstdc++ and OpenSSL need, so that .NET's musl build can use those.
// Alpine has builds of its own. Neither PerfCI nor its SQLite calls any of these.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *__memcpy_chk(void *to, const void *from, size_t count, size_t room) { return memcpy(to, from, count); }
void *__memset_chk(void *to, int value, size_t count, size_t room) { return memset(to, value, count); }
char *__strcat_chk(char *to, const char *from, size_t room) { return strcat(to, from); }
char *__strdup(const char *text) { return strdup(text); }
size_t __fread_chk(void *to, size_t room, size_t size, size_t count, FILE *file) { return fread(to, size, count, file); }

// Wanted by name, and never needed for what is tried.
unsigned __cpu_model[4];
void __cpu_indicator_init(void) {}
#define UNUSED(name) void name(void) { fputs(#name " was called\n", stderr); abort(); }
UNUSED(__strftime_l) UNUSED(__fprintf_chk) UNUSED(__vfprintf_chk) UNUSED(__syslog_chk) UNUSED(__fdelt_chk)
UNUSED(__poll_chk) UNUSED(getcontext) UNUSED(makecontext) UNUSED(setcontext)
