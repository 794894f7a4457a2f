(* Merge sort, and the thinning of a sorted list. The order is there for speed alone, so we prove
   only that nothing of use is lost. *)
From Wecol Require Export Sums.

Module Merging.
  Section Merging.
    Context {A : Type}.
    Implicit Types (before beats : A -> A -> bool) (l : list A).

    Fixpoint merge before l1 : list A -> list A :=
      fix merge_with l2 :=
        match l1, l2 with
        | [], _ => l2
        | _, [] => l1
        | x :: rest1, y :: rest2 =>
            if before x y then x :: merge before rest1 l2 else y :: merge_with rest2
        end.

    Fixpoint merge_pairs before (runs : list (list A)) : list (list A) :=
      match runs with
      | first :: second :: rest => merge before first second :: merge_pairs before rest
      | _ => runs
      end.

    Fixpoint merge_all before (rounds : nat) (runs : list (list A)) : list A :=
      match rounds, runs with
      | S rounds, _ :: _ :: _ => merge_all before rounds (merge_pairs before runs)
      | _, _ => concat runs
      end.

    (* If `before` holds of equals, they keep their order. *)
    Definition sort before l : list A := merge_all before (length l) (map (fun x => [x]) l).

    (* Drop each element that is beaten by the last one that was kept. *)
    Fixpoint unbeaten_from beats (kept : A) l : list A :=
      match l with
      | [] => [kept]
      | x :: rest =>
          if beats kept x then unbeaten_from beats kept rest else kept :: unbeaten_from beats x rest
      end.

    Definition unbeaten beats l : list A :=
      match l with [] => [] | x :: rest => unbeaten_from beats x rest end.

    Lemma merge_permutes before l1 : forall l2, Permutation (l1 ++ l2) (merge before l1 l2).
    Proof.
      induction l1 as [|x l1 IH1]; intros l2; [now destruct l2|].
      induction l2 as [|y l2 IH2]; simpl; [now rewrite app_nil_r|].
      destruct (before x y); [apply perm_skip, IH1|].
      rewrite <- IH2. symmetry. apply (Permutation_middle (x :: l1)).
    Qed.

    Lemma merge_pairs_permutes before :
      forall runs, Permutation (concat runs) (concat (merge_pairs before runs)).
    Proof.
      fix IH 1. intros [|first [|second rest]]; [reflexivity | reflexivity |].
      simpl. rewrite app_assoc. apply Permutation_app; [apply merge_permutes | apply IH].
    Qed.

    Lemma merge_all_permutes before rounds :
      forall runs, Permutation (concat runs) (merge_all before rounds runs).
    Proof.
      induction rounds as [|rounds IH]; intros [|first [|second rest]]; try reflexivity.
      cbn [merge_all]. rewrite <- IH. apply merge_pairs_permutes.
    Qed.

    Lemma sort_permutes before l : Permutation l (sort before l).
    Proof.
      unfold sort. rewrite <- merge_all_permutes.
      induction l as [|x l IH]; [reflexivity | now apply perm_skip].
    Qed.

    Lemma unbeaten_keeps (good : A -> Prop) beats l :
      (forall x y, beats x y = true -> good y -> good x) ->
      Exists good l -> Exists good (unbeaten beats l).
    Proof.
      intros Better. destruct l as [|kept l]; [easy|]. simpl. revert kept.
      induction l as [|x l IH]; intros kept Found; [exact Found|].
      simpl. rewrite !Exists_cons in Found. destruct (beats kept x) eqn:Beaten.
      - apply IH. rewrite Exists_cons. specialize (Better _ _ Beaten). tauto.
      - destruct Found as [Kept | Later]; [now left | right]. now apply IH, Exists_cons.
    Qed.
  End Merging.
End Merging.
