(** * The big-step semantics, and its agreement with the denotation

    The rules mention neither 𝒜, ℬ nor 𝒞. Each premise that can fail has a rule that passes the
    error on. *)

From Kleene Require Export Denotation.

(** ** ⟨a, σ⟩ ⇓ ⟨n, σ′⟩ and ⟨b, σ⟩ ⇓ ⟨t, σ′⟩ *)

Inductive aeval : aexp -> state -> fallible (Z * state) -> Prop :=
| E_Num n σ : aeval (Num n) σ (Ok (n, σ))
| E_Var X σ n : lookup σ X = Some n -> aeval (Var X) σ (Ok (n, σ))
| E_Neg a σ n σ' : aeval a σ (Ok (n, σ')) -> aeval (Neg a) σ (Ok (Z.opp n, σ'))
| E_Op op a0 a1 σ n0 σ0 n1 σ1 n :
    aeval a0 σ (Ok (n0, σ0)) -> aeval a1 σ0 (Ok (n1, σ1)) -> operate op n0 n1 = Ok n ->
    aeval (Op op a0 a1) σ (Ok (n, σ1))
| E_Inc X σ n : lookup σ X = Some n -> aeval (Inc X) σ (Ok (n + 1, update σ X (n + 1))%Z)
| E_Dec X σ n : lookup σ X = Some n -> aeval (Dec X) σ (Ok (n - 1, update σ X (n - 1))%Z)
| E_Store X a σ n σ' : aeval a σ (Ok (n, σ')) -> aeval (Store X a) σ (Ok (n, update σ' X n))
| E_ChooseTrue b a0 a1 σ σ' r :
    beval b σ (Ok (true, σ')) -> aeval a0 σ' r -> aeval (Choose b a0 a1) σ r
| E_ChooseFalse b a0 a1 σ σ' r :
    beval b σ (Ok (false, σ')) -> aeval a1 σ' r -> aeval (Choose b a0 a1) σ r
| E_Comma a0 a1 σ n σ' r : aeval a0 σ (Ok (n, σ')) -> aeval a1 σ' r -> aeval (Comma a0 a1) σ r

| E_VarUnset X σ : lookup σ X = None -> aeval (Var X) σ (Error (UndefinedVariable X))
| E_IncUnset X σ : lookup σ X = None -> aeval (Inc X) σ (Error (UndefinedVariable X))
| E_DecUnset X σ : lookup σ X = None -> aeval (Dec X) σ (Error (UndefinedVariable X))
| E_OpFails op a0 a1 σ n0 σ0 n1 σ1 e :
    aeval a0 σ (Ok (n0, σ0)) -> aeval a1 σ0 (Ok (n1, σ1)) -> operate op n0 n1 = Error e ->
    aeval (Op op a0 a1) σ (Error e)

| E_NegError a σ e : aeval a σ (Error e) -> aeval (Neg a) σ (Error e)
| E_OpError0 op a0 a1 σ e : aeval a0 σ (Error e) -> aeval (Op op a0 a1) σ (Error e)
| E_OpError1 op a0 a1 σ n0 σ0 e :
    aeval a0 σ (Ok (n0, σ0)) -> aeval a1 σ0 (Error e) -> aeval (Op op a0 a1) σ (Error e)
| E_StoreError X a σ e : aeval a σ (Error e) -> aeval (Store X a) σ (Error e)
| E_ChooseError b a0 a1 σ e : beval b σ (Error e) -> aeval (Choose b a0 a1) σ (Error e)
| E_CommaError a0 a1 σ e : aeval a0 σ (Error e) -> aeval (Comma a0 a1) σ (Error e)

with beval : bexp -> state -> fallible (bool * state) -> Prop :=
| E_Truth t σ : beval (Truth t) σ (Ok (t, σ))
| E_Compare rel a0 a1 σ n0 σ0 n1 σ1 :
    aeval a0 σ (Ok (n0, σ0)) -> aeval a1 σ0 (Ok (n1, σ1)) ->
    beval (Compare rel a0 a1) σ (Ok (relate rel n0 n1, σ1))
| E_Not b σ t σ' : beval b σ (Ok (t, σ')) -> beval (Not b) σ (Ok (negb t, σ'))
| E_Connect con b0 b1 σ t0 σ0 t1 σ1 :
    beval b0 σ (Ok (t0, σ0)) -> cuts_short con t0 = false -> beval b1 σ0 (Ok (t1, σ1)) ->
    beval (Connect con b0 b1) σ (Ok (connect con t0 t1, σ1))
| E_ConnectShort con b0 b1 σ t0 σ0 :
    beval b0 σ (Ok (t0, σ0)) -> cuts_short con t0 = true ->
    beval (Connect con b0 b1) σ (Ok (t0, σ0))

| E_CompareError0 rel a0 a1 σ e : aeval a0 σ (Error e) -> beval (Compare rel a0 a1) σ (Error e)
| E_CompareError1 rel a0 a1 σ n0 σ0 e :
    aeval a0 σ (Ok (n0, σ0)) -> aeval a1 σ0 (Error e) -> beval (Compare rel a0 a1) σ (Error e)
| E_NotError b σ e : beval b σ (Error e) -> beval (Not b) σ (Error e)
| E_ConnectError0 con b0 b1 σ e : beval b0 σ (Error e) -> beval (Connect con b0 b1) σ (Error e)
| E_ConnectError1 con b0 b1 σ t0 σ0 e :
    beval b0 σ (Ok (t0, σ0)) -> cuts_short con t0 = false -> beval b1 σ0 (Error e) ->
    beval (Connect con b0 b1) σ (Error e).

Scheme aeval_induction := Minimality for aeval Sort Prop
  with beval_induction := Minimality for beval Sort Prop.
Combined Scheme rule_induction from aeval_induction, beval_induction.

(** By rule induction: the premises, put into the equation, give the conclusion. *)
Lemma expression_rules_to_equations :
  (forall a σ r, aeval a σ r -> A a σ = r) /\ (forall b σ r, beval b σ r -> B b σ = r).
Proof.
  apply rule_induction; intros; simpl; unfold read, write;
    repeat match goal with Premise : ?left = _ |- context [match ?left with _ => _ end] =>
      rewrite Premise end;
    auto.
Qed.

(** By structural induction: each case of an equation is a rule. *)
Lemma expression_equations_to_rules :
  (forall a σ, aeval a σ (A a σ)) /\ (forall b σ, beval b σ (B b σ)).
Proof.
  apply expression_induction; intros; simpl; unfold read, write;
    repeat match goal with
    | IH : forall σ, aeval ?a σ _ |- context [match A ?a ?σ with _ => _ end] =>
        specialize (IH σ); destruct (A a σ) as [[? ?]|?]
    | IH : forall σ, beval ?b σ _ |- context [match B ?b ?σ with _ => _ end] =>
        specialize (IH σ); destruct (B b σ) as [[? ?]|?]
    | |- context [lookup ?σ ?X] => destruct (lookup σ X) eqn:?
    | |- context [operate ?op ?n ?m] => destruct (operate op n m) eqn:?
    | |- context [if ?t then _ else _] => destruct t eqn:?
    end;
    econstructor; solve [eassumption|trivial].
Qed.

Theorem aeval_iff_A : forall a σ r, aeval a σ r <-> A a σ = r.
Proof.
  split; [apply expression_rules_to_equations|intros <-; apply expression_equations_to_rules].
Qed.

Theorem beval_iff_B : forall b σ r, beval b σ r <-> B b σ = r.
Proof.
  split; [apply expression_rules_to_equations|intros <-; apply expression_equations_to_rules].
Qed.

(** ** ⟨c, σ⟩ ⇓ σ′

    [Bottom] has no rule. *)

Inductive big_step : com -> state -> result -> Prop :=
| B_Skip σ : big_step Skip σ (Ok σ)
| B_Assign X a σ n σ' : aeval a σ (Ok (n, σ')) -> big_step (Assign X a) σ (Ok (update σ' X n))
| B_Declare X σ : big_step (Declare X) σ (Ok (declare σ X))
| B_Seq c0 c1 σ σ' r : big_step c0 σ (Ok σ') -> big_step c1 σ' r -> big_step (Seq c0 c1) σ r
| B_IfTrue b c0 c1 σ σ' r :
    beval b σ (Ok (true, σ')) -> big_step c0 σ' r -> big_step (If b c0 c1) σ r
| B_IfFalse b c0 c1 σ σ' r :
    beval b σ (Ok (false, σ')) -> big_step c1 σ' r -> big_step (If b c0 c1) σ r
| B_WhileFalse b c σ σ' : beval b σ (Ok (false, σ')) -> big_step (While b c) σ (Ok σ')
| B_WhileTrue b c σ σ0 σ1 r :
    beval b σ (Ok (true, σ0)) -> big_step c σ0 (Ok σ1) -> big_step (While b c) σ1 r ->
    big_step (While b c) σ r
| B_RepeatTrue c b σ σ0 σ1 :
    big_step c σ (Ok σ0) -> beval b σ0 (Ok (true, σ1)) -> big_step (Repeat c b) σ (Ok σ1)
| B_RepeatFalse c b σ σ0 σ1 r :
    big_step c σ (Ok σ0) -> beval b σ0 (Ok (false, σ1)) -> big_step (Repeat c b) σ1 r ->
    big_step (Repeat c b) σ r

| B_AssignError X a σ e : aeval a σ (Error e) -> big_step (Assign X a) σ (Error e)
| B_SeqError c0 c1 σ e : big_step c0 σ (Error e) -> big_step (Seq c0 c1) σ (Error e)
| B_IfError b c0 c1 σ e : beval b σ (Error e) -> big_step (If b c0 c1) σ (Error e)
| B_WhileGuardError b c σ e : beval b σ (Error e) -> big_step (While b c) σ (Error e)
| B_WhileBodyError b c σ σ0 e :
    beval b σ (Ok (true, σ0)) -> big_step c σ0 (Error e) -> big_step (While b c) σ (Error e)
| B_RepeatBodyError c b σ e : big_step c σ (Error e) -> big_step (Repeat c b) σ (Error e)
| B_RepeatGuardError c b σ σ0 e :
    big_step c σ (Ok σ0) -> beval b σ0 (Error e) -> big_step (Repeat c b) σ (Error e).

(** Turns each premise about an expression into an equation about 𝒜 or ℬ. *)
Ltac premises_to_equations :=
  repeat match goal with
  | Premise : aeval _ _ _ |- _ => apply aeval_iff_A in Premise
  | Premise : beval _ _ _ |- _ => apply beval_iff_B in Premise
  end.

Ltac use_equations :=
  unfold cond, assignment in *;
  repeat match goal with
  | Equation : A _ _ = _ |- _ => rewrite Equation in *; clear Equation
  | Equation : B _ _ = _ |- _ => rewrite Equation in *; clear Equation
  end.

(** By rule induction. For loops it needs only that 𝒞⟦loop⟧ is a fixed point. *)
Lemma big_step_to_denotation : forall c σ r, big_step c σ r -> C c σ r.
Proof.
  induction 1; premises_to_equations;
    lazymatch goal with
    | |- C (While _ _) _ _ => apply C_while
    | |- C (Repeat _ _) _ _ => apply C_repeat
    | _ => simpl
    end;
    use_equations; try easy;
    (eexists; split; [eassumption|]); cbn [lift]; now use_equations.
Qed.

(** By structural induction. For loops it needs that 𝒞⟦loop⟧ is the least: the rules are closed
    under Γ. *)
Lemma denotation_to_big_step : forall c, C c ⊑ big_step c.
Proof.
  induction c as [| |X a|X|c0 IH0 c1 IH1|b c0 IH0 c1 IH1|b c IH|c IH b]; simpl.
  - intros σ r ->. constructor.
  - intros σ r [].
  - intros σ r ->. unfold assignment.
    destruct (A a σ) as [[n σ']|e] eqn:Value; apply aeval_iff_A in Value; now constructor.
  - intros σ r ->. constructor.
  - intros σ r ([σ'|e] & First & Rest); simpl in Rest; subst; eauto using big_step.
  - intros σ r. unfold cond.
    guard_cases b σ; apply beval_iff_B in Guard; intro; subst; eauto using big_step.
  - apply lfp_below_prefixed_point; [apply Γ_while_monotone|].
    intros σ r. unfold Γ_while, cond. guard_cases b σ; apply beval_iff_B in Guard.
    + intros ([σ1|e] & Body & Rest); simpl in Rest; subst; eauto using big_step.
    + intros ->. now apply B_WhileFalse.
    + intros ->. now apply B_WhileGuardError.
  - apply lfp_below_prefixed_point; [apply Γ_repeat_monotone|].
    intros σ r ([σ0|e] & Body & Rest); simpl in Rest.
    + unfold cond, identity in Rest.
      guard_cases b σ0; apply beval_iff_B in Guard; subst; eauto using big_step.
    + subst. auto using B_RepeatBodyError.
Qed.

Theorem denotation_iff_big_step : forall c σ r, C c σ r <-> big_step c σ r.
Proof. split; [apply denotation_to_big_step|apply big_step_to_denotation]. Qed.
