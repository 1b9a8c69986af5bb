#include <string.h>

#include "lprec.h"

/* A log function gets 512 bytes a call, the terminator included. */
enum { LONGEST_PIECE = 500 };

void host_report(lprec *lp, int level, const char *text)
{
    while (*text) {
        size_t length = strnlen(text, LONGEST_PIECE);
        /* Keep a UTF-8 character in one piece: the log function may decode each piece alone. */
        for (int back = 0; back < 3 && length > 1 && (text[length] & 0xC0) == 0x80; back++)
            length--;
        lp->report(lp, level, "%.*s", (int)length, text);
        text += length;
    }
}
