(** * The denotational semantics: 𝒜, ℬ, Γ and 𝒞 *)

From Kleene Require Export Syntax Domain.

(** ** Expressions

    They always end, so 𝒜 and ℬ are functions. They may change the state, which is threaded from
    left to right, and the first error ends the evaluation. *)

Notation "'let!' ( v , σ ) := first 'in' rest" :=
  (match first with Ok (v, σ) => rest | Error e => Error e end)
  (at level 200, v name, σ name, first at level 100, rest at level 200, only parsing).

Definition read (X : name) (σ : state) : fallible (Z * state) :=
  match lookup σ X with
  | Some n => Ok (n, σ)
  | None => Error (UndefinedVariable X)
  end.

Definition write (X : name) (n : Z) (σ : state) : fallible (Z * state) := Ok (n, update σ X n).

Fixpoint A (a : aexp) (σ : state) : fallible (Z * state) :=
  match a with
  | Num n => Ok (n, σ)
  | Var X => read X σ
  | Neg a => let! (n, σ) := A a σ in Ok (Z.opp n, σ)
  | Op op a0 a1 =>
      let! (n0, σ) := A a0 σ in
      let! (n1, σ) := A a1 σ in
      match operate op n0 n1 with Ok n => Ok (n, σ) | Error e => Error e end
  | Inc X => let! (n, σ) := read X σ in write X (n + 1) σ
  | Dec X => let! (n, σ) := read X σ in write X (n - 1) σ
  | Store X a => let! (n, σ) := A a σ in write X n σ
  | Choose b a0 a1 => let! (t, σ) := B b σ in if t then A a0 σ else A a1 σ
  | Comma a0 a1 => let! (_, σ) := A a0 σ in A a1 σ
  end
with B (b : bexp) (σ : state) : fallible (bool * state) :=
  match b with
  | Truth t => Ok (t, σ)
  | Compare rel a0 a1 =>
      let! (n0, σ) := A a0 σ in
      let! (n1, σ) := A a1 σ in
      Ok (relate rel n0 n1, σ)
  | Not b => let! (t, σ) := B b σ in Ok (negb t, σ)
  | Connect con b0 b1 =>
      let! (t0, σ) := B b0 σ in
      if cuts_short con t0 then Ok (t0, σ)
      else let! (t1, σ) := B b1 σ in Ok (connect con t0 t1, σ)
  end.

(** ** Commands *)

Definition identity : denotation := fun σ r => r = Ok σ.

Definition assignment (X : name) (a : aexp) (σ : state) : result :=
  let! (n, σ) := A a σ in Ok (update σ X n).

(** g, applied to a result: an error is passed on. *)
Definition lift (g : denotation) (first r : result) : Prop :=
  match first with
  | Ok σ => g σ r
  | Error e => r = Error e
  end.

(** f and then g, which the textbook writes g ∘ f. *)
Definition compose (f g : denotation) : denotation :=
  fun σ r => exists first, f σ first /\ lift g first r.
Infix ">>" := compose (at level 60, right associativity).

(** f(σ) if ℬ⟦b⟧σ, else g(σ) *)
Definition cond (b : bexp) (f g : denotation) : denotation := fun σ r =>
  match B b σ with
  | Ok (true, σ) => f σ r
  | Ok (false, σ) => g σ r
  | Error e => r = Error e
  end.

(** Γ(f)σ = f(𝒞⟦c⟧σ) if ℬ⟦b⟧σ, else σ *)
Definition Γ_while (b : bexp) (body : denotation) : functional :=
  fun f => cond b (body >> f) identity.

(** Γ(f)σ = σ′ if ℬ⟦b⟧σ′, else f(σ′), where σ′ = 𝒞⟦c⟧σ *)
Definition Γ_repeat (body : denotation) (b : bexp) : functional :=
  fun f => body >> cond b identity f.

Fixpoint C (c : com) : denotation :=
  match c with
  | Skip => identity
  | Bottom => ⊥
  | Assign X a => fun σ r => r = assignment X a σ
  | Declare X => fun σ r => r = Ok (declare σ X)
  | Seq c0 c1 => C c0 >> C c1
  | If b c0 c1 => cond b (C c0) (C c1)
  | While b c => lfp (Γ_while b (C c))
  | Repeat c b => lfp (Γ_repeat (C c) b)
  end.

