(* The list of all positions below some number. *)
From Wecol Require Import Sums.

Module Positions.
  Fixpoint count_from (start : Z) (count : nat) : list Z :=
    match count with O => [] | S count => start :: count_from (start + 1) count end.

  (* The numbers from 0 up and below n. *)
  Definition below (n : Z) : list Z := count_from 0 (Z.to_nat n).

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
End Positions.
