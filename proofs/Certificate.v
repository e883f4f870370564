(** * Certificates

    What a file from [kleene certify] claims, and the evaluator that Coq runs to prove it. *)

From Coq Require Import Lia.
From Kleene Require Export Evaluator Concrete.

Inductive outcome := Value (σ : state) | Failure (e : error) | Undefined.

(** 𝒞⟦c⟧σ is this outcome. *)
Definition denotes (c : com) (σ : state) (claim : outcome) : Prop :=
  match claim with
  | Value σ' => C c σ (Ok σ')
  | Failure e => C c σ (Error e)
  | Undefined => undefined_at (C c) σ
  end.

(** So no two certificates can disagree. *)
Theorem denotes_unique : forall c σ claim claim',
  denotes c σ claim -> denotes c σ claim' -> claim = claim'.
Proof.
  intros c σ [σ1|e1|] [σ2|e2|] First Second; simpl in *;
    try reflexivity; try (now apply First in Second); try (now apply Second in First);
    pose proof (C_single_valued _ _ _ _ First Second); congruence.
Qed.

(** ** Comparing two moments of a run *)

Definition state_eq_dec : forall σ σ' : state, {σ = σ'} + {σ <> σ'}.
Proof. apply list_eq_dec. decide equality; [apply Z.eq_dec|apply string_dec]. Defined.

Fixpoint aexp_eq_dec (a a' : aexp) {struct a} : {a = a'} + {a <> a'}
with bexp_eq_dec (b b' : bexp) {struct b} : {b = b'} + {b <> b'}.
Proof.
  - decide equality; (apply Z.eq_dec || apply string_dec || decide equality).
  - decide equality; decide equality.
Defined.

Definition com_eq_dec : forall c c' : com, {c = c'} + {c <> c'}.
Proof. decide equality; (apply string_dec || apply aexp_eq_dec || apply bexp_eq_dec). Defined.

(** ** Finding a cycle

    When the engine reports a cycle, its run is already on it, and has gone round it at least once.
    So we spend the same fuel, mark the place, and spend as much again looking for the mark. *)

Definition resume_watching (mark : com) (σ : state) (s : status) : status :=
  match resume s with
  | Entering rest σ' as next =>
      if state_eq_dec σ' σ then if com_eq_dec rest mark then Endless else next else next
  | stopped => stopped
  end.

Definition decide (fuel : N) (c : com) (σ : state) : option outcome :=
  match run fuel c σ with
  | Finished (Ok σ') => Some (Value σ')
  | Finished (Error e) => Some (Failure e)
  | Endless => Some Undefined
  | Entering mark σ' as here =>
      match N.iter fuel (resume_watching mark σ') here with
      | Endless => Some Undefined
      | _ => None
      end
  end.

Lemma watching_cases : forall mark σ s,
  (resume s = Entering mark σ /\ resume_watching mark σ s = Endless) \/
  (resume s <> Entering mark σ /\ resume_watching mark σ s = resume s).
Proof.
  intros mark σ s. unfold resume_watching. destruct (resume s) as [| |rest σ']; [now right..|].
  destruct (state_eq_dec σ' σ); [destruct (com_eq_dec rest mark)|];
    [left|right..]; split; congruence.
Qed.

(** The watch follows the run until it meets the mark, and from then on says [Endless]. *)
Lemma watching_follows_run : forall mark σ n,
  let plain k := N.iter k resume (Entering mark σ) in
  let watched := N.iter n (resume_watching mark σ) (Entering mark σ) in
  (watched = Endless /\ exists k, (0 < k)%N /\ plain k = Entering mark σ) \/
  (watched = plain n /\ forall k, (0 < k <= n)%N -> plain k <> Entering mark σ).
Proof.
  intros mark σ n plain. induction n as [|n IH] using N.peano_ind; cbv zeta in *.
  - right. split; [reflexivity|lia].
  - rewrite N.iter_succ. destruct IH as [[-> Met]|[-> NotYet]]; [now left|].
    assert (Next : plain (N.succ n) = resume (plain n)) by apply N.iter_succ.
    destruct (watching_cases mark σ (plain n)) as [[Met ->]|[Missed ->]].
    + left. split; [reflexivity|]. exists (N.succ n). split; [lia|congruence].
    + right. split; [congruence|]. intros k Within.
      destruct (N.eq_dec k (N.succ n)); [congruence|apply NotYet; lia].
Qed.

Theorem decide_sound : forall fuel c σ claim, decide fuel c σ = Some claim -> denotes c σ claim.
Proof.
  intros fuel c σ claim. unfold decide. destruct (run fuel c σ) as [[σ'|e]| |mark σ'] eqn:Run.
  - intros [= <-]. exact (run_sound _ _ _ _ Run).
  - intros [= <-]. exact (run_sound _ _ _ _ Run).
  - intros [= <-]. exact (run_sound_for_bottom _ _ _ Run).
  - destruct (watching_follows_run mark σ' fuel) as [[-> (k & Positive & Cycle)]|[-> _]].
    + intros [= <-]. apply (run_cycle fuel (k + fuel) c σ mark σ'); [lia|assumption|].
      now rewrite run_on, Run.
    + rewrite <- Run, <- run_on. destruct (run (fuel + fuel) c σ) eqn:Longer; intros [= <-].
      exact (run_sound_for_bottom _ _ _ Longer).
Qed.

(** The fuel at which the engine saw the repeat is enough. *)
Theorem decide_finds_cycle : forall earlier fuel c σ rest σ',
  (earlier < fuel)%N -> run earlier c σ = Entering rest σ' -> run fuel c σ = Entering rest σ' ->
  decide fuel c σ = Some Undefined.
Proof.
  intros earlier fuel c σ rest σ' Less First Second. unfold decide. rewrite Second.
  destruct (watching_follows_run rest σ' fuel) as [[-> _]|[_ Never]]; [reflexivity|].
  destruct (Never (fuel - earlier)%N); [lia|].
  rewrite <- First at 1. rewrite <- run_on, N.sub_add by lia. assumption.
Qed.

(** ** The proof of every certificate

    The kernel runs the evaluator, once. If it refuses the claim, a second run finds out why. *)

Ltac by_running :=
  lazymatch goal with |- _ = ?claim => abstract (vm_cast_no_check (eq_refl claim)) end.

Ltac explain_refusal :=
  vm_compute;
  lazymatch goal with
  | |- Some ?actual = _ => fail "the claim is false: the program denotes" actual
  | |- None = _ => fail "the run neither ends nor repeats itself within the fuel"
  end.

Tactic Notation "evaluate" "with" "fuel" constr(n) :=
  apply (decide_sound (Z.to_N n)); tryif by_running then idtac else explain_refusal.

(** A long numeral. Coq's parser is slow to convert one to binary, so the run does that. *)
Definition of_digits (digits : Number.uint) : Z := Z.of_num_uint digits.
Arguments of_digits digits%dec_uint_scope.
Notation "'decimal' digits" := (of_digits digits) (at level 0, digits at level 0).

(** A certificate's literals are strings and integers. *)
#[global] Open Scope string_scope.
#[global] Open Scope Z_scope.
