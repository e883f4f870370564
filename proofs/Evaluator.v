(** * The one-pass evaluator with fuel

    Like the engine, it goes through a run once, spends one unit of fuel on each loop body that it
    enters, over all loops, and never builds a Γⁿ(⊥). *)

From Coq Require Import Lia.
From Kleene Require Export BigStep.

Inductive status :=
| Finished (r : result)
| Endless                              (* ⊥, proved *)
| Entering (rest : com) (σ : state).   (* at a loop's body, which [rest] begins with *)

(** Runs a command as far as it goes without fuel. *)
Fixpoint advance (c : com) (σ : state) : status :=
  let test b yes no :=
    match B b σ with
    | Ok (true, σ) => yes σ
    | Ok (false, σ) => no σ
    | Error e => Finished (Error e)
    end in
  match c with
  | Skip => Finished (Ok σ)
  | Bottom => Endless
  | Assign X a => Finished (assignment X a σ)
  | Declare X => Finished (Ok (declare σ X))
  | Seq c0 c1 =>
      match advance c0 σ with
      | Finished (Ok σ) => advance c1 σ
      | Entering rest σ => Entering (Seq rest c1) σ
      | stopped => stopped
      end
  | If b c0 c1 => test b (advance c0) (advance c1)
  | While b body => test b (Entering (Seq body c)) (fun σ => Finished (Ok σ))
  | Repeat body b => Entering (Seq body (If b Skip c)) σ
  end.

(** Spends one unit. *)
Definition resume (s : status) : status :=
  match s with
  | Entering rest σ => advance rest σ
  | stopped => stopped
  end.

(** The fuel is in binary, so that Coq can count to millions. [Entering] means that it ran out. *)
Definition run (fuel : N) (c : com) (σ : state) : status := N.iter fuel resume (advance c σ).

(** ** Soundness: the status always has the program's meaning *)

Definition meaning (s : status) (r : result) : Prop :=
  match s with
  | Finished r' => r = r'
  | Endless => False
  | Entering rest σ => C rest σ r
  end.

Lemma advance_keeps_meaning : forall c σ r, meaning (advance c σ) r <-> C c σ r.
Proof.
  induction c as [| | | |c0 IH0 c1 IH1|b c0 IH0 c1 IH1|b c _|c _ b]; intros σ r; try reflexivity.
  - transitivity (exists first, meaning (advance c0 σ) first /\ lift (C c1) first r).
    + simpl. destruct (advance c0 σ) as [[σ'|e]| |rest σ']; simpl.
      * rewrite IH1. split; [now exists (Ok σ')|now intros (first & -> & Rest)].
      * split; [now exists (Error e)|now intros (first & -> & Rest)].
      * split; [intros []|intros (first & [] & _)].
      * reflexivity.
    + split; intros (first & First & Rest); exists first; now split; [apply IH0|].
  - simpl. unfold cond. now guard_cases b σ.
  - rewrite (C_while b c σ r). unfold cond. cbn [advance]. now guard_cases b σ.
  - symmetry. apply C_repeat.
Qed.

Lemma resume_keeps_meaning : forall s r, meaning (resume s) r <-> meaning s r.
Proof. intros [r'| |rest σ] r; [reflexivity..|apply advance_keeps_meaning]. Qed.

Lemma run_keeps_meaning : forall fuel c σ r, meaning (run fuel c σ) r <-> C c σ r.
Proof.
  intros fuel c σ r. unfold run. apply N.iter_invariant; [|apply advance_keeps_meaning].
  intro s. now rewrite resume_keeps_meaning.
Qed.

Theorem run_sound : forall fuel c σ r, run fuel c σ = Finished r -> C c σ r.
Proof. intros fuel c σ r Run. apply (run_keeps_meaning fuel). now rewrite Run. Qed.

Theorem run_sound_for_bottom : forall fuel c σ, run fuel c σ = Endless -> undefined_at (C c) σ.
Proof. intros fuel c σ Run r. rewrite <- (run_keeps_meaning fuel), Run. auto. Qed.

(** ** Completeness: where the denotation is defined, some fuel is enough *)

Inductive finishes : status -> result -> Prop :=
| finishes_now r : finishes (Finished r) r
| finishes_later rest σ r : finishes (advance rest σ) r -> finishes (Entering rest σ) r.

Lemma finishes_seq : forall c0 c1 σ first r,
  finishes (advance c0 σ) first -> lift (fun σ' => finishes (advance c1 σ')) first r ->
  finishes (advance (Seq c0 c1) σ) r.
Proof.
  intros c0 c1 σ first r First Rest. remember (advance c0 σ) as s eqn:Status.
  revert c0 σ Status. induction First as [first|rest σ' first _ IH]; intros c0 σ Status;
    simpl; rewrite <- Status.
  - destruct first; simpl in Rest; [assumption|subst; constructor].
  - constructor. now apply IH.
Qed.

Lemma big_step_finishes : forall c σ r, big_step c σ r -> finishes (advance c σ) r.
Proof.
  induction 1; premises_to_equations;
    try (eapply finishes_seq; [eassumption|easy]);
    cbn [advance]; use_equations; try assumption; constructor;
    (eapply finishes_seq; [eassumption|]); try easy;
    cbn [lift advance]; use_equations; assumption || constructor.
Qed.

Lemma finishes_with_fuel : forall s r, finishes s r -> exists n, N.iter n resume s = Finished r.
Proof.
  induction 1 as [r|rest σ r _ [n IH]]; [now exists 0%N|].
  exists (N.succ n). now rewrite N.iter_succ_r.
Qed.

Theorem run_complete : forall c σ r, C c σ r -> exists fuel, run fuel c σ = Finished r.
Proof. intros c σ r H. apply finishes_with_fuel, big_step_finishes, denotation_iff_big_step, H. Qed.

Lemma run_on : forall more fuel c σ, run (more + fuel) c σ = N.iter more resume (run fuel c σ).
Proof. intros. apply N.iter_add. Qed.

Theorem run_more_fuel : forall fuel fuel' c σ r,
  (fuel <= fuel')%N -> run fuel c σ = Finished r -> run fuel' c σ = Finished r.
Proof.
  intros fuel fuel' c σ r Le Run. rewrite <- (N.sub_add _ _ Le), run_on.
  apply N.iter_invariant; [now intros s ->|assumption].
Qed.

(** ** A run that is about to enter the same body in the same state twice is ⊥

    This holds across nested loops, since [rest] holds all that follows the loop. *)

Lemma cycle_has_no_meaning : forall rest σ period r,
  (0 < period)%N -> N.iter period resume (Entering rest σ) = Entering rest σ -> ~ C rest σ r.
Proof.
  intros rest σ period r Positive Cycle Defined.
  apply run_complete in Defined as [fuel Run].
  assert (Laps : forall laps, N.iter (laps * period) resume (Entering rest σ) = Entering rest σ).
  { induction laps as [|laps IH] using N.peano_ind; [reflexivity|].
    now rewrite N.mul_succ_l, N.iter_add, Cycle. }
  apply run_more_fuel with (fuel' := N.pred (N.succ fuel * period)) in Run; [|nia].
  specialize (Laps (N.succ fuel)).
  rewrite <- (N.succ_pred (N.succ fuel * period)), N.iter_succ_r in Laps by nia.
  unfold run in Run. cbn [resume] in Laps. congruence.
Qed.

Theorem run_cycle : forall earlier later c σ rest σ',
  (earlier < later)%N -> run earlier c σ = Entering rest σ' -> run later c σ = Entering rest σ' ->
  undefined_at (C c) σ.
Proof.
  intros earlier later c σ rest σ' Less First Second r.
  rewrite <- (run_keeps_meaning earlier), First.
  apply cycle_has_no_meaning with (period := (later - earlier)%N); [lia|].
  rewrite <- First at 1. rewrite <- run_on, N.sub_add by lia. assumption.
Qed.