(** The three cases of a guard: true, false and an error. *)
Tactic Notation "guard_cases" constr(b) constr(σ) :=
  let σ' := fresh "σ'" in let e := fresh "e" in let Guard := fresh "Guard" in
  destruct (B b σ) as [[[|] σ']|e] eqn:Guard.

(** ** Γ is monotone and continuous *)

Lemma compose_monotone : forall f f' g g', f ⊑ f' -> g ⊑ g' -> f >> g ⊑ f' >> g'.
Proof.
  intros f f' g g' Hf Hg σ r (first & First & Rest).
  exists first. destruct first; simpl in *; auto.
Qed.

Lemma cond_monotone : forall b f f' g g', f ⊑ f' -> g ⊑ g' -> cond b f g ⊑ cond b f' g'.
Proof. intros b f f' g g' Hf Hg σ r. unfold cond. guard_cases b σ; auto. Qed.

Lemma below_refl : forall f, f ⊑ f.
Proof. now intros f σ r. Qed.

Theorem Γ_while_monotone : forall b body, monotone (Γ_while b body).
Proof. intros b body f g H. apply cond_monotone; auto using compose_monotone, below_refl. Qed.

Theorem Γ_repeat_monotone : forall body b, monotone (Γ_repeat body b).
Proof. intros body b f g H. apply compose_monotone; auto using cond_monotone, below_refl. Qed.

(** Half of continuity follows from monotonicity. The other half holds because Γ(f)σ consults f
    at one state at most. *)
Lemma monotone_continuous : forall Γ,
  monotone Γ -> (forall f, Γ (⊔ n, f n) ⊑ ⊔ n, Γ (f n)) -> continuous Γ.
Proof.
  intros Γ Monotone Finite f _ σ r. split; [apply Finite|].
  intros [n H]. revert H. apply Monotone. intros σ' r' H. now exists n.
Qed.

Theorem Γ_while_continuous : forall b body, continuous (Γ_while b body).
Proof.
  intros b body. apply monotone_continuous; [apply Γ_while_monotone|].
  intros f σ r. unfold Γ_while, cond, union. guard_cases b σ; try (now exists 0).
  intros ([σ1|e] & Body & Rest).
  - destruct Rest as [n Rest]. now exists n, (Ok σ1).
  - now exists 0, (Error e).
Qed.

Theorem Γ_repeat_continuous : forall body b, continuous (Γ_repeat body b).
Proof.
  intros body b. apply monotone_continuous; [apply Γ_repeat_monotone|].
  intros f σ r ([σ1|e] & Body & Rest); [|now exists 0, (Error e)].
  assert (exists n, cond b identity (f n) σ1 r) as [n Test].
  { simpl in Rest. unfold cond in *. guard_cases b σ1; [now exists 0|exact Rest|now exists 0]. }
  now exists n, (Ok σ1).
Qed.

(** ** So the Γⁿ(⊥) form a chain, and a loop denotes the least fixed point of its Γ *)

Theorem while_chain : forall b c, chain (approximant (Γ_while b (C c))).
Proof. intros. apply approximants_form_chain, Γ_while_monotone. Qed.

Theorem repeat_chain : forall c b, chain (approximant (Γ_repeat (C c) b)).
Proof. intros. apply approximants_form_chain, Γ_repeat_monotone. Qed.

Theorem while_least_fixed_point : forall b c, least_fixed_point (Γ_while b (C c)) (C (While b c)).
Proof. intros. apply kleene_fixed_point; [apply Γ_while_monotone|apply Γ_while_continuous]. Qed.

Theorem repeat_least_fixed_point : forall c b,
  least_fixed_point (Γ_repeat (C c) b) (C (Repeat c b)).
Proof. intros. apply kleene_fixed_point; [apply Γ_repeat_monotone|apply Γ_repeat_continuous]. Qed.

Lemma C_while : forall b c, C (While b c) ≃ cond b (C c >> C (While b c)) identity.
Proof. intros b c σ r. symmetry. apply (while_least_fixed_point b c). Qed.

Lemma C_repeat : forall c b, C (Repeat c b) ≃ C c >> cond b identity (C (Repeat c b)).
Proof. intros c b σ r. symmetry. apply (repeat_least_fixed_point c b). Qed.

(** ** 𝒞⟦c⟧ is a partial function *)

Lemma identity_single_valued : single_valued identity.
Proof. unfold single_valued, identity. congruence. Qed.

Lemma compose_single_valued : forall f g,
  single_valued f -> single_valued g -> single_valued (f >> g).
Proof.
  intros f g Hf Hg σ r r' (first & First & Rest) (first' & First' & Rest').
  rewrite (Hf σ first' first) in Rest' by assumption.
  destruct first; simpl in *; [eauto|congruence].
Qed.

Lemma cond_single_valued : forall b f g,
  single_valued f -> single_valued g -> single_valued (cond b f g).
Proof. intros b f g Hf Hg σ r r'. unfold cond. guard_cases b σ; [apply Hf|apply Hg|congruence]. Qed.

Theorem C_single_valued : forall c, single_valued (C c).
Proof.
  pose proof identity_single_valued.
  induction c; simpl; auto using compose_single_valued, cond_single_valued.
  - intros σ r r' [].
  - intros σ r r'. congruence.
  - intros σ r r'. congruence.
  - apply lfp_single_valued; [apply Γ_while_monotone|].
    unfold Γ_while. auto using compose_single_valued, cond_single_valued.
  - apply lfp_single_valued; [apply Γ_repeat_monotone|].
    unfold Γ_repeat. auto using compose_single_valued, cond_single_valued.
Qed.
