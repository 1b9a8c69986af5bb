"""The shim's description of lp_solve, against lp_solve's own header."""

from support import LIBRARY, ROOT, needs, run, saved

CHECK = """
#include <stddef.h>
#include "lp_lib.h"
typedef MYBOOL flag;
#define SLOT(position, result, name, parameters) \\
    _Static_assert(offsetof(lprec, name) == position * sizeof(void *), "place of " #name); \\
    _Static_assert(__builtin_types_compatible_p(__typeof__(((lprec *)0)->name), \\
                                                result(*) parameters), "type of " #name);
#include "lprec_slots.h"
_Static_assert(sizeof(MYBOOL) == 1 && sizeof(REAL) == 8 && XLIVERSION == 12, "sizes");
_Static_assert(LE == 1 && GE == 2 && EQ == 3 && CRITICAL == 1 && IMPORTANT == 3, "constants");
_Static_assert(NOTRUN == -1 && PRESOLVED == 9 && PRESOLVE_LASTMASKMODE == (1 << 19) - 1, "more");
"""

pytestmark = needs("C compiler")


def compiled(source):
    includes = ["-I/usr/include/lpsolve", f"-I{ROOT}/c_shim"]
    return run("cc", "-fsyntax-only", *includes, saved(source, "check.c"))


def test_each_slot_has_its_place_and_type():
    assert compiled(CHECK).stderr == ""


def test_a_wrong_slot_would_be_noticed():
    complaints = compiled(CHECK + "SLOT(127, int, lp_solve_version, (void))").stderr
    assert "place of lp_solve_version" in complaints and "type of lp_solve_version" in complaints


def test_library_exports_the_four_entry_points_and_needs_neither_lp_solve_nor_python():
    exported = run("nm", "-D", "--defined-only", "--format=just-symbols", LIBRARY).stdout.split()
    assert exported == ["xli_compatible", "xli_name", "xli_readmodel", "xli_writemodel"]
    needs = run("readelf", "--dynamic", LIBRARY).stdout
    assert "libc.so" in needs and "lpsolve" not in needs and "python" not in needs
