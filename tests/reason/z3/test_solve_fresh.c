// Model-written loops in the manner of courses' exercises, each with its option if it has one. They
// were written after the method had been tuned on others, and 44 were solved at the first try.
#include "reason/z3/solve_answers.h"
#include "support/check.h"

enum { SOLVED_AT_FIRST_TRY = 44 };

static const char *const LOOPS[][2] = {
    {"while 1 <= x do (x := x - 1; y := y + 3)"},
    {"while not (i = 10) do (i := i + 2; t := t + i)"},
    {"while lo < hi do (lo := lo + 1; hi := hi - 2; k := k + 1)"},
    {"while x > 0 and x != y do x := x - 4"},
    {"while x < 0 or x > 20 do x := x - 7"},
    {"n := 0; while 3 * n + 1 < m do n := n + 1"},
    {"while x >= 0 do (x := x - y; y := y + 0; z := z + 2 * y)"},
    {"acc := 0; k := 1; while k <= n do (acc := acc + k * (k + 1); k := k + 1)"},
    {"t := 0; while m > 0 do (m := m - 1; t := t + m * m * m * m)"},
    {"sq := 0; odd := 1; i := 0; while i != n do (sq := sq + odd; odd := odd + 2; i := i + 1)"},
    {"c := 0; d := 1; e := 6; while n > 0 do (c := c + d; d := d + e; e := e + 6; n := n - 1)"},
    {"z := 1; while not (y = 0) do (z := z * x; y := y - 1)"},
    {"res := 1; k := 2; while k < n + 1 do (res := k * res; k := k + 1)"},
    {"p := 1; i := 1; while i <= n do (p := p * (2 * i - 1); i := i + 1)"},
    {"moves := 0; while discs > 0 do (moves := 2 * moves + 1; discs := discs - 1)"},
    {"s := 0; t := 1; i := 0; while i <= n do (s := s + t; t := 0 - 2 * t; i := i + 1)"},
    {"h := 0; i := 0; while i < n do (h := h * x + 1; i := i + 1)"},
    {"prev := 1; cur := 1; k := 1; while k < n do (nxt := prev + cur; prev := cur; cur := nxt; k "
     ":= k + 1)"},
    {"a := 1; b := 1; while n > 0 do (a, b := a + 2 * b, a + b; n := n - 1)"},
    {"r := a; q := 0; while not (r < b) do (q := q + 1; r := r - b)"},
    {"while x < 0 do (x := x + m; k := k - 1); while x >= m do (x := x - m; k := k + 1)"},
    {"q := 0; while (q + 1) * d <= n do q := q + 1"},
    {"while k != 0 do (x := x - y; y := x + y; x := y - x; k := k - 1)"},
    {"sign := 1; while x < 0 do (x := x + 1; sign := 0 - sign)"},
    {"len := 1; while n >= 10 do (n := n / 10; len := len + 1)"},
    {"size := 1; while size <= n do size := size + size"},
    {"while x >= 3 do (x := x / 3; y := y * 3; z := z + y)"},
    {"rev := 0; while n > 0 do (rev := rev * 10 + n % 10; n := n / 10)"},
    {"y := 0; while y * y + 2 * y + 1 <= x do y := y + 1"},
    {"k := 0; t := 0; while t + k + 1 <= n do (k := k + 1; t := t + k)"},
    {"x := n; y := 1; while x > y do (x := (x + y) / 2; y := n / x)"},
    {"while not (p = q) do if p < q then q := q - p else p := p - q; g := p"},
    {"while n > 0 do (r := m % n; m := n; n := r)", "--numbers=nat"},
    {"x := a; y := b; while x != y do if x < y then x := x + a else y := y + b"},
    {"while k > 0 do (if mode = 1 then v := v * 2 else if mode = 2 then v := v + k else skip; k := "
     "k - 1)"},
    {"i := 0; while i < n do (if 2 * i < n then up := up + 1 else down := down + i; i := i + 1)"},
    {"ev := 0; od := 0; while x > 0 do (if x % 2 = 0 then ev := ev + 1 else od := od + 1; x := x - "
     "1)"},
    {"while t > 0 do (if turn = 1 then (a := a + t; turn := 2) else (b := b + 1; turn := 1); t := "
     "t - 1)"},
    {"while a < b do (r := 60 / (b - a - 2); a := a + 1)"},
    {"while k >= 0 do (p := p * 2; z := 1 / k; k := k - 2)"},
    {"repeat (c := c + 1; x := x - 3) until x < 0"},
    {"repeat { y = y * 2; x = x - 1 } until x <= 0 || y == 0", "--lang=lis"},
    {"i = 0; while i++ < n { s = s + (i > 3 ? 2 : 1) }", "--lang=lis"},
    {"s := 0; for i := 1 to n do for j := 1 to m do s := s + i + j", "--to=inclusive"},
    {"c := 0; i := n; while i > 0 do (j := 1; while j <= i do (c := c + j; j := j + 1); i := i - "
     "1)"},
    {"p := 1; while e > 0 do (m := 0; LOOP b DO m := m + p END; p := m; e := e - 1)",
     "--numbers=nat"},
    {"i := 0; while true do (i := i + 1; if i * 5 > n then break; if i % 2 = 1 then continue; s := "
     "s + 1)"},
    {"while x > 0 do (x := x - 1; y := y + 2); while y != 0 do (y := y - 4; z := z + 1)"},
    {"s := 0; d := 1; while d < n do (if n % d = 0 then s := s + d else skip; d := d + 1)"},
    {"while x != 0 do (x := x / 2; bits := bits + x % 2)", "--div=trunc"},
};

TEST(as_many_are_solved_as_at_the_first_try) {
    Random random = {15};
    size_t solved = 0;
    for (size_t i = 0; i < COUNT_OF(LOOPS); i++) {
        const char *verdict = solve_and_compare(&random, LOOPS[i][0], LOOPS[i][1]);
        print_message("%-8s %s\n", verdict, LOOPS[i][0]);
        solved += strcmp(verdict, "solved") == 0;
    }
    assert_true(solved >= SOLVED_AT_FIRST_TRY);
}
