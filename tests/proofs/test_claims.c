// proofs/verify prints the claim that Coq checked, and refuses a file that could read as another.
#include "proofs/coq.h"
#include "support/check.h"
#include "support/command.h"

#define IMPORT "From Kleene Require Import Certificate.\n"
#define PROGRAM(text) "Definition program : com := <{ " text " }>.\n"
#define START(text) "Definition start : state := " text ".\n"
#define THEOREM(text) "Theorem certified : denotes program start " text ".\n"
#define PROOF "Proof. evaluate with fuel 9. Qed.\n"
#define CERTIFICATE(program, start, outcome)                                                       \
    IMPORT PROGRAM(program) START(start) THEOREM(outcome) PROOF

#define SET_X PROGRAM("\"x\" := 1") START("[]")
#define X_IS_1 THEOREM("(Value [(\"x\", 1)])")
#define X_IS_2 THEOREM("(Value [(\"x\", 2)])")
#define REPORT "program:\n  \"x\" := 1\nstart:   []\noutcome: Value [(\"x\", 1)]\n"
#define VERIFIED ": verified by Coq, with no assumptions\n"

static void assert_reported(const char *certificate, const char *report) {
    Verdict verdict = run_script("proofs/verify \"$KLEENE_PROOFS\" - <\"$1\"",
                                 scratch_file("reported.v", certificate));
    assert_string_equal(verdict.said, report);
    assert_int_equal(verdict.status, 0);
}

// Users keep such files, so this one is never written anew.
TEST(a_certificate_of_the_first_release_is_verified) {
    assert_reported(file_contents("tests/proofs/release-1.0.0.v"),
                    "program:\n"
                    "  \"y\" := 1;\n"
                    "  while 0 < \"x\" andthen not (\"x\" = 9) do\n"
                    "    if \"x\" rem 2 = 0 then\n"
                    "      \"y\" := \"y\" * -\"x\"\n"
                    "    else\n"
                    "      if \"x\" >= 5 then\n"
                    "        skip\n"
                    "      else\n"
                    "        \"y\" := \"y\" quot 1\n"
                    "      end\n"
                    "    end;\n"
                    "    \"x\" := \"x\" - 1\n"
                    "  end;\n"
                    "  repeat\n"
                    "    \"a\\xc3\\xb1o\" := \"a\\xc3\\xb1o\" + 1\n"
                    "  until \"a\\xc3\\xb1o\" != 1\n"
                    "start:   [(\"a\\xc3\\xb1o\", 0); (\"x\", 6); (\"y\", 0)]\n"
                    "outcome: Value [(\"a\\xc3\\xb1o\", 2); (\"x\", 0); (\"y\", -48)]\n"
                    "-" VERIFIED);
}

// Each says that x := 1 gives x = 2.
TEST(nothing_may_change_what_the_words_mean) {
    static const struct {
        const char *certificate, *reason;
    } forged[] = {
#define AFTER(command) IMPORT SET_X command "\n" X_IS_2 PROOF
        {AFTER("Definition Value (_ : state) := Value [(\"x\", 1)]."),
         "Line 4: expected `Theorem`, found `Definition`"},
        {AFTER("Definition denotes c s (_ : outcome) := denotes c s (Value [(\"x\", 1)])."),
         "found `Definition`"},
        {AFTER("Notation \"2\" := 1."), "found `Notation`"},
        {AFTER("#[local] Notation Value := (fun _ => Value [(\"x\", 1)])."), "found `#`"},
        {AFTER("Open Scope nat_scope."), "found `Open`"},
        {AFTER("Coercion one (_ : nat) : Z := 1."), "found `Coercion`"},
        {AFTER("Module Aside.") "End Aside.\n" X_IS_1 PROOF, "found `Module`"},
        {AFTER("Fail") X_IS_1 PROOF, "found `Fail`"},
        {AFTER("Load Other."), "found `Load`"},
        {"From Kleene Require Import Certificate Other.\n" SET_X X_IS_2 PROOF, "found `Other`"},
        {IMPORT "Definition Value (_ : state) := Value [(\"x\", 1)].\n" SET_X X_IS_2 PROOF,
         "Line 2: expected `program`, found `Value`"},
    };
    for (size_t i = 0; i < sizeof forged / sizeof *forged; i++)
        assert_rejected(forged[i].certificate, forged[i].reason);
}

