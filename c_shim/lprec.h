/* lp_solve's model record, as far as a plug-in may see it: a table of function pointers. */
#ifndef XLI_LINDO_LPREC_H
#define XLI_LINDO_LPREC_H

#include <stdio.h>

_Static_assert(sizeof(void *) == 8, "the place of 'report' is known for 64-bit systems only");

typedef unsigned char flag;
typedef struct lprec lprec;

/* Each member of the union pads its way to one slot, so unused slots need no description. */
struct lprec {
    union {
#define SLOT(position, result, name, parameters) \
    struct {                                     \
        void *before_##name[position];           \
        result(*name) parameters;                \
    };
#include "lprec_slots.h"
#undef SLOT
    };
};

enum { LEVEL_ERROR = 1 };

/* Show a text of any length through the host's log, or on standard error at the same levels. */
void host_report(lprec *lp, flag to_stderr, int level, const char *text);

#endif
