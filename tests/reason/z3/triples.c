#include "reason/z3/triples.h"

const KnownTriple classroom_triples[] = {
    {"valid", "{x >= 0 and y > 0} q := 0; r := x; while r >= y do (r := r - y; q := q + 1) {x = q "
              "* y + r and 0 <= r and r < y}"},
    {"valid", "{x >= 0 and y > 0} q := 0; r := x; while r >= y do (r := r - y; q := q + 1) {q = x "
              "/ y and r = x % y}"},
    {"valid", "{x = a and a >= 0} z := 0; while x != 0 do (z := z + y; x := x - 1) {z = a * y}"},
    {"valid", "{x = a and y = b and b >= 0} z := 0; while y > 0 do (if y % 2 = 1 then z := z + x; "
              "x := 2 * x; y := y / 2) {z = a * b}"},
    {"valid", "{x = n and n >= 0} y := 1; while x != 0 do (y := y * x; x := x - 1) {y = n!}"},
    {"valid", "{n >= 0} y := 1; i := 0; while i < n do (i := i + 1; y := y * i) {y = n!}"},
    {"valid", "{n >= 0} y := 1; for i := 1 upto n do y := y * i; {y = n!}"},
    {"valid", "{n >= 0} p := 1; i := 0; while i < n do (p := p * x; i := i + 1) {p = x ^ n}"},
    {"valid", "{k = n and n >= 0} p := 1; while k > 0 do (p := 2 * p; k := k - 1) {p = 2 ^ n}"},
    {"valid", "{x = a and k = n and n >= 0} p := 1; while k > 0 do (if k % 2 = 1 then p := p * x; "
              "x := x * x; k := k / 2) {p = a ^ n}"},
    {"valid", "{n >= 0} s := 0; p := 1; i := 0; while i < n do (s := s + p; p := 2 * p; i := i + "
              "1) {s = 2 ^ n - 1}"},
    {"valid", "{n >= 0} r := 0; while (r + 1) * (r + 1) <= n do r := r + 1; {r * r <= n and n < (r "
              "+ 1) * (r + 1)}"},
    {"valid", "{n >= 0} r := 0; s := 1; t := 1; while s <= n do (r := r + 1; t := t + 2; s := s + "
              "t) {r * r <= n and n < (r + 1) * (r + 1)}"},
    {"valid", "{n >= 0} r := 0; while (r + 1) * (r + 1) <= n do r := r + 1; {r = isqrt(n)}"},
    {"valid", "{n >= 0} a := 0; b := n + 1; while a + 1 != b do (m := (a + b) / 2; if m * m <= n "
              "then a := m else b := m) {a * a <= n and n < (a + 1) * (a + 1)}"},
    {"valid", "{x = n and n >= 0} while x >= 2 do x := x - 2; {x = n % 2}"},
    {"valid", "{x = n and n >= 0} p := 0; while x > 0 do (p := 1 - p; x := x - 1) {p = n % 2}"},
    {"valid", "{a = m and b = n and m > 0 and n > 0} while a != b do if a > b then a := a - b else "
              "b := b - a; {a = gcd(m, n)}"},
    {"valid", "{a = m and b = n and m >= 0 and n >= 0} while b != 0 do (t := a % b; a := b; b := "
              "t) {a = gcd(m, n)}"},
    {"valid",
     "{n >= 0} s := 0; i := 1; while i <= n do (s := s + i; i := i + 1) {s = n * (n + 1) / 2}"},
    {"valid", "{n >= 0} s := 0; i := 0; while i < n do (i := i + 1; s := s + i * i * i) {4 * s = n "
              "* n * (n + 1) * (n + 1)}"},
    {"valid",
     "{n >= 0} a := 0; b := 1; i := 0; while i < n do (a, b := b, a + b; i := i + 1) {a = fib(n)}"},
    {"valid", "{m >= 0 and n >= 0} s := 0; i := 0; while i < m do (j := 0; while j < n do (s := s "
              "+ 1; j := j + 1); i := i + 1) {s = m * n}"},
    {"valid",
     "{n >= 0} x := 0; i := 0; while i < n do (x := x + 2; i := i + 1) {exists k. x = 2 * k}"},
    {"valid", "{x = n} y := 1; while x > 0 do (y := y * x; x := x - 1) {n >= 0 -> y = n!}"},
    {"valid", "{x = a and y = b} x := x + y; y := x - y; x := x - y {x = b and y = a}"},
    {"valid", "{n >= 0} s := 0; loop n do s := s + 3; {s = 3 * n}"},
    {"valid", "fun times(a, b) { r := 0; while a > 0 do (r := r + b; a := a - 1); return r } {x >= "
              "0} y := times(x, 3); z := times(y, 2) {z = 6 * x}"},
    {"valid", "{x > 0} c := 0; repeat (x := x - 1; c := c + 1) until x = 0 {c > 0 and x = 0}"},
    {"valid", "{n >= 0} i := 0; while true do (if i = n then break; i := i + 1) {i = n}"},
    {"valid", "{n >= 2} p := true; i := 2; while i < n do (if n % i = 0 then p := false; i++) {p "
              "-> forall d. 2 <= d and d < n -> n % d != 0}"},
    {0},
};