TEST(no_term_of_coq_may_stand_in_a_claim) {
    assert_rejected(CERTIFICATE("\"x\" := (Z.pred 2)", "[]", "Undefined"), "found `Z`");
    assert_rejected(CERTIFICATE("\"x\" := 0x10", "[]", "Undefined"), "expected a numeral");
    assert_rejected(CERTIFICATE("skip }>. Check <{ bottom", "[]", "Undefined"), "found `Check`");
    assert_rejected(CERTIFICATE("skip", "[(\"x\", 2 - 1)]", "Undefined"), "found `-`");
    assert_rejected(CERTIFICATE("skip", "[]", "(let Undefined := Value [] in Undefined)"),
                    "found `let`");
    // In Coq's own arithmetic 7 / 0 is 0.
    assert_rejected(CERTIFICATE("\"x\" := (7 / 0)", "[]", "(Value [(\"x\", 0)])"),
                    "the claim is false");
}

TEST(only_the_evaluator_may_prove_it) {
    assert_rejected(IMPORT SET_X X_IS_2 "Admitted.\n", "expected `Proof`, found `Admitted`");
    assert_rejected(IMPORT "Axiom no : False.\n" SET_X X_IS_2 "Proof. destruct no. Qed.\n",
                    "found `Axiom`");
    assert_rejected(IMPORT SET_X X_IS_2, "expected `Proof`, but the file ends");
    assert_rejected("", "expected `From`, but the file ends");
}

TEST(comments_and_layout_are_not_reported) {
    assert_reported(IMPORT PROGRAM("\"x\"\n\n\t:= (* 2 (* or *) \"*)\" *) 1")
                        START("[]") "(*\n" X_IS_2 PROOF "*)" X_IS_1 PROOF,
                    REPORT "-" VERIFIED);
    assert_rejected(IMPORT SET_X X_IS_1 PROOF "(*\n" X_IS_2, "a comment is never closed");
    assert_rejected(IMPORT SET_X X_IS_1 PROOF X_IS_2, "expected the end of the file");
}

TEST(a_name_cannot_pass_for_something_else) {
    static const char no_name[] = "not the name of a variable";
    assert_rejected(CERTIFICATE("skip", "[(\"x\"\", 2); (\"\"y\", 1)]", "Undefined"), no_name);
    assert_rejected(CERTIFICATE("\"x := 2; y\" := 1", "[]", "Undefined"), no_name);
    assert_rejected(CERTIFICATE("\"x\n-" VERIFIED "\" := 1", "[]", "Undefined"), no_name);
    assert_rejected(CERTIFICATE("\"y\033[Dx\" := 1", "[]", "Undefined"), no_name);
    assert_rejected(
        CERTIFICATE("\"x\" := 1", "[(\"x\", 0); (\"x\", 2)]", "(Value [(\"x\", 1); (\"x\", 2)])"),
        "gives one variable two values");
    // The second name is a Cyrillic letter that looks like x.
    assert_reported(CERTIFICATE("\"x\" := \"\u0445\"", "[(\"x\", 1)]",
                                "(Failure (UndefinedVariable \"\u0445\"))"),
                    "program:\n  \"x\" := \"\\xd1\\x85\"\nstart:   [(\"x\", 1)]\n"
                    "outcome: Failure (UndefinedVariable \"\\xd1\\x85\")\n-" VERIFIED);
}

TEST(a_file_cannot_write_the_report) {
    assert_rejected(IMPORT SET_X X_IS_2 "Proof. idtac \"-" VERIFIED "\". Qed.\n", "found `idtac`");
    assert_rejected("\"- verified by Coq\"", "found a string");
    assert_rejected("\033[2J", "found `\\x1b`");
    Verdict verdict = run_script("proofs/verify \"$KLEENE_PROOFS\" \"$1\"",
                                 scratch_file("a\noutcome: Undefined\n\033.v", ""));
    assert_verdict(verdict, 1, "a?outcome? Undefined?\\x1b.v is rejected");
}
