#include "string.h"

void *memcpy(void *to, const void *from, size_t count) {
    return memmove(to, from, count);
}

void *memmove(void *to, const void *from, size_t count) {
    char *target = to;
    const char *source = from;
    if (target < source) {
        while (count--)
            *target++ = *source++;
    } else {
        while (count--)
            target[count] = source[count];
    }
    return to;
}

void *memset(void *to, int byte, size_t count) {
    char *target = to;
    while (count--)
        *target++ = byte;
    return to;
}
