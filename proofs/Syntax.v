(** * The syntax of IMP and LIS

    One tree for both languages, as in src/imp/syntax/tree.h. Where an option changes an operator's
    meaning, each meaning is an operator of its own, so every theorem covers every option. *)

From Kleene Require Export States.

Inductive operator :=
| Plus | Minus | Times
| Div | Mod     (* rounding down: the default *)
| Quot | Rem.   (* rounding towards zero: --div trunc *)

Inductive relation := Equal | Unequal | Less | LessEqual | Greater | GreaterEqual.

Inductive connective :=
| And | Or           (* both sides are evaluated: the default *)
| AndThen | OrElse.  (* --short-circuit *)

Inductive aexp :=
| Num (n : Z)
| Var (X : name)
| Neg (a : aexp)
| Op (op : operator) (a0 a1 : aexp)
| Inc (X : name)                      (* X++ *)
| Dec (X : name)                      (* X-- *)
| Store (X : name) (a : aexp)         (* X = a, as an expression *)
| Choose (b : bexp) (a0 a1 : aexp)    (* b ? a0 : a1 *)
| Comma (a0 a1 : aexp)
with bexp :=
| Truth (t : bool)
| Compare (rel : relation) (a0 a1 : aexp)
| Not (b : bexp)
| Connect (con : connective) (b0 b1 : bexp).

Inductive com :=
| Skip
| Bottom
| Assign (X : name) (a : aexp)
| Declare (X : name)                  (* int X *)
| Seq (c0 c1 : com)
| If (b : bexp) (c0 c1 : com)
| While (b : bexp) (c : com)
| Repeat (c : com) (b : bexp).

Scheme aexp_induction := Induction for aexp Sort Prop
  with bexp_induction := Induction for bexp Sort Prop.
Combined Scheme expression_induction from aexp_induction, bexp_induction.

(** ** The operations that the signs stand for *)

Definition operate (op : operator) (n m : Z) : fallible Z :=
  let division by_ := if Z.eqb m 0 then Error DivisionByZero else Ok (by_ n m) in
  match op with
  | Plus => Ok (n + m)%Z
  | Minus => Ok (n - m)%Z
  | Times => Ok (n * m)%Z
  | Div => division Z.div
  | Mod => division Z.modulo
  | Quot => division Z.quot
  | Rem => division Z.rem
  end.

Definition relate (rel : relation) (n m : Z) : bool :=
  match rel with
  | Equal => Z.eqb n m
  | Unequal => negb (Z.eqb n m)
  | Less => Z.ltb n m
  | LessEqual => Z.leb n m
  | Greater => Z.ltb m n
  | GreaterEqual => Z.leb m n
  end.

Definition connect (con : connective) (t u : bool) : bool :=
  match con with
  | And | AndThen => andb t u
  | Or | OrElse => orb t u
  end.

(** Whether the left operand's value [t] leaves the right operand unevaluated. *)
Definition cuts_short (con : connective) (t : bool) : bool :=
  match con with
  | And | Or => false
  | AndThen => negb t
  | OrElse => t
  end.
