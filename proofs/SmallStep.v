(** * The small-step semantics: it is deterministic, and agrees with the other two

    Expressions evaluate in one big step. ⟨skip, σ⟩ is final, and so is an error. [Bottom] has
    no rule. *)

From Kleene Require Export BigStep.

Inductive configuration := Running (c : com) (σ : state) | Failed (e : error).

Reserved Infix "⇝" (at level 70).

Inductive step : configuration -> configuration -> Prop :=
| ASS X a σ n σ' :
    aeval a σ (Ok (n, σ')) -> Running (Assign X a) σ ⇝ Running Skip (update σ' X n)
| SEQ1 c1 σ : Running (Seq Skip c1) σ ⇝ Running c1 σ
| SEQ2 c0 c1 σ c0' σ' :
    Running c0 σ ⇝ Running c0' σ' -> Running (Seq c0 c1) σ ⇝ Running (Seq c0' c1) σ'
| IF1 b c0 c1 σ σ' : beval b σ (Ok (true, σ')) -> Running (If b c0 c1) σ ⇝ Running c0 σ'
| IF2 b c0 c1 σ σ' : beval b σ (Ok (false, σ')) -> Running (If b c0 c1) σ ⇝ Running c1 σ'
| WHILE b c σ : Running (While b c) σ ⇝ Running (If b (Seq c (While b c)) Skip) σ
| REPEAT c b σ : Running (Repeat c b) σ ⇝ Running (Seq c (If b Skip (Repeat c b))) σ
| DECL X σ : Running (Declare X) σ ⇝ Running Skip (declare σ X)

| ASS_ERROR X a σ e : aeval a σ (Error e) -> Running (Assign X a) σ ⇝ Failed e
| SEQ_ERROR c0 c1 σ e : Running c0 σ ⇝ Failed e -> Running (Seq c0 c1) σ ⇝ Failed e
| IF_ERROR b c0 c1 σ e : beval b σ (Error e) -> Running (If b c0 c1) σ ⇝ Failed e
where "t ⇝ u" := (step t u).

Reserved Infix "⇝*" (at level 70).

Inductive steps : configuration -> configuration -> Prop :=
| no_steps t : t ⇝* t
| more_steps t u v : t ⇝ u -> u ⇝* v -> t ⇝* v
where "t ⇝* u" := (steps t u).

Definition final (r : result) : configuration :=
  match r with
  | Ok σ => Running Skip σ
  | Error e => Failed e
  end.

