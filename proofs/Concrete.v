(** * Concrete syntax

    Between [<{] and [}>] a program reads as IMP, with the usual precedences. Names are quoted, and
    [end] closes each [if] and [while]. *)

From Kleene Require Export Syntax.

Definition variable (X : string) := Var X.
Coercion variable : string >-> aexp.
Coercion Num : Z >-> aexp.
Coercion Truth : bool >-> bexp.

Declare Custom Entry imp.
Notation "<{ c }>" := c (c custom imp at level 99).
Notation "( c )" := c (in custom imp, c at level 99).
Notation "x" := x (in custom imp at level 0, x constr at level 0).

Notation "X ++" := (Inc X) (in custom imp at level 1).
Notation "X --" := (Dec X) (in custom imp at level 1).
Notation "- a" := (Neg a) (in custom imp at level 35, right associativity).
Notation "a * b" := (Op Times a b) (in custom imp at level 40, left associativity).
Notation "a / b" := (Op Div a b) (in custom imp at level 40, left associativity).
Notation "a % b" := (Op Mod a b) (in custom imp at level 40, left associativity).
Notation "a 'quot' b" := (Op Quot a b) (in custom imp at level 40, left associativity).
Notation "a 'rem' b" := (Op Rem a b) (in custom imp at level 40, left associativity).
Notation "a + b" := (Op Plus a b) (in custom imp at level 50, left associativity).
Notation "a - b" := (Op Minus a b) (in custom imp at level 50, left associativity).
Notation "X <- a" := (Store X a) (in custom imp at level 60, right associativity).

Notation "a = b" := (Compare Equal a b) (in custom imp at level 70, no associativity).
Notation "a != b" := (Compare Unequal a b) (in custom imp at level 70, no associativity).
Notation "a < b" := (Compare Less a b) (in custom imp at level 70, no associativity).
Notation "a <= b" := (Compare LessEqual a b) (in custom imp at level 70, no associativity).
Notation "a > b" := (Compare Greater a b) (in custom imp at level 70, no associativity).
Notation "a >= b" := (Compare GreaterEqual a b) (in custom imp at level 70, no associativity).
Notation "'not' b" := (Not b) (in custom imp at level 75, right associativity).
Notation "a 'and' b" := (Connect And a b) (in custom imp at level 76, left associativity).
Notation "a 'andthen' b" := (Connect AndThen a b) (in custom imp at level 76, left associativity).
Notation "a 'or' b" := (Connect Or a b) (in custom imp at level 78, left associativity).
Notation "a 'orelse' b" := (Connect OrElse a b) (in custom imp at level 78, left associativity).

Notation "b ? a0 : a1" := (Choose b a0 a1)
  (in custom imp at level 80, a0 at level 80, right associativity).
Notation "a , b" := (Comma a b) (in custom imp at level 82, left associativity).

Notation "'skip'" := Skip (in custom imp at level 0).
Notation "'bottom'" := Bottom (in custom imp at level 0).
Notation "X := a" := (Assign X a) (in custom imp at level 85, a at level 82, no associativity).
Notation "'int' X" := (Declare X) (in custom imp at level 85, X at level 0).
Notation "'if' b 'then' c0 'else' c1 'end'" := (If b c0 c1)
  (in custom imp at level 85, b at level 82, c0 at level 99, c1 at level 99).
Notation "'while' b 'do' c 'end'" := (While b c)
  (in custom imp at level 85, b at level 82, c at level 99).
Notation "'repeat' c 'until' b" := (Repeat c b)
  (in custom imp at level 85, c at level 99, b at level 82).
Notation "c0 ; c1" := (Seq c0 c1) (in custom imp at level 90, right associativity).
