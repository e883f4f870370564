(** * The domain Σ ⇀ Σ, and Kleene's fixed-point theorem

    As in Winskel, a partial function is its graph, and the order is inclusion. [f σ r] says that
    f is defined at σ with the result r. Nothing here needs excluded middle or choice. *)

From Kleene Require Export States.

Definition denotation := state -> result -> Prop.

Definition single_valued (f : denotation) := forall σ r r', f σ r -> f σ r' -> r = r'.

(** f(σ) = ⊥ *)
Definition undefined_at (f : denotation) (σ : state) := forall r, ~ f σ r.

Definition nowhere : denotation := fun _ _ => False.
Notation "⊥" := nowhere.

Definition below (f g : denotation) := forall σ r, f σ r -> g σ r.
Infix "⊑" := below (at level 70).

Definition same (f g : denotation) := forall σ r, f σ r <-> g σ r.
Infix "≃" := same (at level 70).

Definition chain (f : nat -> denotation) := forall n, f n ⊑ f (S n).

Definition union (f : nat -> denotation) : denotation := fun σ r => exists n, f n σ r.
Notation "⊔ n , f" := (union (fun n => f)) (at level 65, n name, right associativity).

Theorem union_is_least_upper_bound : forall f g, union f ⊑ g <-> forall n, f n ⊑ g.
Proof. unfold below, union. firstorder. Qed.

Lemma chain_ascends : forall f, chain f -> forall n m, n <= m -> f n ⊑ f m.
Proof. intros f Chain n m Le σ r H. induction Le; [|apply Chain]; assumption. Qed.

(** The union of a chain of partial functions is a partial function: Σ ⇀ Σ is a cpo. *)
Theorem union_single_valued : forall f,
  chain f -> (forall n, single_valued (f n)) -> single_valued (union f).
Proof.
  intros f Chain Single σ r r' [n Hn] [m Hm]. apply (Single (Nat.max n m) σ).
  - apply (chain_ascends f Chain n); auto using Nat.le_max_l.
  - apply (chain_ascends f Chain m); auto using Nat.le_max_r.
Qed.

(** ** Functionals *)

Definition functional := denotation -> denotation.

Definition monotone (Γ : functional) := forall f g, f ⊑ g -> Γ f ⊑ Γ g.

Definition continuous (Γ : functional) := forall f, chain f -> Γ (⊔ n, f n) ≃ ⊔ n, Γ (f n).

(** Γⁿ(⊥) *)
Fixpoint approximant (Γ : functional) (n : nat) : denotation :=
  match n with
  | 0 => ⊥
  | S n => Γ (approximant Γ n)
  end.

(** fix Γ = ⊔ Γⁿ(⊥). The word [fix] is Coq's own. *)
Definition lfp (Γ : functional) : denotation := ⊔ n, approximant Γ n.

Definition least_fixed_point (Γ : functional) (f : denotation) :=
  Γ f ≃ f /\ forall g, Γ g ≃ g -> f ⊑ g.

Section Kleene.
  Variable Γ : functional.
  Hypothesis Monotone : monotone Γ.

  Theorem approximants_form_chain : chain (approximant Γ).
  Proof. intro n. induction n; [intros σ r []|now apply Monotone]. Qed.

  (** Park's induction: fix Γ is below every prefixed point. *)
  Theorem lfp_below_prefixed_point : forall g, Γ g ⊑ g -> lfp Γ ⊑ g.
  Proof.
    intros g Prefixed. apply union_is_least_upper_bound. intro n.
    induction n as [|n IH]; intros σ r H; [contradiction|].
    apply Prefixed, (Monotone _ _ IH), H.
  Qed.

  Lemma lfp_single_valued :
    (forall f, single_valued f -> single_valued (Γ f)) -> single_valued (lfp Γ).
  Proof.
    intro Keeps. apply union_single_valued; [exact approximants_form_chain|].
    intro n. induction n; [intros σ r r' []|now apply Keeps].
  Qed.

  Hypothesis Continuous : continuous Γ.

  Lemma lfp_is_fixed : Γ (lfp Γ) ≃ lfp Γ.
  Proof.
    intros σ r. unfold lfp. rewrite (Continuous _ approximants_form_chain σ r).
    split; intros [n H].
    - now exists (S n).
    - exists n. now apply approximants_form_chain in H.
  Qed.

  Theorem kleene_fixed_point : least_fixed_point Γ (⊔ n, approximant Γ n).
  Proof.
    split; [exact lfp_is_fixed|].
    intros g Fixed. apply lfp_below_prefixed_point. intros σ r. apply Fixed.
  Qed.
End Kleene.
