(* The problem. Whatever Coq says of a result, it says in these terms alone. *)
From Coq Require Export QArith ZArith List Bool.
Export ListNotations.
Open Scope Z_scope.

Module Problem.
  (* An edge has two ends and a weight. Vertices and colors are integers (Z). Weights and
     capacities are rationals (Q), so that 0.6 and 1/3 are exact. *)
  Definition edge := (Z * Z * Q)%type.
  Definition Edge (u v : Z) (weight : Q) : edge := (u, v, weight).

  (* A coloring lists the edges' colors, in the order of the edges.
     Its load of color c at vertex x is the total weight of the edges at x that have that color. *)
  Fixpoint load (es : list edge) (cs : list Z) (x c : Z) : Q :=
    match es, cs with
    | (u, v, weight) :: es, color :: cs =>
        let counts := ((u =? x) || (v =? x)) && (color =? c) in
        ((if counts then weight else 0) + load es cs x c)%Q
    | _, _ => 0%Q
    end.

  (* One color for each edge, and at each vertex each color weighs at most the capacity C. *)
  Definition proper (C : Q) (es : list edge) (cs : list Z) : Prop :=
    length cs = length es /\ forall x c, (load es cs x c <= C)%Q.

  (* The number of colors that a coloring uses. *)
  Definition distinct (cs : list Z) : Z := Z.of_nat (length (nodup Z.eq_dec cs)).
End Problem.
