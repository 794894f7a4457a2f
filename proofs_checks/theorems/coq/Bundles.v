(* A bundle holds edges between one pair of vertices. Here the edges of a certificate are gathered
   into bundles, in the order in which they are to be decided. *)
From Coq Require Import ZifyBool.
From Wecol Require Export ZTable Knapsack.

Module Bundles.
  Import Merging Knapsack.

  (* A member is an edge's position and its item. The position is there for the proofs alone. *)
  Record bundle := Bundle { low : Z; high : Z; members : list (nat * item) }.
  Definition items_of (b : bundle) : list item := map snd (members b).
  Definition meets (x : Z) (b : bundle) : bool := (low b =? x) || (high b =? x).

  (* A bundle for each edge that has a value. *)
  Fixpoint singles (position : nat) (es : list edge) (values : list Z) : list bundle :=
    match es, values with
    | (u, v, w) :: es, x :: values =>
        let rest := singles (S position) es values in
        if 0 <? x then Bundle (Z.min u v) (Z.max u v) [(position, Item w x)] :: rest else rest
    | _, _ => []
    end.

  (** * The order. Any would be sound; this is that of wecol_ref/core/several_vertices.py. *)

  (* Pairs of vertices, numbered from 1 as they are first met. The others have the number 0. *)
  Record numbering := { numbers : ZTable.t (ZTable.t Z); last_number : Z }.
  Definition no_numbers := {| numbers := ZTable.constant (ZTable.constant 0); last_number := 0 |}.
  Definition number (met : numbering) (b : bundle) : Z :=
    ZTable.get (ZTable.get (numbers met) (low b)) (high b).
  Definition with_number (met : numbering) (b : bundle) : numbering :=
    let next := last_number met + 1 in
    let row := ZTable.set (ZTable.get (numbers met) (low b)) (high b) next in
    {| numbers := ZTable.set (numbers met) (low b) row; last_number := next |}.

  (* Number the pairs that are new, and list them, the latest first. *)
  Fixpoint new_pairs (bs : list bundle) (met : numbering) (found : list bundle) :=
    match bs with
    | [] => (met, found)
    | b :: bs =>
        if number met b =? 0 then new_pairs bs (with_number met b) (b :: found)
        else new_pairs bs met found
    end.

  Definition add_around (b : bundle) (around : ZTable.t (list bundle)) :=
    let add x table := ZTable.set table x (b :: ZTable.get table x) in
    add (low b) (add (high b) around).

  Definition ends (latest_first : list bundle) : list Z :=
    flat_map (fun b => [high b; low b]) latest_first.

  Fixpoint depth_first (fuel : nat) around (stack : list Z) (met : numbering) : numbering :=
    match fuel, stack with
    | S fuel, x :: stack =>
        let (met, found) := new_pairs (ZTable.get around x) met [] in
        depth_first fuel (ZTable.set around x []) (ends found ++ stack) met
    | _, _ => met
    end.

  (* The first occurrences, the latest first. *)
  Fixpoint new_vertices (xs : list Z) (seen : ZTable.t bool) (found : list Z) : list Z :=
    match xs with
    | [] => found
    | x :: xs =>
        if ZTable.get seen x then new_vertices xs seen found
        else new_vertices xs (ZTable.set seen x true) (x :: found)
    end.

  (* Depth first, from a vertex with the fewest neighbours. That finishes with vertices early. *)
  Definition order (bs : list bundle) : numbering :=
    let pairs := snd (new_pairs bs no_numbers []) in
    let around := fold_right add_around (ZTable.constant []) (rev' pairs) in
    let vertices := new_vertices (rev' (ends pairs)) (ZTable.constant false) [] in
    let degrees := map (fun x => (x, length (ZTable.get around x))) vertices in
    let starts := map fst (sort (fun x y => snd x <=? snd y)%nat degrees) in
    depth_first (length starts + 2 * length pairs) around starts no_numbers.

  (** * Gathering *)

  Definition join (b : bundle) (bs : list bundle) : list bundle :=
    match bs with
    | next :: rest =>
        if (low b =? low next) && (high b =? high next)
        then Bundle (low b) (high b) (members b ++ members next) :: rest
        else b :: bs
    | [] => [b]
    end.

  (* One bundle for each pair. The head of the list is to be decided last. *)
  Definition gather (bs : list bundle) : list bundle :=
    let ranks := order bs in
    fold_right join [] (sort (fun a b => number ranks b <=? number ranks a) bs).

  (** * What one color takes from the bundles *)

  Section Color.
    (* The positions of the color's edges. Below, `measure` is either `size` or `value`. *)
    Variable color : nat -> bool.

    Definition share (measure : item -> Z) (member : nat * item) : Z :=
      if color (fst member) && usable (snd member) then measure (snd member) else 0.
    Definition taken measure (b : bundle) : Z := sum (share measure) (members b).
    Definition taken_at measure (x : Z) (bs : list bundle) : Z :=
      sum (fun b => if meets x b then taken measure b else 0) bs.

    Lemma shares_are_a_set l : has_set (map snd l) (sum (share size) l) (sum (share value) l).
    Proof.
      induction l as [|member l IH]; simpl; [easy|]. unfold share at 1 3 5 7.
      destruct (color (fst member) && _) eqn:Taken; [right; split; [lia|] | left];
        apply (has_set_eq _ _ _ _ _ IH); lia.
    Qed.

    Lemma taken_is_a_set b : has_set (items_of b) (taken size b) (taken value b).
    Proof. apply shares_are_a_set. Qed.

    Lemma taken_size_nonneg b : 0 <= taken size b.
    Proof. apply (has_set_nonneg _ _ _ (taken_is_a_set b)). Qed.

    Lemma taken_at_nonneg x bs : 0 <= taken_at size x bs.
    Proof. apply sum_nonneg. intros b _. destruct meets; [apply taken_size_nonneg | easy]. Qed.

    Lemma taken_at_cons measure x b bs :
      taken_at measure x (b :: bs) =
      (if meets x b then taken measure b else 0) + taken_at measure x bs.
    Proof. reflexivity. Qed.

    Lemma gather_keeps_sums (f : bundle -> Z) bs :
      (forall u v l1 l2, f (Bundle u v (l1 ++ l2)) = f (Bundle u v l1) + f (Bundle u v l2)) ->
      sum f (gather bs) = sum f bs.
    Proof.
      intros Additive. unfold gather. set (before := fun a b : bundle => _ <=? _).
      rewrite (sum_permuted f _ _ (sort_permutes before bs)).
      induction (sort before bs) as [|[u v l1] rest IH]; [reflexivity|]. simpl. rewrite <- IH.
      destruct (fold_right join [] rest) as [|[u' v' l2] joined]; [reflexivity|]. simpl.
      cases; subst; simpl; rewrite ?Additive; lia.
    Qed.

    Lemma gather_keeps_taken measure bs : sum (taken measure) (gather bs) = sum (taken measure) bs.
    Proof. apply gather_keeps_sums. intros. apply sum_app. Qed.

    Lemma gather_keeps_taken_at measure x bs :
      taken_at measure x (gather bs) = taken_at measure x bs.
    Proof.
      apply gather_keeps_sums. intros u v l1 l2. unfold meets. simpl.
      destruct (_ || _); [apply sum_app | reflexivity].
    Qed.
  End Color.
End Bundles.
