(* A table has an entry for every integer. Reading or writing one takes logarithmic time. *)
From Coq Require Import ZArith FMapPositive.
From Wecol Require Export Sums.

Module ZTable.
  (* The entries that were written, and the one that stands everywhere else. *)
  Record t (A : Type) := { written : PositiveMap.t A; elsewhere : A }.
  Arguments written {A}.
  Arguments elsewhere {A}.

  Definition key (i : Z) : positive :=
    match i with Z0 => 1 | Zpos p => p~0 | Zneg p => p~1 end%positive.

  Definition constant {A} (x : A) : t A := {| written := PositiveMap.empty A; elsewhere := x |}.

  Definition get {A} (table : t A) (i : Z) : A :=
    match PositiveMap.find (key i) (written table) with
    | Some x => x
    | None => elsewhere table
    end.

  Definition set {A} (table : t A) (i : Z) (x : A) : t A :=
    {| written := PositiveMap.add (key i) x (written table); elsewhere := elsewhere table |}.

  Lemma get_constant {A} (x : A) i : get (constant x) i = x.
  Proof. unfold get, constant. cbn [written]. now rewrite PositiveMap.gempty. Qed.

  Lemma get_set {A} (table : t A) i x j : get (set table i x) j = if i =? j then x else get table j.
  Proof.
    unfold get, set. cbn [written elsewhere]. destruct (Z.eqb_spec i j) as [-> | Different].
    - now rewrite PositiveMap.gss.
    - rewrite PositiveMap.gso; [reflexivity|]. destruct i, j; simpl; congruence.
  Qed.

  Arguments constant : simpl never.
  Arguments get : simpl never.
  Arguments set : simpl never.
End ZTable.
