#!/usr/bin/env python3
"""Times Kleene beside its peers, checks that the results match, and prints the ratios.

usage: run.py KLEENE WORK_FOLDER [SECTION ...]
The sections are words, jumps, additions, big, mixed, grid, scaling, sets and endless. ROUNDS sets
the runs behind each median.
"""

import hashlib
import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).parent
KLEENE, WORK = sys.argv[1], Path(sys.argv[2])
ROUNDS = int(os.environ.get("ROUNDS", "7"))
SLOW = 2.0  # seconds; a command slower than this is run three times at most
NO_LIMITS = ["--fuel", "none", "--timeout", "none"]


def run_once(command, statuses=(0,)):
    """The wall-clock seconds of the whole process, and what it printed."""
    with open(WORK / "output", "w+b") as output:
        start = time.perf_counter()
        done = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, check=False)
        seconds = time.perf_counter() - start
        if done.returncode not in statuses:
            sys.exit(f"{command} exited with {done.returncode}")
        output.seek(0)
        return seconds, output.read()


def race(commands, result_of=None, statuses=(0,)):
    """Each command's median time. They take turns, so that a busy spell slows all alike."""
    times = {name: [] for name in commands}
    results = {}
    for round_number in range(ROUNDS):
        for name, command in commands.items():
            if round_number < 3 or min(times[name]) < SLOW:
                seconds, output = run_once(command, statuses)
                times[name].append(seconds)
                results[name] = result_of(output) if result_of else None
        if len(set(results.values())) > 1:
            sys.exit(f"the results differ: {results}")
    return {name: statistics.median(seconds) for name, seconds in times.items()}


def result_variable(output):
    return json.loads(output)["state"]["result"] if output[:1] == b"{" else output.decode().strip()


def peak_mebibytes(command):
    subprocess.run(["time", "-f", "%M", "-o", WORK / "memory", *command],
                   stdout=subprocess.DEVNULL, check=True)
    return int((WORK / "memory").read_text()) / 1024


def table(title, header, rows):
    cells = [[f"{cell:.2f}" if isinstance(cell, float) else cell for cell in row] for row in rows]
    print(f"\n{title}\n")
    for row in [header, ["---"] * len(header), *cells]:
        print("| " + " | ".join(row) + " |", flush=True)


def target(what, value, most):
    print(f"{what}: {value:.2f} (target {most}: {'met' if value <= most else 'MISSED'})")


def contestants(program, peers):
    kleene = [KLEENE, "run", program, "--json", "--no-jump"]
    compiled = WORK / program.stem
    if "C" in peers:
        subprocess.run([os.environ.get("CC", "cc"), "-O2", program.with_suffix(".c"), "-lgmp",
                        "-o", compiled], check=True)
    lua = program.with_suffix(".lua")
    # LuaJIT has no // operator.
    jit = program.with_suffix(".jit.lua") if program.with_suffix(".jit.lua").exists() else lua
    commands = {"C": [compiled], "CPython": [sys.executable, program.with_suffix(".py")],
                "Lua 5.4": ["lua5.4", lua], "luajit -joff": ["luajit", "-joff", jit],
                "LuaJIT": ["luajit", jit]}
    return {"Kleene": kleene, "jumping": kleene[:-1], **{peer: commands[peer] for peer in peers},
            "LIS": kleene + ["--lang", "lis"], "no limits": kleene + NO_LIMITS}


def compare_with(peers, folder, title):
    """Prints Kleene's time over each peer's, and returns those ratios by column."""
    header = ["program", "Kleene, ms", *peers, "LIS over IMP", "limits over none"]
    rows = []
    for program in sorted((HERE / folder).glob("*.imp")):
        commands = contestants(program, peers)
        del commands["jumping"]
        took = race(commands, result_variable)
        ours = took["Kleene"]
        rows.append([program.stem, f"{ours * 1000:.0f}", *(ours / took[peer] for peer in peers),
                     took["LIS"] / ours, ours / took["no limits"]])
    columns = {header[i]: [row[i] for row in rows] for i in range(2, len(header))}
    means = [statistics.geometric_mean(column) for column in columns.values()]
    table(title, header, [*rows, ["geometric mean", "", *means]])
    print()
    target("LIS over IMP, worst", max(columns["LIS over IMP"]), 1.15)
    target("limits over none, worst", max(columns["limits over none"]), 1.05)
    return columns


def words():
    ratios = compare_with(["Lua 5.4", "luajit -joff", "LuaJIT", "CPython", "C"], "words",
                          "Word-sized programs, with --no-jump: Kleene's time over each peer's")
    target("over Lua 5.4, mean", statistics.geometric_mean(ratios["Lua 5.4"]), 1.0)
    target("over luajit -joff, mean", statistics.geometric_mean(ratios["luajit -joff"]), 0.43)
    target("over luajit -joff, worst", max(ratios["luajit -joff"]), 0.9)


