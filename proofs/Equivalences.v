(** * Some equivalent programs *)

From Kleene Require Export Denotation Concrete.
Local Open Scope Z_scope.

(** The same result from every state: the same final state, the same error, or ⊥ for both. *)
Definition equivalent (c c' : com) := C c ≃ C c'.
Infix "≡" := equivalent (at level 70).

(** This holds for any names, even equal ones, and where x is unset, when both sides fail. *)
Theorem increment_equivalence : forall x y : string, <{ x := x + 1; y := x }> ≡ <{ y := x++ }>.
Proof.
  intros x y σ r. simpl. unfold compose, assignment. simpl. unfold read.
  destruct (lookup σ x) as [n|]; simpl; split.
  - intros (first & -> & Rest). simpl in Rest. now rewrite update_same in Rest.
  - intros ->. eexists. split; [reflexivity|]. simpl. now rewrite update_same.
  - now intros (first & -> & Rest).
  - intros ->. now eexists.
Qed.

Theorem while_unfolding : forall b c,
  <{ while b do c end }> ≡ <{ if b then c; while b do c end else skip end }>.
Proof. exact C_while. Qed.

Theorem repeat_unfolding : forall c b,
  <{ repeat c until b }> ≡ <{ c; if b then skip else repeat c until b end }>.
Proof. exact C_repeat. Qed.

Lemma cond_not : forall b f g, cond (Not b) f g ≃ cond b g f.
Proof. intros b f g σ r. unfold cond. simpl. now guard_cases b σ. Qed.

(** Each side is a prefixed point of the other's Γ, once the first [c] is set apart. *)
Theorem repeat_as_while : forall c b, <{ repeat c until b }> ≡ <{ c; while not b do c end }>.
Proof.
  intros c b σ r. split; revert σ r.
  - apply lfp_below_prefixed_point; [apply Γ_repeat_monotone|].
    apply compose_monotone; [apply below_refl|].
    intros σ r Test. apply C_while, cond_not, Test.
  - assert (Tail : C (While (Not b) c) ⊑ cond b identity (C (Repeat c b))).
    { apply lfp_below_prefixed_point; [apply Γ_while_monotone|].
      intros σ r Turn. apply (proj1 (cond_not b _ _ σ r)) in Turn. revert Turn.
      apply cond_monotone; [apply below_refl|]. intros σ' r'. apply C_repeat. }
    intros σ r Both. apply C_repeat. revert Both.
    apply compose_monotone; [apply below_refl|exact Tail].
Qed.