const KnownTriple linear_triples[] = {
    {"valid", "x := 1; y := 0; while y < 100000 do (x := x + y; y := y + 1); assert x >= y"},
    {"valid", "x := 0; while x < 5 do (x := x + 1; if z <= y then y := z); assert z >= y"},
    {"valid", "x := 0; while x < size do (x := x + 1; if z <= y then y := z); if size > 0 then "
              "assert z >= y"},
    {"valid", "assume 0 <= x and x <= 10 and 0 <= y and y <= 10; while read() != 0 do (x := x + "
              "10; y := y + 10); if x = 20 then assert y != 0"},
    {"valid", "assume 0 <= x and x <= 2 and 0 <= y and y <= 2; while read() != 0 do (x := x + 2; y "
              ":= y + 2); if y = 0 then assert x != 4"},
    {"valid", "x := 0; m := 0; while x < n do (if read() != 0 then m := x; x := x + 1); if n > 0 "
              "then assert m < n"},
    {"valid", "x := 1; m := 1; while x < n do (if read() != 0 then m := x; x := x + 1); if n > 1 "
              "then assert m >= 1"},
    {"valid", "i := 1; j := 20; while j >= i do (i := i + 2; j := j - 1); assert j = 13"},
    {"valid", "x := 10000; while x > 0 do x := x - 1; assert x = 0"},
    {"invalid", "x := n; while x > 1 do x := x - 1; if x != 1 then assert n < 0"},
    {"valid", "x := n; while x > 0 do x := x - 1; if n >= 0 then assert x = 0"},
    {"valid", "c := 0; while read() != 0 do if read() != 0 then (if c != 40 then c := c + 1) else "
              "(if c = 40 then c := 1); if c != 40 then assert c <= 40"},
    {"valid", "c := 0; assume n > 0; while read() != 0 do if read() != 0 then (if c > n then c := "
              "c + 1) else (if c = n then c := 1); if c != n then assert c <= n"},
    {"valid", "c := 0; assume n > 0; while read() != 0 do if read() != 0 then (if c != n then c := "
              "c + 1) else (if c = n then c := 1); if c < 0 then if c > n then assert c = n"},
    {"invalid", "c := 0; assume n > 0; while read() != 0 do if read() != 0 then (if c != n then c "
                ":= c + 1) else (if c = n then c := 1); if c = n then assert n <= -1"},
    {"valid", "x := 1; while x <= 100 do (y := 100 - x; x := x + 1); assert y >= 0 and y < 100"},
    {"valid",
     "x := 1; while x <= n do (y := n - x; x := x + 1); if n > 0 then assert y >= 0 and y < n"},
    {"valid", "c := 0; assume y >= 0 and y >= 127; z := 36 * y; while read() != 0 do if c < 36 "
              "then (z := z + 1; c := c + 1); if c < 36 then assert z >= 0"},
    {"invalid", "c := 0; assume y >= 0 and y >= 127; z := 36 * y; while read() != 0 do if c < 36 "
                "then (z := z + 1; c := c + 1); if c < 36 then assert z < 4608"},
    {"valid", "c := 0; assume y >= 0 and y <= 127; z := 36 * y; while read() != 0 do if c < 36 "
              "then (z := z + 1; c := c + 1); if c < 36 then assert z < 4608"},
    {"valid", "i := 0; assume x >= 0 and y >= 0 and x >= y; while read() != 0 do if i < y then i "
              ":= i + 1; if i < y then assert i < x"},
    {"valid", "x := -5000; while x < 0 do (x := x + y; y := y + 1); assert y > 0"},
    {"valid", "x := y; lock := 1; while x != y do if read() != 0 then (lock := 1; x := y) else "
              "(lock := 0; x := y; y := y + 1); assert lock = 1"},
    {"valid", "y := x + 1; lock := 0; while x != y do if read() != 0 then (lock := 1; x := y) else "
              "(lock := 0; x := y; y := y + 1); assert lock = 1"},
    {"valid", "x := 0; y := 0; while y >= 0 do y := y + x; assert y >= 0"},
    {"valid", "assume n >= 0; i := 0; x := 0; y := 0; while i < n do (i := i + 1; if read() != 0 "
              "then (x := x + 1; y := y + 2) else (x := x + 2; y := y + 1)); assert 3 * n = x + y"},
    {"valid", "assume k >= 0 and n >= 0; i := 0; j := 0; while i <= n do (i := i + 1; j := j + i); "
              "assert i + j + k > 2 * n"},
    {"valid", "j := 0; i := 0; y := 1; while i <= x do (i := i + 1; j := j + y); if y = 1 then "
              "assert i = j"},
    {"valid",
     "j := 0; i := 0; while i <= x do (i := i + 1; j := j + y); if i != j then assert y != 1"},
    {"valid",
     "assume n >= 0; x := n; y := 0; while x > 0 do (y := y + 1; x := x - 1); assert y = n"},
    {"valid", "x := 0; while x < n do x := x + 1; if x != n then assert n < 0"},
    {"invalid", "assume a <= m and j < 1; k := 0; while k < 1 do (if m < a then m := a; k := k + "
                "1); assert a >= m"},
    {"valid",
     "k := 0; while k < c do (if m < a then m := a; k := k + 1); if c > 0 then assert a <= m"},
    {"valid",
     "i := 1; sn := 0; while i <= n do (i := i + 1; sn := sn + 1); if sn != n then assert sn = 0"},
    {"valid", "sn := 0; x := 0; while read() != 0 do (x := x + 1; sn := sn + 1); if sn != x then "
              "assert sn = -1"},
    {"valid",
     "i := 1; sn := 0; while i <= 8 do (i := i + 1; sn := sn + 1); if sn != 0 then assert sn = 8"},
    {"valid",
     "i := x; j := y; while x != 0 do (x := x - 1; y := y - 1); if i = j then assert y = 0"},
    {"valid", "x := 1; while x < y do x := x + x; assert x >= 1"},
    {"valid", "a := 1; b := 1; c := 1; x := 1; while x > 0 do if y > 0 then if z > 0 then (x := x "
              "- a; y := y - b; z := z - c); assert y >= 0 or x <= 0"},
    {"valid", "i := 0; while read() != 0 do (c := read(); if c > 48 and c < 57 then (j := i + i; t "
              ":= c - 48; i := j + t)); assert i >= 0"},
    {"valid", "x := 0; y := 50000; while x < 100000 do (x := x + 1; if x > 50000 then y := y + 1); "
              "assert y = 100000"},
    {"valid", "x := 0; y := 0; while x < 100000 do (if x % 2 = 0 then y := y + 2; x := x + 1); "
              "assert y = x"},
    {"valid", "x := 0; while x < 100000 do x := x + 2; assert x % 2 = 0 and x = 100000"},
    {"invalid", "x := 0; y := 0; while x < 100000 do (x := x + 1; y := y + 2); assert y != 200000"},
    {"invalid", "assume n > 0; x := 0; while x < n do x := x + 1; assert x != 123456"},
    {"invalid", "x := 0; while read() != 0 do x := x + 1; assert x != 100000"},
    {"invalid", "s := 0; i := 0; while i < 5 do (s := s + read(); i := i + 1); assert s != 987654"},
    {"invalid", "c := 0; while read() != 0 do if read() != 0 then (if c != 400 then c := c + 1) "
                "else (if c = 400 then c := 1); assert c != 400"},
    {"invalid", "x := 0; y := 0; while x < 100000 do (if read() != 0 then y := y + 1; x := x + 1); "
                "assert y < 100000"},
    {"invalid", "x := 0; c := 0; while c < 50 do (if read() = c * 7 + 3 then x := x + 1; c := c + "
                "1); assert x < 20"},
    {0},
};