(** ** Determinism

    By induction on the first derivation. The command's shape picks the rule, but for three
    overlaps: SEQ1 against the other rules for a sequence, where [skip] would have to step; those
    two against each other, which the induction hypothesis settles; and the rules that differ in
    an expression's value, which is unique. *)

Theorem step_deterministic : forall t u v, t ⇝ u -> t ⇝ v -> u = v.
Proof.
  intros t u v First. revert v.
  induction First; intros v Second; inversion Second; subst; premises_to_equations;
    try match goal with
    | Impossible : Running Skip _ ⇝ _ |- _ => inversion Impossible
    | Premise : Running _ _ ⇝ _ |- _ => apply IHFirst in Premise
    end;
    congruence.
Qed.

(** The next command to run is [Bottom]. *)
Fixpoint at_bottom (c : com) : Prop :=
  match c with
  | Bottom => True
  | Seq c0 _ => at_bottom c0
  | _ => False
  end.

(** Nothing else gets stuck. *)
Theorem step_progress : forall c σ, c = Skip \/ at_bottom c \/ exists t, Running c σ ⇝ t.
Proof.
  intros c σ.
  induction c as [| |X a|X|c0 IH0 c1 _|b c0 _ c1 _| |]; simpl; eauto using step; right.
  - destruct (A a σ) as [[n σ']|e] eqn:Value; apply aeval_iff_A in Value; eauto using step.
  - destruct IH0 as [->|[AtBottom|[[c0' σ'|e] Step]]]; eauto using step.
  - guard_cases b σ; apply beval_iff_B in Guard; eauto using step.
Qed.

(** ** From big steps to small ones *)

Lemma steps_transitive : forall t u v, t ⇝* u -> u ⇝* v -> t ⇝* v.
Proof. induction 1; eauto using steps. Qed.

Definition followed_by (t : configuration) (c1 : com) : configuration :=
  match t with
  | Running c0 σ => Running (Seq c0 c1) σ
  | Failed e => Failed e
  end.

Lemma steps_followed_by : forall t u c1, t ⇝* u -> followed_by t c1 ⇝* followed_by u c1.
Proof.
  induction 1 as [|t u v Step _ IH]; [constructor|]. apply more_steps with (2 := IH).
  destruct t; [|inversion Step]. destruct u; now constructor.
Qed.

Lemma steps_seq : forall c0 c1 σ σ' t,
  Running c0 σ ⇝* Running Skip σ' -> Running c1 σ' ⇝* t -> Running (Seq c0 c1) σ ⇝* t.
Proof.
  intros c0 c1 σ σ' t First Rest. apply steps_followed_by with (c1 := c1) in First.
  apply (steps_transitive _ _ _ First), more_steps with (2 := Rest), SEQ1.
Qed.

Lemma steps_seq_error : forall c0 c1 σ e,
  Running c0 σ ⇝* Failed e -> Running (Seq c0 c1) σ ⇝* Failed e.
Proof. intros c0 c1 σ e. apply (steps_followed_by (Running c0 σ) (Failed e)). Qed.

Lemma big_step_to_steps : forall c σ r, big_step c σ r -> Running c σ ⇝* final r.
Proof.
  induction 1; simpl in *;
    try (eapply more_steps; [apply WHILE || apply REPEAT|]);
    eauto using steps, step, steps_seq, steps_seq_error.
Qed.

(** ** From small steps to big ones: a step backwards keeps the result *)

Definition ends_in (t : configuration) (r : result) : Prop :=
  match t with
  | Running c σ => big_step c σ r
  | Failed e => r = Error e
  end.

Lemma step_backwards : forall t u, t ⇝ u -> forall r, ends_in u r -> ends_in t r.
Proof.
  induction 1; simpl in *; intros r Ends; subst;
    repeat match goal with
    | Derivation : big_step Skip _ _ |- _ => inversion Derivation; subst; clear Derivation
    | Derivation : big_step (Seq _ _) _ _ |- _ => inversion Derivation; subst; clear Derivation
    | Derivation : big_step (If _ _ _) _ _ |- _ => inversion Derivation; subst; clear Derivation
    end;
    eauto using big_step.
Qed.

Lemma steps_to_big_step : forall t r, t ⇝* final r -> ends_in t r.
Proof.
  intros t r Steps. remember (final r) as last eqn:Last. induction Steps.
  - subst. destruct r; constructor.
  - eauto using step_backwards.
Qed.

(** ** The three semantics agree, on errors too *)

Theorem big_step_iff_small_step : forall c σ r, big_step c σ r <-> Running c σ ⇝* final r.
Proof. split; [apply big_step_to_steps|apply (steps_to_big_step (Running c σ))]. Qed.

Theorem denotation_iff_small_step : forall c σ r, C c σ r <-> Running c σ ⇝* final r.
Proof. intros. rewrite denotation_iff_big_step. apply big_step_iff_small_step. Qed.

(** So ⊥ is exactly a run that can always take another step, unless it comes to [Bottom]. *)
Theorem bottom_iff_endless : forall c σ,
  undefined_at (C c) σ <->
  forall t, Running c σ ⇝* t ->
            (exists u, t ⇝ u) \/ (exists c' σ', t = Running c' σ' /\ at_bottom c').
Proof.
  intros c σ. split.
  - intros Undefined [c' σ'|e] Steps.
    + destruct (step_progress c' σ') as [->|[AtBottom|Step]]; [|eauto..].
      destruct (Undefined (Ok σ')). now apply denotation_iff_small_step.
    + destruct (Undefined (Error e)). now apply denotation_iff_small_step.
  - intros Endless r Defined. apply denotation_iff_small_step, Endless in Defined.
    destruct Defined as [[u Step]|(c' & σ' & Final & AtBottom)].
    + destruct r; inversion Step.
    + destruct r; inversion Final; now subst.
Qed.

(** If the run reaches a loop that is ⊥ there, the whole program is ⊥, whatever follows it. *)
Theorem bottom_propagates : forall c σ loop σ' following,
  Running c σ ⇝* Running (fold_left Seq following loop) σ' ->
  undefined_at (C loop) σ' -> undefined_at (C c) σ.
Proof.
  intros c σ loop σ' following Reached Undefined.
  assert (Rest : undefined_at (C (fold_left Seq following loop)) σ').
  { clear Reached. revert loop Undefined.
    induction following as [|c1 following IH]; intros loop Undefined; [assumption|].
    apply IH. intros r (first & First & _). exact (Undefined first First). }
  intros r Defined. apply (Rest r), denotation_iff_small_step.
  apply denotation_iff_small_step in Defined. clear Rest.
  induction Reached as [|t u v Step _ IH]; [assumption|]. apply IH.
  inversion Defined as [|? u' ? Step']; subst.
  - destruct r; inversion Step.
  - now rewrite (step_deterministic _ _ _ Step Step').
Qed.
