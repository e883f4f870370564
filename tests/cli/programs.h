// Programs that several suites run.
#ifndef KLEENE_TESTS_CLI_PROGRAMS_H
#define KLEENE_TESTS_CLI_PROGRAMS_H

#define FACTORIAL "y := 1; while 0 < x do (y := y * x; x := x - 1)"
#define COUNTDOWN "while 0 < x do x := x - 1"
// It does end, so nothing can prove it ⊥; but no jump passes the gcd, and nobody will see it end.
#define ENDS_TOO_LATE "while i < 1000000000000000000 do i := i + gcd(i, 1)"

#endif
