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

  Fixpoint written_from {A} (start : Z) (default : A) (l : list A) : t A :=
    match l with
    | [] => constant default
    | x :: rest => set (written_from (start + 1) default rest) start x
    end.

  (* `item (of_list default l)` is a quick `nth`. *)
  Definition of_list {A} (default : A) (l : list A) : t A := written_from 0 default l.
  Definition item {A} (table : t A) (position : Z) : A := get table (Z.max 0 position).

  Lemma get_constant {A} (x : A) i : get (constant x) i = x.
  Proof. unfold get, constant. cbn [written]. now rewrite PositiveMap.gempty. Qed.

  Lemma get_set {A} (table : t A) i x j : get (set table i x) j = if i =? j then x else get table j.
  Proof.
    unfold get, set. cbn [written elsewhere]. destruct (Z.eqb_spec i j) as [-> | Different].
    - now rewrite PositiveMap.gss.
    - rewrite PositiveMap.gso; [reflexivity|]. destruct i, j; simpl; congruence.
  Qed.

  Lemma get_written_from {A} (default : A) l i : forall start, start <= i ->
    get (written_from start default l) i = nth (Z.to_nat (i - start)) l default.
  Proof.
    induction l as [|x l IH]; intros start Later; cbn [written_from].
    - rewrite get_constant. now destruct (Z.to_nat (i - start)).
    - rewrite get_set. destruct (Z.eqb_spec start i) as [-> | Different].
      + now rewrite Z.sub_diag.
      + replace (Z.to_nat (i - start)) with (S (Z.to_nat (i - (start + 1)))) by lia. apply IH. lia.
  Qed.

  Lemma item_nth {A} (default : A) l i : item (of_list default l) i = nth (Z.to_nat i) l default.
  Proof. unfold item, of_list. rewrite get_written_from by lia. f_equal. lia. Qed.

  Arguments constant : simpl never.
  Arguments get : simpl never.
  Arguments set : simpl never.
End ZTable.
