(** * Loops: where Γⁿ(⊥) is first defined, and two ways to prove ⊥ *)

From Coq Require Import Lia.
From Kleene Require Export Denotation.

(** [rounds again k σ σ']: k turns lead from the loop's head in σ to its head in σ′. *)
Inductive rounds (again : state -> state -> Prop) : nat -> state -> state -> Prop :=
| no_rounds σ : rounds again 0 σ σ
| more_rounds k σ σ' σ'' : again σ σ' -> rounds again k σ' σ'' -> rounds again (S k) σ σ''.

(** ** Any loop

    One turn from the head either comes round [again], or [leaves] with a result, or never ends.
    That is all we need to know of [while] and [repeat]. *)

Record loop_shape (Γ : functional) (again : state -> state -> Prop) (leaves : denotation) := {
  one_turn : forall f σ r, Γ f σ r <-> leaves σ r \/ exists σ', again σ σ' /\ f σ' r;
  again_unique : forall σ σ' σ'', again σ σ' -> again σ σ'' -> σ' = σ'';
  again_stays : forall σ σ' r, again σ σ' -> ~ leaves σ r
}.

Section AnyLoop.
  Context {Γ again leaves} (Shape : loop_shape Γ again leaves).

  Lemma approximant_by_rounds : forall n σ r,
    approximant Γ n σ r <-> exists k σ', k < n /\ rounds again k σ σ' /\ leaves σ' r.
  Proof.
    induction n as [|n IH]; intros σ r; simpl.
    - split; [intros []|intros (k & _ & Less & _); lia].
    - rewrite (one_turn _ _ _ Shape). split.
      + intros [Leaves|(σ1 & Again & Rest)].
        * exists 0, σ. auto using no_rounds with arith.
        * apply IH in Rest as (k & σ' & Less & Rounds & Leaves).
          exists (S k), σ'. split; [lia|eauto using more_rounds].
      + intros (k & σ' & Less & Rounds & Leaves).
        destruct Rounds as [|k σ σ1 σ' Again Rounds]; [now left|right].
        exists σ1. split; [assumption|]. apply IH. exists k, σ'. split; [lia|auto].
  Qed.

  Lemma first_defined : forall k σ σ' r, rounds again k σ σ' -> leaves σ' r ->
    forall n, (n <= k -> undefined_at (approximant Γ n) σ) /\ (k < n -> approximant Γ n σ r).
  Proof.
    intros k σ σ' r Rounds Leaves n. split; [|intro; apply approximant_by_rounds; eauto].
    clear Leaves. revert n.
    induction Rounds as [|k σ σ1 σ' Again _ IH]; intros [|n] Le r' Defined; try easy.
    apply (one_turn _ _ _ Shape) in Defined as [Leaves|(σ2 & Again' & Rest)].
    - exact (again_stays _ _ _ Shape _ _ _ Again Leaves).
    - rewrite (again_unique _ _ _ Shape _ _ _ Again' Again) in Rest.
      apply (IH n) in Rest; [assumption|lia].
  Qed.

  Lemma trapped : forall R : state -> Prop,
    (forall σ, R σ -> undefined_at leaves σ /\ forall σ', again σ σ' -> R σ') ->
    forall σ, R σ -> undefined_at (lfp Γ) σ.
  Proof.
    intros R Closed σ In r [n Defined]. revert σ In Defined.
    induction n as [|n IH]; intros σ In Defined; [assumption|].
    destruct (Closed σ In) as [Stays Next].
    apply (one_turn _ _ _ Shape) in Defined as [Leaves|(σ' & Again & Rest)].
    - exact (Stays r Leaves).
    - eauto.
  Qed.

  Lemma rounds_append : forall j k σ σ' σ'',
    rounds again j σ σ' -> rounds again k σ' σ'' -> rounds again (j + k) σ σ''.
  Proof. induction 1; simpl; eauto using rounds. Qed.

  (** The states that lead to the cycle are a trap. *)
  Lemma cycle : forall j k σ σ',
    rounds again j σ σ' -> rounds again (S k) σ' σ' -> undefined_at (lfp Γ) σ.
  Proof.
    intros j k σ σ' LeadIn Cycle.
    apply (trapped (fun τ => exists i, rounds again i τ σ')); [|eauto].
    intros τ [i Rounds]. pose proof (rounds_append _ _ _ _ _ Rounds Cycle) as Longer.
    rewrite Nat.add_succ_r in Longer. inversion Longer as [|? ? τ1 ? Again Rest]; subst. split.
    - intro r. exact (again_stays _ _ _ Shape _ _ _ Again).
    - intros τ2 Again'. rewrite (again_unique _ _ _ Shape _ _ _ Again' Again). eauto.
  Qed.
End AnyLoop.

(** ** while b do c *)

Section While.
  Variables (b : bexp) (c : com).
  Let Γ := Γ_while b (C c).

  (** The guard holds, and the body ends. *)
  Definition while_again (σ σ' : state) := exists σ0, B b σ = Ok (true, σ0) /\ C c σ0 (Ok σ').

  (** The guard is false, or the guard or the body fails: this is Γ(⊥). *)
  Definition while_leaves : denotation := Γ ⊥.

  Lemma while_shape : loop_shape Γ while_again while_leaves.
  Proof.
    unfold while_leaves, while_again, Γ, Γ_while, cond. split.
    - intros f σ r. guard_cases b σ.
      2, 3: split; [now left|now intros [Leaves|(σ1 & (σ0 & [=] & _) & _)]].
      split.
      + intros ([σ1|e] & Body & Rest); [right; eauto|left; now exists (Error e)].
      + intros [([σ1|e] & Body & Rest)|(σ1 & (σ0 & [= <-] & Body) & Rest)];
          [easy|now exists (Error e)|now exists (Ok σ1)].
    - intros σ σ1 σ2 (σ0 & -> & Body) (σ0' & [= <-] & Body').
      now injection (C_single_valued _ _ _ _ Body Body').
    - intros σ σ1 r (σ0 & -> & Body) (first & Body' & Rest).
      now rewrite (C_single_valued _ _ _ _ Body' Body) in Rest.
  Qed.

  (** Γⁿ(⊥) is the loop, cut off when it comes to its head for the (n + 1)th time. So one pass that
      counts the unfoldings gives every Γⁿ(⊥)σ at once. *)
  Theorem while_approximant : forall n σ r,
    approximant Γ n σ r <-> exists k σ', k < n /\ rounds while_again k σ σ' /\ while_leaves σ' r.
  Proof. exact (approximant_by_rounds while_shape). Qed.

  (** If the body runs k times, the loop is first defined at Γᵏ⁺¹(⊥). *)
  Theorem while_first_defined : forall k σ σk σ',
    rounds while_again k σ σk -> B b σk = Ok (false, σ') ->
    forall n, (n < k + 1 -> undefined_at (approximant Γ n) σ) /\
              (k + 1 <= n -> approximant Γ n σ (Ok σ')).
  Proof.
    intros k σ σk σ' Rounds Guard n.
    destruct (first_defined while_shape k σ σk (Ok σ') Rounds) with (n := n) as [Before After].
    - unfold while_leaves, Γ, Γ_while, cond. now rewrite Guard.
    - split; intro; [apply Before|apply After]; lia.
  Qed.

  (** An error after k whole turns is first seen at Γᵏ⁺¹(⊥) too, although the body may then have
      been entered k + 1 times. *)
  Theorem while_error_first_defined : forall k σ σk e,
    rounds while_again k σ σk -> while_leaves σk (Error e) ->
    forall n, (n <= k -> undefined_at (approximant Γ n) σ) /\
              (k < n -> approximant Γ n σ (Error e)).
  Proof. intros k σ σk e. apply (first_defined while_shape). Qed.

  (** A repeated state at the head means ⊥. *)
  Theorem while_cycle : forall j k σ σ',
    rounds while_again j σ σ' -> rounds while_again (S k) σ' σ' -> undefined_at (C (While b c)) σ.
  Proof. exact (cycle while_shape). Qed.

  (** So does a set R that implies the guard and is closed under the body. The body need not end,
      but it must not fail. *)
  Theorem while_recurrent_set : forall R : state -> Prop,
    (forall σ, R σ -> exists σ0, B b σ = Ok (true, σ0) /\
                                 forall r, C c σ0 r -> exists σ', r = Ok σ' /\ R σ') ->
    forall σ, R σ -> undefined_at (C (While b c)) σ.
  Proof.
    intros R Recurrent. apply (trapped while_shape). intros σ In.
    destruct (Recurrent σ In) as (σ0 & Guard & Closed).
    unfold while_leaves, while_again, Γ, Γ_while, cond, undefined_at. rewrite Guard. split.
    - intros r (first & Body & Rest). now destruct (Closed _ Body) as (σ' & -> & _).
    - intros σ' (σ0' & [= <-] & Body). now destruct (Closed _ Body) as (σ'' & [= <-] & In').
  Qed.
End While.

(** ** repeat c until b *)

Section Repeat.
  Variables (c : com) (b : bexp).
  Let Γ := Γ_repeat (C c) b.

  Definition repeat_again (σ σ' : state) := exists σ0, C c σ (Ok σ0) /\ B b σ0 = Ok (false, σ').

  Definition repeat_leaves : denotation := Γ ⊥.

  Lemma repeat_shape : loop_shape Γ repeat_again repeat_leaves.
  Proof.
    unfold repeat_leaves, repeat_again. split.
    - intros f σ r. split.
      + intros ([σ0|e] & Body & Rest); [|left; now exists (Error e)].
        simpl in Rest. unfold cond in Rest.
        guard_cases b σ0; [left|right; eauto|left];
          exists (Ok σ0); simpl; unfold cond; now rewrite Guard.
      + intros [Leaves|(σ1 & (σ0 & Body & Guard) & Rest)].
        * revert Leaves. now apply Γ_repeat_monotone.
        * exists (Ok σ0). simpl. unfold cond. now rewrite Guard.
    - intros σ σ1 σ2 (σ0 & Body & Guard) (σ0' & Body' & Guard').
      pose proof (C_single_valued _ _ _ _ Body Body'). congruence.
    - intros σ σ1 r (σ0 & Body & Guard) (first & Body' & Rest).
      rewrite (C_single_valued _ _ _ _ Body' Body) in Rest.
      simpl in Rest. unfold cond in Rest. now rewrite Guard in Rest.
  Qed.

  Theorem repeat_approximant : forall n σ r,
    approximant Γ n σ r <-> exists k σ', k < n /\ rounds repeat_again k σ σ' /\ repeat_leaves σ' r.
  Proof. exact (approximant_by_rounds repeat_shape). Qed.

  (** If the body runs k times, the last of them to a true guard or an error, the loop is first
      defined at Γᵏ(⊥). *)
  Theorem repeat_first_defined : forall k σ σ' r,
    1 <= k -> rounds repeat_again (k - 1) σ σ' -> repeat_leaves σ' r ->
    forall n, (n < k -> undefined_at (approximant Γ n) σ) /\ (k <= n -> approximant Γ n σ r).
  Proof.
    intros k σ σ' r Once Rounds Leaves n.
    destruct (first_defined repeat_shape _ _ _ _ Rounds Leaves n) as [Before After].
    split; intro; [apply Before|apply After]; lia.
  Qed.

  Theorem repeat_cycle : forall j k σ σ',
    rounds repeat_again j σ σ' -> rounds repeat_again (S k) σ' σ' ->
    undefined_at (C (Repeat c b)) σ.
  Proof. exact (cycle repeat_shape). Qed.

  Theorem repeat_recurrent_set : forall R : state -> Prop,
    (forall σ r, R σ -> C c σ r -> exists σ0 σ', r = Ok σ0 /\ B b σ0 = Ok (false, σ') /\ R σ') ->
    forall σ, R σ -> undefined_at (C (Repeat c b)) σ.
  Proof.
    intros R Recurrent. apply (trapped repeat_shape). intros σ In. split.
    - intros r (first & Body & Rest).
      destruct (Recurrent _ _ In Body) as (σ0 & σ' & -> & Guard & _).
      simpl in Rest. unfold cond in Rest. now rewrite Guard in Rest.
    - intros σ' (σ0 & Body & Guard).
      destruct (Recurrent _ _ In Body) as (σ0' & σ'' & Same & Guard' & In'). congruence.
  Qed.
End Repeat.
