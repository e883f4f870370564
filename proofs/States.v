(** * States

    A state is a partial function from names to integers, kept as a finite table so that Coq can
    compute with it and compare two of them without an axiom. *)

From Coq Require Export ZArith String List.
Export ListNotations.

Definition name := string.
Definition state := list (name * Z).

(** σ(X), if X ∈ dom σ. *)
Fixpoint lookup (σ : state) (X : name) : option Z :=
  match σ with
  | [] => None
  | (Y, n) :: rest => if String.eqb X Y then Some n else lookup rest X
  end.

Fixpoint overwrite (σ : state) (X : name) (n : Z) : state :=
  match σ with
  | [] => []
  | (Y, m) :: rest => if String.eqb X Y then (Y, n) :: rest else (Y, m) :: overwrite rest X n
  end.

(** A new name goes to its place in byte order, which is how the engine lists a state. *)
Fixpoint insert (σ : state) (X : name) (n : Z) : state :=
  match σ with
  | [] => [(X, n)]
  | (Y, m) :: rest => if String.ltb X Y then (X, n) :: σ else (Y, m) :: insert rest X n
  end.

(** σ[n/X] *)
Definition update (σ : state) (X : name) (n : Z) : state :=
  if lookup σ X then overwrite σ X n else insert σ X n.

(** What [int X] does. *)
Definition declare (σ : state) (X : name) : state :=
  if lookup σ X then σ else update σ X 0.

(** ** The textbook's two laws *)

(** (σ[n/X])(X) = n *)
Theorem update_same : forall σ X n, lookup (update σ X n) X = Some n.
Proof.
  intros σ X n. unfold update. destruct (lookup σ X) eqn:Found.
  - induction σ as [|[Y m] rest IH]; simpl in *; [discriminate|].
    destruct (String.eqb X Y) eqn:Same; simpl; rewrite Same; auto.
  - induction σ as [|[Y m] rest IH]; simpl in *; [now rewrite String.eqb_refl|].
    destruct (String.eqb X Y) eqn:Same; [discriminate|].
    destruct (String.ltb X Y); simpl; rewrite ?String.eqb_refl, ?Same; auto.
Qed.

(** (σ[n/X])(Y) = σ(Y) if Y ≠ X *)
Theorem update_other : forall σ X Y n, Y <> X -> lookup (update σ X n) Y = lookup σ Y.
Proof.
  intros σ X Y n Other. apply String.eqb_neq in Other. unfold update. destruct (lookup σ X).
  - induction σ as [|[W m] rest IH]; simpl; [reflexivity|].
    destruct (String.eqb_spec X W) as [<-|_]; simpl; now rewrite ?Other, ?IH.
  - induction σ as [|[W m] rest IH]; simpl; [now rewrite Other|].
    destruct (String.ltb X W); simpl; now rewrite ?Other, ?IH.
Qed.

(** ** Results

    An error is a result like any other, and lies above ⊥. *)

Inductive error := DivisionByZero | UndefinedVariable (X : name).

Inductive fallible (T : Type) := Ok (value : T) | Error (e : error).
Arguments Ok {T}.
Arguments Error {T}.

Definition result := fallible state.
