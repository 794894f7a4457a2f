(* Lists that are quick to look into by position, and the list of all positions. *)
From Coq Require Import ZArith List Lia.
From Wecol Require Import Sums.

Module QuickList.
  (* The first item, and then the others in pairs. It takes linear time to make. *)
  Inductive indexed (A : Type) := Ended | Level (first : A) (others : indexed (A * A)).
  Arguments Ended {A}.
  Arguments Level {A}.

  Fixpoint in_pairs {A} (default : A) (l : list A) : list (A * A) :=
    match l with
    | [] => []
    | [a] => [(a, default)]
    | a :: b :: rest => (a, b) :: in_pairs default rest
    end.

  Fixpoint levels {A} (fuel : nat) (default : A) (l : list A) : indexed A :=
    match fuel, l with
    | S fuel, a :: rest => Level a (levels fuel (default, default) (in_pairs default rest))
    | _, _ => Ended
    end.

  Definition index {A} (default : A) (l : list A) : indexed A := levels (length l) default l.

  (* Here the places count from 1. *)
  Fixpoint at_place {A} (default : A) (items : indexed A) (place : positive) : A :=
    match items, place with
    | Ended, _ => default
    | Level a _, xH => a
    | Level _ others, xO half => fst (at_place (default, default) others half)
    | Level _ others, xI half => snd (at_place (default, default) others half)
    end.

  Definition item {A} (default : A) (items : indexed A) (position : Z) : A :=
    at_place default items (Z.to_pos (position + 1)).

  Fixpoint count_from (start : Z) (count : nat) : list Z :=
    match count with O => [] | S count => start :: count_from (start + 1) count end.

  (* The numbers from 0 up and below n. *)
  Definition below (n : Z) : list Z := count_from 0 (Z.to_nat n).

  Lemma in_pairs_nth {A} (d : A) n : forall l,
    nth n (in_pairs d l) (d, d) = (nth (2 * n) l d, nth (S (2 * n)) l d).
  Proof.
    induction n as [|n IH]; intros l; [now destruct l as [|a [|b l]]|].
    replace (2 * S n)%nat with (S (S (2 * n))) by lia.
    destruct l as [|a [|b l]]; [reflexivity | now destruct n | apply IH].
  Qed.

  Lemma in_pairs_length {A} (d : A) n : forall l,
    (length l <= n)%nat -> (length (in_pairs d l) <= n)%nat.
  Proof.
    induction n as [|n IH]; intros [|a [|b l]]; simpl; try lia.
    specialize (IH l). lia.
  Qed.

  Lemma at_place_nth fuel : forall A (d : A) l place, (length l <= fuel)%nat ->
    at_place d (levels fuel d l) place = nth (Pos.to_nat place - 1) l d.
  Proof.
    induction fuel as [|fuel IH]; intros A d [|a l] place Hfuel; simpl in Hfuel; try lia;
      try now destruct (Pos.to_nat place - 1)%nat.
    assert (Hpairs : (length (in_pairs d l) <= fuel)%nat) by (apply in_pairs_length; lia).
    destruct place as [half|half|]; [| |reflexivity];
      cbn [levels at_place]; rewrite IH, in_pairs_nth by assumption.
    - now replace (Pos.to_nat half~1 - 1)%nat with (S (S (2 * (Pos.to_nat half - 1)))) by lia.
    - now replace (Pos.to_nat half~0 - 1)%nat with (S (2 * (Pos.to_nat half - 1))) by lia.
  Qed.

  Lemma item_nth {A} (d : A) l position : item d (index d l) position = nth (Z.to_nat position) l d.
  Proof. unfold item, index. rewrite at_place_nth by lia. f_equal. lia. Qed.

  Lemma in_count_from n : forall start a,
    In a (count_from start n) <-> start <= a < start + Z.of_nat n.
  Proof. induction n as [|n IH]; intros start a; simpl; [|rewrite IH]; lia. Qed.

  Lemma in_below n a : In a (below n) <-> 0 <= a < n.
  Proof. unfold below. rewrite in_count_from. lia. Qed.

  Lemma count_from_seq n : forall start,
    count_from (Z.of_nat start) n = map Z.of_nat (seq start n).
  Proof.
    induction n as [|n IH]; intros start; simpl; [reflexivity|].
    rewrite <- IH. do 2 f_equal. lia.
  Qed.

  Lemma below_seq n : below n = map Z.of_nat (seq 0 (Z.to_nat n)).
  Proof. apply (count_from_seq _ 0). Qed.

  Lemma below_next n : 0 <= n -> below (n + 1) = below n ++ [n].
  Proof.
    intros Hn. rewrite !below_seq. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
    rewrite seq_S, map_app. simpl. do 2 f_equal. lia.
  Qed.

  Lemma below_distinct n : NoDup (below n).
  Proof.
    apply (NoDup_map_inv Z.to_nat). rewrite below_seq, map_map.
    rewrite (map_ext _ (fun i => i) Nat2Z.id), map_id. apply seq_NoDup.
  Qed.

  Lemma sum_by_position {A} (f : A -> Z) (d : A) l :
    sum f l = sum (fun p => f (nth (Z.to_nat p) l d)) (below (Z.of_nat (length l))).
  Proof.
    rewrite below_seq, sum_map, Nat2Z.id.
    rewrite (sum_eq _ (fun i => f (nth i l d)) (seq _ _)) by (intros; now rewrite Nat2Z.id).
    induction l as [|a l IH]; [reflexivity|].
    cbn [length seq]. rewrite <- seq_shift. simpl. now rewrite sum_map, IH.
  Qed.
End QuickList.
