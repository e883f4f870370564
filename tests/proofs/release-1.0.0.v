(* A result of Kleene's, for Coq to confirm: make verify FILE=this-file.v
   or, where Kleene is installed: share/kleene/proofs/verify this-file.v *)
From Kleene Require Import Certificate.

Definition program : com := <{
  "y" := 1;
  while 0 < "x" andthen not ("x" = 9) do
    if "x" rem 2 = 0 then
      "y" := "y" * -"x"
    else if "x" >= 5 then
      skip
    else
      "y" := "y" quot 1
    end end;
    "x" := "x" - 1
  end;
  repeat
    "año" := "año" + 1
  until "año" != 1
}>.

Definition start : state := [("año", 0); ("x", 6); ("y", 0)].

Theorem certified : denotes program start (Value [("año", 2); ("x", 0); ("y", -48)]).
Proof. evaluate with fuel 8. Qed.