# Each takes about n iterations.
JUMPED = {
    "polynomial": "while i < n do (i := i + 1; s := s + i * i)",
    "polynomial guard": "while i * i < n * n do i := i + 1",
    "linear": "a := 1; while i < n do (t := b; b := b - a; a := t; i := i + 1)",
    "modular": "b := 1; while i < n do (t := (a + b) % 1000000007; a := b; b := t; i := i + 1)",
    "one path": "a := 7 * n + 3; b := 7; while a != b do if a > b then a := a - b else b := b - a",
    "cycle of paths": "while i < n do (if i % 3 = 0 or i % 5 = 0 then s := s + i; i := i + 1)",
    "nest": "m := isqrt(n); for i := 1 to m do for j := 1 to m do s := s + i * j",
}


# Jumps would save little or nothing in these.
UNJUMPED = {
    "no closed form": "r := 1; for i := 1 to 30000000 do r := (r * r + i) % 1000003",
    **{f"an inner loop of up to {most:,}": (
        f"r := 1; for i := 1 to {rounds} do (r := r * 48271 % 2147483647; j := 0; "
        f"while j < r % {most} do (s := s + j; j := j + 1))")
       for most, rounds in [(10, 10**7), (300, 500000), (10000, 15000)]},
}


def race_with_jumps(folder, peer, others):
    """By program, the times with jumps, of the peer, and of those other contestants."""
    times = {}
    for program in sorted((HERE / folder).glob("*.imp")):
        commands = contestants(program, [peer])
        times[program.stem] = race({name: commands[name] for name in ["jumping", peer, *others]},
                                   result_variable)
    return times


def jumps():
    rows = []
    for name, loop in JUMPED.items():
        took = race({n: [KLEENE, "run", "-e", loop, f"n={10**n}"] for n in (3, 18)})
        rows.append([name, took[18] / took[3]])
    table("Jumps: 10¹⁸ iterations over 10³", ["loop", "time"], rows)
    print()
    target("10¹⁸ over 10³, worst", max(row[1] for row in rows), 3)

    rows = [[name, f"{took['jumping'] * 1000:.0f}", took["jumping"] / took["C"]]
            for name, took in race_with_jumps("jumps", "C", []).items()]
    table("Loops over GMP's own functions", ["program", "Kleene, ms", "GMP"], rows)
    print()
    target("over mpz_fib_ui and mpz_fac_ui, worst", max(row[2] for row in rows), 4)

    rows = [[name, f"{took['jumping'] * 1000:.0f}", took["jumping"] / took["LuaJIT"],
             took["jumping"] / took["Kleene"]]
            for name, took in race_with_jumps("words", "LuaJIT", ["Kleene"]).items()]
    table("Word-sized programs, with jumps", ["program", "Kleene, ms", "LuaJIT", "--no-jump"], rows)
    print()
    target("over LuaJIT, mean", statistics.geometric_mean(row[2] for row in rows), 1.0)
    target("over --no-jump, worst", max(row[3] for row in rows), 1.05)

    rows = []
    for name, loop in UNJUMPED.items():
        run = [KLEENE, "run", "-e", loop]
        took = race({"jumping": run, "stepping": [*run, "--no-jump"]}, bytes)
        rows.append([name, took["jumping"] / took["stepping"]])
    table("Loops that do not gain: with jumps over --no-jump", ["loop", "time"], rows)
    print()
    target("over --no-jump, worst", max(row[1] for row in rows), 1.05)


def additions():
    ratios = compare_with(["Lua 5.4", "luajit -joff", "LuaJIT"], "additions",
                          "Recursion and arrays: Kleene's time over each peer's")
    target("over Lua 5.4, worst", max(ratios["Lua 5.4"]), 1.0)


def big():
    ratios = compare_with(["C", "CPython"], "big", "Big integers: Kleene's time over each peer's")
    target("over C on GMP, worst", max(ratios["C"]), 1.1)


def mixed():
    ratios = compare_with(["C"], "mixed", "Big and small together: Kleene's time over C's")
    target("over C with words and GMP, worst", max(ratios["C"]), 1.8)


GCD = ["-e", "while a != b do if a > b then a := a - b else b := b - a"]


def grid():
    rows = []
    for name in ["run", "compare"]:
        command = [KLEENE, name, *GCD, "a=1..1000", "b=1..1000", "--json", "--jobs"]
        took = race({jobs: command + [jobs] for jobs in ["1", "2"]},
                    lambda output: hashlib.sha256(output).hexdigest())
        rows.append([name, f"{took['1'] * 1000:.0f}", took["2"] / took["1"]])
    table("A grid of 10⁶ states", ["command", "one core, ms", "two cores over one"], rows)
    print()
    target("two cores over one, worst", max(row[2] for row in rows), 0.6)


def growth(title, pairs):
    rows = []
    for name, (first, second) in pairs.items():
        took = race({"first": first, "second": second})
        rows.append([name, took["second"] / took["first"],
                     peak_mebibytes(second) / peak_mebibytes(first)])
    table(title, ["change", "time", "peak memory"], rows)


