(** * IMP's total states

    The engine makes a state total by starting each unset variable of the program at 0, and a
    certificate's start state lists them. No variable is then ever found unset. *)

From Kleene Require Export BigStep.

Fixpoint aexp_reads (a : aexp) (X : name) : Prop :=
  match a with
  | Num _ => False
  | Var Y | Inc Y | Dec Y => X = Y
  | Neg a | Store _ a => aexp_reads a X
  | Op _ a0 a1 | Comma a0 a1 => aexp_reads a0 X \/ aexp_reads a1 X
  | Choose b a0 a1 => bexp_reads b X \/ aexp_reads a0 X \/ aexp_reads a1 X
  end
with bexp_reads (b : bexp) (X : name) : Prop :=
  match b with
  | Truth _ => False
  | Compare _ a0 a1 => aexp_reads a0 X \/ aexp_reads a1 X
  | Not b => bexp_reads b X
  | Connect _ b0 b1 => bexp_reads b0 X \/ bexp_reads b1 X
  end.

Fixpoint reads (c : com) (X : name) : Prop :=
  match c with
  | Skip | Bottom | Declare _ => False
  | Assign _ a => aexp_reads a X
  | Seq c0 c1 => reads c0 X \/ reads c1 X
  | If b c0 c1 => bexp_reads b X \/ reads c0 X \/ reads c1 X
  | While b c | Repeat c b => bexp_reads b X \/ reads c X
  end.

Section OneVariable.
  Variable X : name.

  (** X is set, or the phrase in question does not read it. *)
  Definition safe (read : Prop) (σ : state) := read -> lookup σ X <> None.

  Definition stays_safe {T} (state_of : T -> state) (read : Prop) (r : fallible T) :=
    match r with
    | Ok value => safe read (state_of value)
    | Error e => e <> UndefinedVariable X
    end.

  Lemma update_safe : forall read σ Y n, safe read σ -> safe read (update σ Y n).
  Proof.
    intros read σ Y n Safe Read.
    destruct (string_dec X Y) as [<-|Other]; [now rewrite update_same|rewrite update_other; auto].
  Qed.

  Lemma operate_safe : forall op n m e, operate op n m = Error e -> e <> UndefinedVariable X.
  Proof. intros op n m e. destruct op; simpl; destruct (Z.eqb m 0); congruence. Qed.

  Lemma expressions_safe : forall read : Prop,
    (forall a σ r, aeval a σ r -> (aexp_reads a X -> read) -> safe read σ ->
                   stays_safe snd read r) /\
    (forall b σ r, beval b σ r -> (bexp_reads b X -> read) -> safe read σ ->
                   stays_safe snd read r).
  Proof.
    intro read. apply rule_induction; simpl; intros; try apply update_safe;
      eauto using operate_safe; try tauto; intros [= ->]; unfold safe in *; tauto.
  Qed.

  Lemma commands_safe : forall (read : Prop) c σ r,
    big_step c σ r -> (reads c X -> read) -> safe read σ -> stays_safe id read r.
  Proof.
    intros read c σ r. destruct (expressions_safe read) as [SafeA SafeB].
    induction 1; intros Reads Safe;
      repeat match goal with
      | Premise : aeval _ _ _ |- _ => pose proof (SafeA _ _ _ Premise); clear Premise
      | Premise : beval _ _ _ |- _ => pose proof (SafeB _ _ _ Premise); clear Premise
      end;
      clear SafeA SafeB; simpl in *; unfold id, declare in *; try tauto.
    - apply update_safe. tauto.
    - destruct (lookup σ _); auto using update_safe.
  Qed.
End OneVariable.

Theorem total_states_have_no_unset_variable : forall c σ,
  (forall X, reads c X -> lookup σ X <> None) ->
  forall X, ~ C c σ (Error (UndefinedVariable X)).
Proof.
  intros c σ Total X Fails. apply denotation_iff_big_step in Fails.
  now apply (commands_safe X (reads c X) _ _ _ Fails); [|exact (Total X)|].
Qed.
