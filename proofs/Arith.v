(** * arith: Pierce's untyped arithmetic expressions *)

From Coq Require Import Arith Lia Wf_nat.

Inductive term :=
| Tru | Fls | Zero
| Succ (t : term) | Pred (t : term) | IsZero (t : term)
| Test (t1 t2 t3 : term).   (* if t1 then t2 else t3 *)

Inductive numeric : term -> Prop :=
| numeric_zero : numeric Zero
| numeric_succ nv : numeric nv -> numeric (Succ nv).

Definition value (t : term) := t = Tru \/ t = Fls \/ numeric t.

Reserved Infix "⟶" (at level 70).

Inductive step : term -> term -> Prop :=
| E_IfTrue t2 t3 : Test Tru t2 t3 ⟶ t2
| E_IfFalse t2 t3 : Test Fls t2 t3 ⟶ t3
| E_If t1 t1' t2 t3 : t1 ⟶ t1' -> Test t1 t2 t3 ⟶ Test t1' t2 t3
| E_Succ t1 t1' : t1 ⟶ t1' -> Succ t1 ⟶ Succ t1'
| E_PredZero : Pred Zero ⟶ Zero
| E_PredSucc nv : numeric nv -> Pred (Succ nv) ⟶ nv
| E_Pred t1 t1' : t1 ⟶ t1' -> Pred t1 ⟶ Pred t1'
| E_IszeroZero : IsZero Zero ⟶ Tru
| E_IszeroSucc nv : numeric nv -> IsZero (Succ nv) ⟶ Fls
| E_IsZero t1 t1' : t1 ⟶ t1' -> IsZero t1 ⟶ IsZero t1'
where "t ⟶ u" := (step t u).

Reserved Infix "⟶*" (at level 70).

Inductive steps : term -> term -> Prop :=
| no_steps t : t ⟶* t
| more_steps t u v : t ⟶ u -> u ⟶* v -> t ⟶* v
where "t ⟶* u" := (steps t u).

Definition normal (t : term) := forall u, ~ t ⟶ u.
Definition stuck (t : term) := normal t /\ ~ value t.

(** ** One step is deterministic *)

Lemma numeric_normal : forall nv, numeric nv -> normal nv.
Proof. induction 1 as [|nv _ IH]; intros u Step; inversion Step. eapply IH; eassumption. Qed.

Lemma value_normal : forall v, value v -> normal v.
Proof. intros v [->|[->|Numeric]]; [intros u Step; inversion Step..|now apply numeric_normal]. Qed.

(** Where two rules fit one term, one of them would have a value take a step. *)
Theorem arith_step_deterministic : forall t u v, t ⟶ u -> t ⟶ v -> u = v.
Proof.
  intros t u v First. revert v.
  induction First; intros v Second; inversion Second; subst; try reflexivity;
    try (f_equal; now apply IHFirst);
    match goal with Step : ?t ⟶ _ |- _ =>
      apply value_normal in Step; [contradiction|unfold value; now auto using numeric]
    end.
Qed.

(** ** Evaluation terminates *)

Fixpoint size (t : term) : nat :=
  match t with
  | Tru | Fls | Zero => 1
  | Succ t1 | Pred t1 | IsZero t1 => size t1 + 1
  | Test t1 t2 t3 => size t1 + size t2 + size t3 + 1
  end.

Lemma step_shrinks : forall t u, t ⟶ u -> size u < size t.
Proof. induction 1; simpl; lia. Qed.

(** No sequence of steps is infinite. *)
Theorem arith_terminates : well_founded (fun u t => t ⟶ u).
Proof. apply (well_founded_lt_compat _ size). intros u t. apply step_shrinks. Qed.

(** ** The denotation *)

Inductive meaning := Boolean (b : bool) | Natural (n : nat) | Wrong.

Fixpoint D (t : term) : meaning :=
  match t with
  | Tru => Boolean true
  | Fls => Boolean false
  | Zero => Natural 0
  | Succ t1 => match D t1 with Natural n => Natural (S n) | _ => Wrong end
  | Pred t1 => match D t1 with Natural n => Natural (pred n) | _ => Wrong end
  | IsZero t1 => match D t1 with Natural n => Boolean (n =? 0) | _ => Wrong end
  | Test t1 t2 t3 => match D t1 with Boolean true => D t2 | Boolean false => D t3 | _ => Wrong end
  end.

Fixpoint numeral (n : nat) : term :=
  match n with
  | 0 => Zero
  | S n => Succ (numeral n)
  end.

Lemma numeral_numeric : forall n, numeric (numeral n).
Proof. induction n; now constructor. Qed.

Lemma numeric_meaning : forall nv, numeric nv -> exists n, D nv = Natural n.
Proof. induction 1 as [|nv _ [n IH]]; simpl; rewrite ?IH; eauto. Qed.

Lemma step_keeps_meaning : forall t u, t ⟶ u -> D t = D u.
Proof.
  induction 1 as [| | | | |nv Numeric| | |nv Numeric|]; simpl; rewrite ?IHstep; try reflexivity;
    now destruct (numeric_meaning nv Numeric) as [n ->].
Qed.

Lemma steps_keep_meaning : forall t u, t ⟶* u -> D t = D u.
Proof. induction 1 as [|t u v Step _ IH]; [|rewrite (step_keeps_meaning _ _ Step)]; auto. Qed.

(** The normal forms that have each meaning. *)
Definition spells (t : term) (m : meaning) : Prop :=
  match m with
  | Boolean true => t = Tru
  | Boolean false => t = Fls
  | Natural n => t = numeral n
  | Wrong => True
  end.

Lemma progress : forall t, (exists u, t ⟶ u) \/ (normal t /\ spells t (D t)).
Proof.
  pose proof numeral_numeric.
  induction t as [| | |t IH|t IH|t IH|t IH t2 _ t3 _]; simpl;
    try (right; split; [intros u Step; inversion Step|reflexivity]);
    (destruct IH as [[u Step]|[Normal Spells]]; [left; eauto using step|]);
    destruct (D t) as [[|]|[|n]|] eqn:Meaning; simpl in Spells; subst;
    try (left; eexists; constructor; now auto);
    right; (split; [|easy]); intros u Step; inversion Step; subst;
    try (eapply Normal; eassumption); try discriminate;
    match goal with Numeric : numeric ?nv |- _ =>
      destruct (numeric_meaning nv Numeric) as [k Natural]; simpl in Meaning;
      now rewrite Natural in Meaning
    end.
Qed.

(** Every term reaches a normal form, and that spells the term's denotation. *)
Theorem arith_normal_form : forall t, exists u, t ⟶* u /\ normal u /\ spells u (D t).
Proof.
  induction t as [t IH] using (well_founded_ind arith_terminates).
  destruct (progress t) as [[t' Step]|Done]; [|eauto using no_steps].
  destruct (IH t' Step) as (u & Steps & Done).
  rewrite (step_keeps_meaning _ _ Step). eauto using more_steps.
Qed.

Theorem arith_normal_form_unique : forall t u v, t ⟶* u -> normal u -> t ⟶* v -> normal v -> u = v.
Proof.
  intros t u v First. induction First as [t|t t' u Step _ IH]; intros Nu Second Nv;
    destruct Second as [t|t t'' v Step' Rest].
  - reflexivity.
  - destruct (Nu _ Step').
  - destruct (Nv _ Step).
  - apply IH; [|rewrite (arith_step_deterministic _ _ _ Step Step')|]; assumption.
Qed.

(** ** The denotation is wrong exactly on the terms that get stuck *)

Lemma value_not_wrong : forall v, value v -> D v <> Wrong.
Proof. intros v [->|[->|Numeric]]; [easy..|]. now destruct (numeric_meaning v Numeric) as [n ->]. Qed.

Theorem arith_wrong_iff_stuck : forall t, D t = Wrong <-> exists u, t ⟶* u /\ stuck u.
Proof.
  intro t. split.
  - intro IsWrong. destruct (arith_normal_form t) as (u & Steps & Normal & _).
    exists u. repeat split; try assumption. intro Value.
    apply (value_not_wrong u Value). now rewrite <- (steps_keep_meaning _ _ Steps).
  - intros (u & Steps & Normal & NoValue). rewrite (steps_keep_meaning _ _ Steps).
    destruct (progress u) as [[v Step]|[_ Spells]]; [destruct (Normal v Step)|].
    destruct (D u) as [[|]|n|]; simpl in Spells; subst; [destruct NoValue..|reflexivity];
      unfold value; auto using numeral_numeric.
Qed.
