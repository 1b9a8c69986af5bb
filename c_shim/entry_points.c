/* The four functions that lp_solve looks for in an XLI. */
#define _GNU_SOURCE
#include <errno.h>
#include <string.h>

#include "load_bridge.h"

enum { XLI_VERSION = 12 };

static bool is_command(void)
{
    return strcmp(program_invocation_short_name, "lp_solve") == 0;
}

static flag run(xli_request request)
{
    /* What the host has printed must come out before our text. Not fflush(NULL), which would wait
     * for a thread that is reading standard input. */
    fflush(stdout);
    fflush(stderr);

    /* `report` prints to the model's output stream, by default standard output, where an error
     * would vanish into a redirected result. The stream cannot be asked for, so it is changed only
     * where nobody can have chosen one: on the new model that a read fills, and in the command. */
    bool to_stderr = request.job == READ_MODEL || request.in_command;
    if (to_stderr)
        request.lp->set_outputstream(request.lp, stderr);
    char problem[PROBLEM_SIZE] = "";
    const xli_bridge *bridge = load_bridge(problem);
    bool done = bridge && bridge->run(&request, library_folder(), problem);
    if (*problem) {
        char message[PROBLEM_SIZE + 64];
        snprintf(message, sizeof message, "xli_LINDO: error: cannot start Python: %s\n", problem);
        host_report(request.lp, LEVEL_ERROR, message);
    }
    if (to_stderr)
        request.lp->set_outputstream(request.lp, stdout);
    return done;
}

/* Refusals go to standard error: in a host that we refuse, `report` may be anywhere. */
EXPORTED flag xli_compatible(lprec *lp, int xli_version, int lp_version, int size_of_real)
{
    int major, minor, release, build;
    (void)lp_version; /* the major version alone, which is too coarse */

    if (xli_version != XLI_VERSION || size_of_real != sizeof(double)) {
        fprintf(stderr,
                "xli_LINDO: error: this lp_solve has XLI version %d and %d-byte numbers, but the "
                "plug-in needs XLI version %d and 8-byte numbers; use a standard build of "
                "lp_solve 5.5.2.5 or a later 5.5\n",
                xli_version, size_of_real, XLI_VERSION);
        return false;
    }
    if (!lp)
        return false;
    /* Older releases share the XLI version but not the table. This one slot never moved. */
    lp->lp_solve_version(&major, &minor, &release, &build);
    if (major != 5 || minor != 5 || release < 2 || (release == 2 && build < 5)) {
        fprintf(stderr,
                "xli_LINDO: error: lp_solve %d.%d.%d.%d is not supported; use lp_solve 5.5.2.5 or "
                "a later 5.5\n",
                major, minor, release, build);
        return false;
    }
    return true;
}

EXPORTED char *xli_name(void)
{
    return "xli_LINDO " PACKAGE_VERSION;
}

EXPORTED flag xli_readmodel(lprec *lp, char *model, char *data, char *options, int verbose)
{
    (void)verbose; /* the host has set it on `lp`, where `report` honours it */
    return run((xli_request){READ_MODEL, lp, model, data, options, is_command()});
}

EXPORTED flag xli_writemodel(lprec *lp, char *filename, char *options, flag results)
{
    xli_job job = results ? WRITE_REPORT : WRITE_MODEL;
    return run((xli_request){job, lp, filename, NULL, options, is_command()});
}
