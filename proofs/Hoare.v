(** * Hoare's rules

    A triple is a statement about the denotation. {P} c {Q} says that from every state in P, 𝒞⟦c⟧
    is ⊥ or ends in Q. [P] c [Q] excludes ⊥ too. An error breaks both. *)

From Coq Require Import Lia.
From Kleene Require Export Denotation.
Local Open Scope Z_scope.

(** ** Assertions

    An assertion is any set of states. A logical variable is a variable of Coq's. *)

Definition assertion := state -> Prop.

Definition entails (P Q : assertion) := forall σ, P σ -> Q σ.
Infix "⇒" := entails (at level 90, no associativity).

Definition both (P Q : assertion) : assertion := fun σ => P σ /\ Q σ.
Infix "∧" := both (at level 80, right associativity).

Definition ends_in (Q : assertion) (r : result) : Prop :=
  match r with
  | Ok σ => Q σ
  | Error _ => False
  end.

(** Q[a/X]: [a] has a value, and Q holds once X has it. *)
Definition substitute (Q : assertion) (a : aexp) (X : name) : assertion :=
  fun σ => ends_in Q (assignment X a σ).

(** The textbook's (b → P) ∧ (¬b → Q). Here a guard may fail, and may change the state. *)
Definition branch (b : bexp) (P Q : assertion) : assertion := fun σ =>
  match B b σ with
  | Ok (true, σ) => P σ
  | Ok (false, σ) => Q σ
  | Error _ => False
  end.

Lemma branch_monotone : forall b P P' Q Q', P ⇒ P' -> Q ⇒ Q' -> branch b P Q ⇒ branch b P' Q'.
Proof. intros b P P' Q Q' HP HQ σ. unfold branch. guard_cases b σ; auto. Qed.

(** A variant is an integer that depends on the state. If it is n at the start of a turn and the
    loop comes round again, n must not be negative, and the variant must now be less. *)
Definition variant := state -> Z.
Definition equals (v : variant) (n : Z) : assertion := fun σ => v σ = n.
Definition fell_from (v : variant) (n : Z) : assertion := fun σ => 0 <= n /\ v σ < n.

(** That cannot go on for ever. *)
Lemma variant_induction : forall (v : variant) (P : assertion),
  (forall σ, fell_from v (v σ) ⇒ P -> P σ) -> forall σ, P σ.
Proof.
  intros v P Step σ.
  induction σ as [σ IH] using (induction_ltof1 _ (fun σ => Z.to_nat (v σ + 1))).
  apply Step. intros σ' [Bounded Less]. apply IH. unfold ltof. lia.
Qed.

(** ** Weakest preconditions, and what a triple means *)

Definition wlp (f : denotation) (Q : assertion) : assertion :=
  fun σ => forall r, f σ r -> ends_in Q r.

Definition wp (f : denotation) (Q : assertion) : assertion :=
  fun σ => exists σ', f σ (Ok σ') /\ Q σ'.

Inductive correctness := partial | total.

Definition weakest (kind : correctness) := match kind with partial => wlp | total => wp end.

(** So wlp and wp are, by definition, the weakest P that make the triple valid. *)
Definition valid (kind : correctness) (P : assertion) (c : com) (Q : assertion) :=
  P ⇒ weakest kind (C c) Q.

(** Total correctness is partial correctness and termination. *)
Theorem wp_iff_wlp_and_defined : forall c Q σ,
  wp (C c) Q σ <-> wlp (C c) Q σ /\ exists r, C c σ r.
Proof.
  intros c Q σ. split.
  - intros (σ' & Ends & Post). split; [|eauto].
    intros r Also. now rewrite (C_single_valued c σ r (Ok σ')).
  - intros [Liberal [r Ends]]. specialize (Liberal r Ends).
    destruct r as [σ'|e]; [now exists σ'|contradiction].
Qed.

(** Both follow the shape of a denotation. *)

Lemma weakest_monotone : forall kind f Q Q', Q ⇒ Q' -> weakest kind f Q ⇒ weakest kind f Q'.
Proof.
  intros [|] f Q Q' Weaker σ.
  - intros Pre r Ends. specialize (Pre r Ends). destruct r; simpl in *; auto.
  - intros (σ' & Ends & Post). exists σ'. auto.
Qed.

Lemma weakest_same : forall kind f g Q, f ≃ g -> weakest kind g Q ⇒ weakest kind f Q.
Proof.
  intros [|] f g Q Same σ.
  - intros Pre r Ends. apply Pre, Same, Ends.
  - intros (σ' & Ends & Post). exists σ'. now split; [apply Same|].
Qed.

Lemma weakest_function : forall kind (f : state -> result) Q σ,
  weakest kind (fun σ r => r = f σ) Q σ <-> ends_in Q (f σ).
Proof.
  intros [|] f Q σ; simpl; unfold wlp, wp; split.
  - auto.
  - now intros Post r ->.
  - now intros (σ' & <- & Post).
  - destruct (f σ); simpl; [eauto|contradiction].
Qed.

Lemma weakest_identity : forall kind Q σ, weakest kind identity Q σ <-> Q σ.
Proof. intros kind. exact (weakest_function kind Ok). Qed.

Theorem weakest_compose : forall kind f g Q σ,
  weakest kind (f >> g) Q σ <-> weakest kind f (weakest kind g Q) σ.
Proof.
  intros [|] f g Q σ; split.
  - intros Pre [σ1|e] First.
    + intros r Rest. apply Pre. now exists (Ok σ1).
    + apply (Pre (Error e)). now exists (Error e).
  - intros Pre r ([σ1|e] & First & Rest); [exact (Pre _ First r Rest)|destruct (Pre _ First)].
  - intros (σ' & ([σ1|e] & First & Rest) & Post); [|discriminate].
    exists σ1. split; [assumption|now exists σ'].
  - intros (σ1 & First & σ' & Rest & Post). exists σ'. split; [now exists (Ok σ1)|assumption].
Qed.

Theorem weakest_cond : forall kind b f g Q σ,
  weakest kind (cond b f g) Q σ <-> branch b (weakest kind f Q) (weakest kind g Q) σ.
Proof.
  intros [|] b f g Q σ; simpl; unfold wlp, wp, cond, branch; guard_cases b σ; try reflexivity.
  - split; [intro Pre; exact (Pre _ eq_refl)|contradiction].
  - split; [now intros (σ' & Ends & _)|contradiction].
Qed.

(** Fixed-point induction: wlp of fix Γ holds where it holds of every Γⁿ(⊥), and wp where it holds
    of some. *)
Theorem wlp_lfp : forall Γ Q σ, wlp (lfp Γ) Q σ <-> forall n, wlp (approximant Γ n) Q σ.
Proof. unfold wlp, lfp, union. firstorder. Qed.

Theorem wp_lfp : forall Γ Q σ, wp (lfp Γ) Q σ <-> exists n, wp (approximant Γ n) Q σ.
Proof. unfold wp, lfp, union. firstorder. Qed.

(** One turn of each loop, where f is what follows it. *)

Lemma weakest_Γ_while : forall kind b body f Q σ,
  weakest kind (Γ_while b body f) Q σ <-> branch b (weakest kind body (weakest kind f Q)) Q σ.
Proof.
  intros. unfold Γ_while. rewrite weakest_cond.
  split; apply branch_monotone; intro; apply weakest_compose || apply weakest_identity.
Qed.

Lemma weakest_Γ_repeat : forall kind body b f Q σ,
  weakest kind (Γ_repeat body b f) Q σ <-> weakest kind body (branch b Q (weakest kind f Q)) σ.
Proof.
  intros. unfold Γ_repeat. rewrite weakest_compose.
  split; apply weakest_monotone; intro σ'; rewrite weakest_cond;
    apply branch_monotone; intro; now rewrite ?weakest_identity.
Qed.

(** ** The rules

    The two kinds of correctness differ only at [bottom] and at loops. I is the invariant. *)

Inductive hoare : correctness -> assertion -> com -> assertion -> Prop :=
| hoare_skip kind Q :
    hoare kind Q Skip Q
| hoare_bottom kind Q :
    hoare kind (fun _ => kind = partial) Bottom Q
| hoare_assign kind X a Q :
    hoare kind (substitute Q a X) (Assign X a) Q
| hoare_declare kind X (Q : assertion) :
    hoare kind (fun σ => Q (declare σ X)) (Declare X) Q
| hoare_seq kind P c0 R c1 Q :
    hoare kind P c0 R -> hoare kind R c1 Q ->
    hoare kind P (Seq c0 c1) Q
| hoare_if kind b P0 c0 P1 c1 Q :
    hoare kind P0 c0 Q -> hoare kind P1 c1 Q ->
    hoare kind (branch b P0 P1) (If b c0 c1) Q
| hoare_while I b P c Q :
    I ⇒ branch b P Q -> hoare partial P c I ->
    hoare partial I (While b c) Q
| hoare_repeat I c b Q :
    hoare partial I c (branch b Q I) ->
    hoare partial I (Repeat c b) Q
| hoare_while_total I v b (P : Z -> assertion) c Q :
    (forall n, I ∧ equals v n ⇒ branch b (P n) Q) ->
    (forall n, hoare total (P n) c (I ∧ fell_from v n)) ->
    hoare total I (While b c) Q
| hoare_repeat_total I v c b Q :
    (forall n, hoare total (I ∧ equals v n) c (branch b Q (I ∧ fell_from v n))) ->
    hoare total I (Repeat c b) Q
| hoare_consequence kind P P' c Q' Q :
    P ⇒ P' -> hoare kind P' c Q' -> Q' ⇒ Q ->
    hoare kind P c Q.

Lemma hoare_strengthen : forall kind P P' c Q, P ⇒ P' -> hoare kind P' c Q -> hoare kind P c Q.
Proof. intros kind P P' c Q Stronger Rule. now apply (hoare_consequence kind P P' c Q Q). Qed.

(** Where the guard neither fails nor changes the state, the rule for [while] is the familiar one:
    from {I ∧ b} c {I}, infer {I} while b do c {I ∧ ¬b}. *)
Definition gives (b : bexp) (t : bool) : assertion := fun σ => B b σ = Ok (t, σ).

Theorem textbook_while : forall I b c,
  I ⇒ (fun σ => exists t, gives b t σ) -> hoare partial (I ∧ gives b true) c I ->
  hoare partial I (While b c) (I ∧ gives b false).
Proof.
  intros I b c Pure. apply hoare_while. intros σ Inv.
  destruct (Pure σ Inv) as [t Guard]. unfold branch. rewrite Guard. now destruct t.
Qed.

(** ** Soundness

    For partial correctness, a loop is sound by induction on the n of Γⁿ(⊥). *)

Lemma while_sound : forall I b P c Q,
  I ⇒ branch b P Q -> valid partial P c I -> valid partial I (While b c) Q.
Proof.
  intros I b P c Q Guard Body σ Inv. apply wlp_lfp. intro n. revert σ Inv.
  induction n as [|n IH]; intros σ Inv; [intros r []|].
  apply (weakest_Γ_while partial). generalize (Guard σ Inv). apply branch_monotone; [|easy].
  intros σ' Pre. exact (weakest_monotone partial _ _ _ IH σ' (Body σ' Pre)).
Qed.

Lemma repeat_sound : forall I c b Q,
  valid partial I c (branch b Q I) -> valid partial I (Repeat c b) Q.
Proof.
  intros I c b Q Body σ Inv. apply wlp_lfp. intro n. revert σ Inv.
  induction n as [|n IH]; intros σ Inv; [intros r []|].
  apply (weakest_Γ_repeat partial). generalize (Body σ Inv).
  now apply weakest_monotone, branch_monotone.
Qed.

(** For total correctness it is by induction on the variant, and any fixed point would do. *)

Lemma while_total_sound : forall I v b (P : Z -> assertion) c Q,
  (forall n, I ∧ equals v n ⇒ branch b (P n) Q) ->
  (forall n, valid total (P n) c (I ∧ fell_from v n)) -> valid total I (While b c) Q.
Proof.
  intros I v b P c Q Guard Body σ. induction σ as [σ IH] using (variant_induction v). intro Inv.
  apply (weakest_same total _ _ _ (C_while b c)), weakest_Γ_while.
  generalize (Guard (v σ) σ (conj Inv eq_refl)). apply branch_monotone; [|easy].
  intros σ1 Pre. generalize (Body _ σ1 Pre). apply weakest_monotone.
  intros σ2 [Inv' Fell]. now apply IH.
Qed.

Lemma repeat_total_sound : forall I v c b Q,
  (forall n, valid total (I ∧ equals v n) c (branch b Q (I ∧ fell_from v n))) ->
  valid total I (Repeat c b) Q.
Proof.
  intros I v c b Q Body σ. induction σ as [σ IH] using (variant_induction v). intro Inv.
  apply (weakest_same total _ _ _ (C_repeat c b)), weakest_Γ_repeat.
  generalize (Body (v σ) σ (conj Inv eq_refl)). apply weakest_monotone, branch_monotone; [easy|].
  intros σ' [Inv' Fell]. now apply IH.
Qed.

Theorem hoare_sound : forall kind P c Q, hoare kind P c Q -> valid kind P c Q.
Proof.
  induction 1 as [| | | |kind P c0 R c1 Q _ First _ Second| | | | | |
                  kind P P' c Q' Q Stronger _ Valid Weaker].
  - (* skip *) intro σ. apply weakest_identity.
  - (* bottom *) intros σ -> r [].
  - (* X := a *) intro σ. apply (weakest_function kind (assignment X a)).
  - (* int X *) intro σ. apply (weakest_function kind (fun σ => Ok (declare σ X))).
  - (* c0; c1 *) intros σ Pre. apply weakest_compose, (weakest_monotone _ _ _ _ Second), First, Pre.
  - (* if *) intros σ Pre. apply weakest_cond. revert Pre. now apply branch_monotone.
  - eapply while_sound; eassumption.
  - now apply repeat_sound.
  - eapply while_total_sound; eassumption.
  - eapply repeat_total_sound; eassumption.
  - (* consequence *) intros σ Pre. apply (weakest_monotone _ _ _ _ Weaker), Valid, Stronger, Pre.
Qed.

(** The same, with no definition in the way. *)

Corollary partial_correctness : forall P c Q, hoare partial P c Q ->
  forall σ r, P σ -> C c σ r -> exists σ', r = Ok σ' /\ Q σ'.
Proof.
  intros P c Q Rule σ r Pre Ends. pose proof (hoare_sound _ _ _ _ Rule σ Pre r Ends) as Post.
  destruct r; [eauto|contradiction].
Qed.

Corollary total_correctness : forall P c Q, hoare total P c Q ->
  forall σ, P σ -> exists σ', C c σ (Ok σ') /\ Q σ'.
Proof. exact (hoare_sound total). Qed.

(** ** Completeness, for partial correctness

    No rule is missing: a loop's own wlp is an invariant that always serves. *)

Lemma hoare_wlp : forall c Q, hoare partial (weakest partial (C c) Q) c Q.
Proof.
  induction c as [| |X a|X|c0 IH0 c1 IH1|b c0 IH0 c1 IH1|b c IH|c IH b]; intro Q.
  - eapply hoare_strengthen, hoare_skip. intro σ. apply weakest_identity.
  - now eapply hoare_strengthen, hoare_bottom.
  - eapply hoare_strengthen, hoare_assign. intros σ Pre. now apply Pre.
  - eapply hoare_strengthen, hoare_declare. intros σ Pre. exact (Pre _ eq_refl).
  - eapply hoare_strengthen, hoare_seq, IH1; [|apply IH0]. intro σ. apply weakest_compose.
  - eapply hoare_strengthen, hoare_if, IH1; [|apply IH0]. intro σ. apply weakest_cond.
  - eapply hoare_while, IH. intros σ Pre. apply weakest_Γ_while.
    revert Pre. apply weakest_same, while_least_fixed_point.
  - eapply hoare_repeat, hoare_strengthen, IH. intros σ Pre. apply weakest_Γ_repeat.
    revert Pre. apply weakest_same, repeat_least_fixed_point.
Qed.

Theorem hoare_complete : forall P c Q, valid partial P c Q -> hoare partial P c Q.
Proof. intros P c Q Valid. exact (hoare_strengthen _ _ _ _ _ Valid (hoare_wlp c Q)). Qed.