def written(name, text):
    (WORK / name).write_text(text)
    return [KLEENE, "run", WORK / name, "--json"]


def scaling():
    loop = ["-e", "while 0 < n do (s := s + n % 7; n := n - 1)", "--json", "--no-jump"]
    long_run = [*loop, "n=50000000", "--fuel", "100000000"]
    growth("Scaling: the second run over the first", {
        "10⁷ to 10⁸ iterations": [[KLEENE, "run", *loop, f"n={n}"] for n in (10**7, 10**8)],
        "`run` to an `approx` row of 10 columns": [
            [KLEENE, "run", *long_run], [KLEENE, "approx", *long_run, "--upto", "9"]],
        "an `approx` row of 10 to one of 1,000 columns": [
            [KLEENE, "approx", *long_run, "--upto", n] for n in ("9", "999")],
        "a grid of 10⁵ to one of 10⁶ states": [
            [KLEENE, "run", *GCD, f"a=1..{n}", "b=1..1000", "--json"] for n in (100, 1000)],
        "10⁵ to 10⁶ commands": [
            written(f"sequence{n}.imp", "x := x + 1;\n" * n) for n in (10**5, 10**6)],
        "10⁴ to 10⁵ variables": [
            written(f"variables{n}.imp", "".join(f"v{i} := {i};\n" for i in range(n)))
            for n in (10**4, 10**5)],
    })


def sets():
    def built_by(step, n):
        return written(f"{step[:5]}{n}.tsets", (
            f"let rec build (n : int) : int set = if n = 0 then emptyset(int) else {step} "
            f"in maxof(build {n})"))

    sizes = (10**4, 10**5)
    growth("Sets: 10⁵ elements over 10⁴", {
        "tsets, by `insert`": [built_by("insert(n, build (n - 1))", n) for n in sizes],
        "tsets, by `union` with a singleton": [
            built_by("union(singleton(int, n), build (n - 1))", n) for n in sizes],
        "sets, by `union` with a singleton": [
            written(f"union{n}.sets", " union ".join(f"{{{i * 7919 % n}}}" for i in range(n)))
            for n in sizes],
    })


FACT = ["-e", "y := 1; while x != 0 do (y := y * x; x := x - 1)"]
COUNTDOWN = ["-e", "while x != 0 do x := x - 1"]


def endless():
    calls = {
        **{f"`{name}`, factorial": [name, *FACT, "x=-1"] for name in ("run", "denote", "derive")},
        "`trace --max-steps 10`, factorial": ["trace", *FACT, "x=-1", "--max-steps", "10"],
        "`run`, doubling": ["run", "-e", "while x > 0 do x := 2 * x", "x=1"],
        "`approx`, factorial from -20 to 20": ["approx", *FACT, "x=-20..20", "--jobs", "1"],
        **{f"`{name}`, countdown": [name, *COUNTDOWN, "x=-1"] for name in ("compare", "trace")},
    }
    took = race({"unit": [KLEENE, "run", *FACT, "x=-1", "--fuel", "1000"],
                 **{name: [KLEENE, *call] for name, call in calls.items()}}, statuses=(0, 4))
    rows = [[name, took[name] / took["unit"]] for name in calls]
    table("Endless loops: time over that of `run --fuel 1000`", ["call", "time"], rows)
    print()
    target("an endless loop, worst", max(row[1] for row in rows), 10)

    # A grid looks for proofs only in its runs' first moments, which here make headway.
    lead_in = "while k < 30000000 do (k := k + 1; s := (s * 31 + k) % 1009); "
    loops = {"a guard that draws closer": "while i < n do (i := i + 1; s := (s * 31 + i) % 1009)",
             "a flag": "while d = 0 do (i := i + 1; s := (s * 31 + i) % 1009; "
                       "if i = n then d := 1)"}
    rows = []
    for name, loop in loops.items():
        run = [KLEENE, "run", "-e", f"if on = 1 then ({lead_in}{loop})", "n=200000000", *NO_LIMITS,
               "--no-jump"]
        took = race({"watched": [*run, "on=1"], "unwatched": [*run, "on=0..1", "--jobs", "1"]})
        rows.append([name, took["watched"] / took["unwatched"]])
    table("Long runs that end: with the lookout for ⊥ over without", ["loop", "time"], rows)
    print()
    target("a long run that ends, worst", max(row[1] for row in rows), 1.05)


SECTIONS = {section.__name__: section
            for section in (words, jumps, additions, big, mixed, grid, scaling, sets, endless)}

WORK.mkdir(parents=True, exist_ok=True)
for chosen in sys.argv[3:] or SECTIONS:
    if chosen not in SECTIONS:
        sys.exit(f"no section is called {chosen}; there are {', '.join(SECTIONS)}")
    SECTIONS[chosen]()
