// proofs/check and proofs/verify accept proofs, and nothing less.
#include "proofs/coq.h"
#include "support/check.h"
#include "support/command.h"

#define COUNTDOWN                                                                                  \
    "From Kleene Require Import Certificate.\n"                                                    \
    "Definition program := <{ while 0 < \"x\" do \"x\" := \"x\" - 1 end }>.\n"                     \
    "Definition start : state := [(\"x\", 100)].\n"
#define TRUE_CLAIM COUNTDOWN "Theorem certified : denotes program start (Value [(\"x\", 0)]).\n"
#define FALSE_CLAIM COUNTDOWN "Theorem certified : denotes program start Undefined.\n"
#define PROOF "Proof. evaluate with fuel 100. Qed.\n"

TEST(running_out_of_fuel_is_not_bottom) {
    assert_rejected(FALSE_CLAIM "Proof. evaluate with fuel 10. Qed.\n", "within the fuel");
    assert_rejected(FALSE_CLAIM "Proof. evaluate with fuel 60. Qed.\n", "within the fuel");
}

TEST(any_file_name_will_do_and_nothing_is_left_behind) {
    static const char script[] = "verify=$PWD/proofs/verify proofs=$(cd \"$KLEENE_PROOFS\"; pwd)\n"
                                 "mkdir \"$1.d\"; cd \"$1.d\"; cp \"$1\" './-my 1st.résultat'\n"
                                 "TMPDIR=$PWD \"$verify\" \"$proofs\" '-my 1st.résultat'\n"
                                 "echo \"left: $(ls -A).\"";
    assert_verdict(run_script(script, scratch_file("named.v", TRUE_CLAIM PROOF)), 0,
                   "with no assumptions\nleft: -my 1st.résultat.\n");
}

TEST(a_file_saved_on_windows_is_verified) {
    static const char script[] = "{ printf '\\357\\273\\277'; sed 's/$/\\r/' \"$1\"; } |\n"
                                 "proofs/verify \"$KLEENE_PROOFS\" -";
    assert_verdict(run_script(script, scratch_file("unix.v", TRUE_CLAIM PROOF)), 0, "verified");
}

TEST(a_wrong_call_names_its_cause) {
    static const char script[] = "proofs/verify \"$KLEENE_PROOFS\" \"$1\"";
    assert_verdict(run_script(script, ""), 2, "name the certificate");
    assert_verdict(run_script(script, "no-such.v"), 2, "cannot read no-such.v");
    assert_verdict(run_script("proofs/verify tests \"$1\"", "Makefile"), 2, "no checked proofs");
}

// As from an installed, read-only copy. The cache starts warm, to save time.
TEST(the_proofs_are_found_beside_the_script) {
    static const char script[] =
        "mkdir -p \"$1.cache/kleene\"; cp -R proofs \"$1.share\"\n"
        "cp -R \"$KLEENE_PROOFS\" \"$1.cache/kleene/proofs\"; cd /\n"
        "chmod -R a-w \"$1.share\"; trap 'chmod -R u+w \"$1.share\"' EXIT\n"
        "XDG_CACHE_HOME=$1.cache \"$1.share/verify\" \"$1\"";
    assert_verdict(run_script(script, scratch_file("installed.v", TRUE_CLAIM PROOF)), 0,
                   "verified by Coq");
}

// Checks a development of one file, always in the same folders.
static Verdict check(const char *file) {
    static const char script[] = "mkdir -p \"$1.d\"; cp proofs/check \"$1\" \"$1.d\"\n"
                                 "\"$1.d/check\" \"$1.out\"; ls -A \"$1.d\" | sort -f | xargs";
    return run_script(script, scratch_file("Small.v", file));
}

TEST(check_fails_on_any_assumption) {
    static const char proved[] = "Theorem one : True. Proof. exact I. Qed.\n";
    assert_verdict(check(proved), 0, "1 theorems and lemmas hold");
    assert_verdict(check(proved), 0, "\ncheck Small.v\n");
    assert_verdict(check("Theorem one : True. Admitted.\n"), 1, "Small.one");
    assert_verdict(check("Fact one : True. Admitted.\n"), 1, "rests on assumptions");
    assert_verdict(check("Axiom unused : False.\nTheorem one : True. Proof. exact I. Qed.\n"), 1,
                   "Small.unused");
    assert_verdict(check("Require Import Classical_Prop.\n"
                         "Theorem one : forall P, P \\/ ~ P. Proof. exact classic. Qed.\n"),
                   1, "classic");
    assert_verdict(check("Theorem one : False. Proof. exact I. Qed.\n"), 1, "does not check");
}

// The README's tables name theorems and C functions in backquotes, in their first and third
// columns.
TEST(the_readme_names_what_exists) {
    static const char script[] =
        "names() { grep '^| `' proofs/README.md | awk -F'|' \"{print \\$($1)}\" |\n"
        "          grep -o '`[^` .]*`' | tr -d '`'; }\n"
        "[ \"$(names 2 | wc -l)\" -ge 30 ] && [ \"$(names 4 | wc -l)\" -ge 20 ] || exit 1\n"
        "for name in $(names 2); do\n"
        "    grep -q \"\\\\.$name\\$\" \"$KLEENE_PROOFS/statements\" || echo \"no theorem $name\"\n"
        "done\n"
        "for name in $(names 4); do\n"
        "    grep -rqE --include='*.c' \"^[A-Za-z].*[ *]$name\\(\" src ||\n"
        "        echo \"no function $name\"\n"
        "done";
    Verdict verdict = run_script(script, "");
    assert_string_equal(verdict.said, "");
    assert_int_equal(verdict.status, 0);
}
