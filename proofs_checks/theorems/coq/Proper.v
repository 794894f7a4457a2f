(* The problem in whole numbers, on which the checkers and the model work. ScalingChecker.v leads
   here from Problem.v, which has rational weights. *)
From Coq Require Export ZArith List Bool.
Export ListNotations.
Open Scope Z_scope.

(* An edge has two ends and a weight. Vertices and colors are integers. A weight is a whole number
   over a capacity C, which any finite set of rationals has. *)
Notation edge := (Z * Z * Z)%type.
Definition weight (e : edge) : Z := snd e.
Definition touches (x : Z) (e : edge) : bool := let '(u, v, _) := e in (u =? x) || (v =? x).

Definition sum {A} (f : A -> Z) (l : list A) : Z := fold_right (fun x total => f x + total) 0 l.

(* A coloring lists the edges' colors, in the order of the edges.
   Its load of color c at vertex v is the total weight of the edges at v that have that color. *)
Definition load (es : list edge) (cs : list Z) (v c : Z) : Z :=
  sum (fun '(e, color) => if touches v e && (color =? c) then weight e else 0) (combine es cs).

(* One color for each edge, and at each vertex each color weighs at most C. *)
Definition proper (C : Z) (es : list edge) (cs : list Z) : Prop :=
  length cs = length es /\ forall v c, load es cs v c <= C.

(* The number of colors that a coloring uses. *)
Definition distinct (l : list Z) : Z := Z.of_nat (length (nodup Z.eq_dec l)).
