(** * Verification conditions

    Once each loop has its invariant and variant, the rest of a derivation in Hoare's rules is
    forced. What is left to prove is some implications between assertions. *)

From Coq Require Import Lia.
From Kleene Require Export Hoare Concrete.

(** ** Annotated programs

    An [outline kind c] is the command c with annotations. Under a variant, the body's annotations
    may mention n, the variant's value at the start of the turn: an inner loop needs that. *)

Inductive outline : correctness -> com -> Type :=
| o_skip {kind} : outline kind Skip
| o_bottom {kind} : outline kind Bottom
| o_assign {kind} X a : outline kind (Assign X a)
| o_declare {kind} X : outline kind (Declare X)
| o_seq {kind c0 c1} (o0 : outline kind c0) (o1 : outline kind c1) : outline kind (Seq c0 c1)
| o_if {kind c0 c1} b (o0 : outline kind c0) (o1 : outline kind c1) : outline kind (If b c0 c1)
| o_while {c} (I : assertion) b (body : outline partial c) : outline partial (While b c)
| o_repeat {c} (I : assertion) (body : outline partial c) b : outline partial (Repeat c b)
| o_while_total {c} (I : assertion) (v : variant) b (body : Z -> outline total c) :
    outline total (While b c)
| o_repeat_total {c} (I : assertion) (v : variant) (body : Z -> outline total c) b :
    outline total (Repeat c b)
| o_claim {kind c} (P : assertion) (o : outline kind c) : outline kind c.   (* {P} c *)

(** What an outline needs at its start, to end in Q. We go backwards, as far as an annotation. *)
Fixpoint needs {kind c} (o : outline kind c) (Q : assertion) : assertion :=
  match o with
  | o_skip => Q
  | @o_bottom kind => fun _ => kind = partial
  | o_assign X a => substitute Q a X
  | o_declare X => fun σ => Q (declare σ X)
  | o_seq o0 o1 => needs o0 (needs o1 Q)
  | o_if b o0 o1 => branch b (needs o0 Q) (needs o1 Q)
  | o_while P _ _ | o_repeat P _ _ | o_while_total P _ _ _ | o_repeat_total P _ _ _
  | o_claim P _ => P
  end.

(** Each annotation must imply what is needed after it. *)
Fixpoint conditions {kind c} (o : outline kind c) (Q : assertion) : Prop :=
  match o with
  | o_skip | o_bottom | o_assign _ _ | o_declare _ => True
  | o_seq o0 o1 => conditions o0 (needs o1 Q) /\ conditions o1 Q
  | o_if _ o0 o1 => conditions o0 Q /\ conditions o1 Q
  | o_while Inv b body => (Inv ⇒ branch b (needs body Inv) Q) /\ conditions body Inv
  | o_repeat Inv body b =>
      let after := branch b Q Inv in
      (Inv ⇒ needs body after) /\ conditions body after
  | o_while_total Inv v b body => forall n,
      let after := Inv ∧ fell_from v n in
      (Inv ∧ equals v n ⇒ branch b (needs (body n) after) Q) /\ conditions (body n) after
  | o_repeat_total Inv v body b => forall n,
      let after := branch b Q (Inv ∧ fell_from v n) in
      (Inv ∧ equals v n ⇒ needs (body n) after) /\ conditions (body n) after
  | o_claim P o => (P ⇒ needs o Q) /\ conditions o Q
  end.

(** ** Soundness *)

Theorem conditions_give_derivation : forall kind c (o : outline kind c) Q,
  conditions o Q -> hoare kind (needs o Q) c Q.
Proof.
  induction o as [| | | | | | | |c I v b body IH|c I v body IH b|]; simpl; intros Q Hold.
  - apply hoare_skip.
  - apply hoare_bottom.
  - apply hoare_assign.
  - apply hoare_declare.
  - destruct Hold. eauto using hoare_seq.
  - destruct Hold. auto using hoare_if.
  - destruct Hold. eauto using hoare_while.
  - destruct Hold. eauto using hoare_repeat, hoare_strengthen.
  - apply (hoare_while_total I v b (fun n => needs (body n) (I ∧ fell_from v n)));
      intro n; destruct (Hold n); auto.
  - apply (hoare_repeat_total I v). intro n. destruct (Hold n). eauto using hoare_strengthen.
  - destruct Hold. eauto using hoare_strengthen.
Qed.

Theorem conditions_sound : forall kind P c (o : outline kind c) Q,
  P ⇒ needs o Q -> conditions o Q -> valid kind P c Q.
Proof. eauto using hoare_sound, hoare_strengthen, conditions_give_derivation. Qed.

(** ** An example: division by subtraction *)

Local Open Scope string_scope.
Local Open Scope Z_scope.

Definition division : com := <{
  "q" := 0;
  while "y" <= "x" do
    "x" := "x" - "y";
    "q" := "q" + 1
  end
}>.

Definition has (X : name) (n : Z) : assertion := fun σ => lookup σ X = Some n.

(** With a and b for the inputs, the invariant is a = q·b + x ∧ 0 ≤ x, and the variant is x. *)
Definition division_outline (a b : Z) : outline total division :=
  let invariant σ := exists q x,
    (has "q" q ∧ has "x" x ∧ has "y" b) σ /\ a = q * b + x /\ 0 <= x in
  let x σ := match lookup σ "x" with Some n => n | None => 0 end in
  o_seq (o_assign _ _)
        (o_while_total invariant x _ (fun _ => o_seq (o_assign _ _) (o_assign _ _))).

(** Evaluates an assertion as far as the hypotheses say what the variables hold. *)
Ltac look_up :=
  unfold both, has, equals, fell_from, branch, substitute, assignment in *;
  repeat (simpl; unfold read; rewrite ?update_same, ?update_other by discriminate;
          try match goal with Known : lookup _ _ = _ |- _ => rewrite Known end).

Example division_correct : forall a b, 0 <= a -> 0 < b ->
  valid total (has "x" a ∧ has "y" b) division (has "q" (a / b) ∧ has "x" (a mod b)).
Proof.
  intros a b Natural Positive. apply (conditions_sound _ _ _ (division_outline a b)).
  - (* The invariant holds at first. *)
    intros σ [X Y]. exists 0, a. now look_up.
  - split; [easy|]. intro n. split; [|easy].
    intros σ [(q & x & (Q & X & Y) & Sum & Rest) <-]. look_up. destruct (Z.leb_spec b x).
    + (* A turn keeps it, and x falls. *)
      look_up. split; [|lia]. exists (q + 1), (x - b). repeat split; lia.
    + (* At the exit x < b, so q and x are the quotient and the remainder. *)
      look_up. split; f_equal; [apply (Z.div_unique a b q x)|apply (Z.mod_unique a b q x)]; lia.
Qed.

(** An error breaks even a partial triple, and ⊥ a total one. *)

Example error_breaks_triple : ~ valid partial (fun _ => True) <{ "x" := 1 / 0 }> (fun _ => True).
Proof. intro Valid. exact (Valid [] I _ eq_refl). Qed.

Example endless_loop_is_only_partially_correct :
  valid partial (fun _ => True) <{ while true do skip end }> (fun _ => False) /\
  ~ valid total (fun _ => True) <{ while true do skip end }> (fun _ => True).
Proof.
  assert (Never : valid partial (fun _ => True) <{ while true do skip end }> (fun _ => False)).
  { now apply (conditions_sound _ _ _ (o_while (fun _ => True) _ o_skip)). }
  split; [exact Never|]. intro Valid.
  destruct (Valid [] I) as (σ' & Ends & _). exact (Never [] I _ Ends).
Qed.
