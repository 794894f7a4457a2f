(* Frontiers, as in wecol_ref/core/knapsack.py.

   An item is an edge's size and value, or those of a set of edges. One set beats another if it has
   no more size and no less value. A frontier lists the sets that fit and are not beaten. *)
From Coq Require Import ZifyBool.
From Wecol Require Export Merging.

Module Knapsack.
  Import Merging.

  Record item := Item { size : Z; value : Z }.
  Definition plus (x y : item) : item := Item (size x + size y) (value x + value y).
  Definition usable (x : item) : bool := (0 <=? size x) && (0 <? value x).
  Definition same (x y : item) : bool := (size x =? size y) && (value x =? value y).
  Definition beats (x y : item) : bool := (size x <=? size y) && (value y <=? value x).

  (* The order of a frontier: by rising size, and then by falling value. *)
  Definition lighter (x y : item) : bool :=
    match size x ?= size y with Lt => true | Eq => value y <=? value x | Gt => false end.

  (* Of three equal items, two may as well be one lot of twice the size. This carries as a binary
     counter does, so n copies come to at most 2 log n lots. *)
  Fixpoint push (x : item) (lots : list item) : list item :=
    match lots with
    | y :: z :: rest => if same x y && same x z then x :: push (plus x x) rest else x :: lots
    | _ => x :: lots
    end.

  Definition lots_of (C : Z) (items : list item) : list item :=
    filter (fun lot => usable lot && (size lot <=? C)) (fold_right push [] (sort lighter items)).

  (* The frontier of no items. *)
  Definition nothing : list item := [Item 0 0].

  Definition with_lot (C : Z) (lot : item) (frontier : list item) : list item :=
    let room := C - size lot in
    let extended := map (plus lot) (filter (fun set => size set <=? room) frontier) in
    unbeaten beats (merge lighter frontier extended).

  Definition with_items (C : Z) (items start : list item) : list item :=
    fold_right (with_lot C) start (lots_of C items).

  (* A frontier arranged for binary search: `most_in room` is the best value that fits the room. *)
  Record index := { lightest : Z; most : Z; most_in : Z -> Z }.

  Definition index_of_set (set : item) : index :=
    {| lightest := size set; most := value set; most_in := fun _ => value set |}.

  Definition join_indexes (light heavy : index) : index :=
    {| lightest := Z.min (lightest light) (lightest heavy);
       most := Z.max (most light) (most heavy);
       most_in := fun room =>
         if lightest heavy <=? room then Z.max (most light) (most_in heavy room)
         else most_in light room |}.

  Fixpoint join_pairs (parts : list index) : list index :=
    match parts with
    | light :: heavy :: rest => join_indexes light heavy :: join_pairs rest
    | _ => parts
    end.

  Fixpoint join_all (rounds : nat) (parts : list index) : index :=
    match rounds, parts with
    | _, [whole] => whole
    | S rounds, _ => join_all rounds (join_pairs parts)
    | O, _ => fold_right join_indexes (index_of_set (Item 0 0)) parts
    end.

  Definition index_of (frontier : list item) : index :=
    join_all (length frontier) (map index_of_set frontier).

  (** * Sets of items *)

  (* Some set of usable items has the total size s and the total value v. *)
  Fixpoint has_set (items : list item) (s v : Z) : Prop :=
    match items with
    | [] => s = 0 /\ v = 0
    | x :: rest =>
        has_set rest s v \/ usable x = true /\ has_set rest (s - size x) (v - value x)
    end.

  Lemma has_set_eq items s v s' v' : has_set items s v -> s = s' -> v = v' -> has_set items s' v'.
  Proof. congruence. Qed.

  Lemma has_set_nonneg items : forall s v, has_set items s v -> 0 <= s /\ 0 <= v.
  Proof.
    induction items as [|x items IH]; simpl; intros s v Has; [lia|].
    destruct Has as [Has | [Usable Has]]; apply IH in Has; unfold usable in *; lia.
  Qed.

  (* Choose to take or leave each of the first items, so that a hypothesis gives the rest. *)
  Ltac choose_items :=
    solve [ eapply has_set_eq; [eassumption | simpl; lia | simpl; lia]
          | left; choose_items
          | right; split; [unfold usable in *; simpl; lia | choose_items] ].

  Lemma has_set_permuted items others :
    Permutation items others -> forall s v, has_set items s v -> has_set others s v.
  Proof.
    induction 1 as [| x items others _ IH | x y items | items middle others _ IH1 _ IH2];
      simpl; intros s v Has.
    - exact Has.
    - destruct Has as [Has | [Usable Has]]; auto.
    - decompose [and or] Has; choose_items.
    - auto.
  Qed.

  (** * Lots lose no set that fits *)

  Lemma same_eq x y : same x y = true -> x = y.
  Proof. destruct x, y. unfold same. simpl. intros Same. f_equal; lia. Qed.

  Lemma push_keeps_sets : forall lots x s v, has_set (x :: lots) s v -> has_set (push x lots) s v.
  Proof.
    fix IH 1. intros [|y [|z rest]] x s v Has; [exact Has | exact Has |]. cbn [push].
    destruct (same x y && same x z) eqn:Same; [|exact Has].
    apply andb_prop in Same as [<-%same_eq <-%same_eq].
    assert (Paired : has_set (x :: plus x x :: rest) s v).
    { clear IH. simpl in Has. decompose [and or] Has; choose_items. }
    destruct Paired as [Without | [Usable With]]; [left | right; split; [exact Usable|]];
      now apply IH.
  Qed.

  Lemma pushes_keep_sets items :
    forall s v, has_set items s v -> has_set (fold_right push [] items) s v.
  Proof.
    induction items as [|x items IH]; intros s v Has; [exact Has|].
    apply push_keeps_sets. destruct Has as [Has | [Usable Has]]; simpl; auto.
  Qed.

  Lemma lots_keep_sets C items s v : has_set items s v -> s <= C -> has_set (lots_of C items) s v.
  Proof.
    intros Has. apply (has_set_permuted _ _ (sort_permutes lighter _)), pushes_keep_sets in Has.
    unfold lots_of. revert s v Has. generalize (fold_right push [] (sort lighter items)).
    intros lots. induction lots as [|x lots IH]; simpl; intros s v Has Fits; [exact Has|].
    destruct Has as [Has | [Usable Has]].
    - destruct (usable x && _); simpl; auto.
    - pose proof (has_set_nonneg _ _ _ Has) as Nonneg.
      replace (usable x && _) with true by lia.
      right. split; [exact Usable|]. apply IH; [exact Has | unfold usable in Usable; lia].
  Qed.

  (** * A frontier covers every set that fits *)

  Definition covers (frontier : list item) (s v : Z) : Prop :=
    Exists (fun set => size set <= s /\ v <= value set) frontier.

  Lemma nothing_covers : covers nothing 0 0.
  Proof. now left. Qed.

  Lemma with_lot_covers C lot frontier s v :
    covers frontier s v \/ s <= C /\ covers frontier (s - size lot) (v - value lot) ->
    covers (with_lot C lot frontier) s v.
  Proof.
    intros Covered. apply unbeaten_keeps; [unfold beats; lia|].
    eapply Permutation_Exists; [apply merge_permutes|]. apply Exists_app.
    destruct Covered as [Without | [Fits With]]; [now left | right].
    apply Exists_exists in With as (set & Listed & Beats).
    apply Exists_exists. exists (plus lot set). split; [|simpl; lia].
    apply in_map, filter_In. split; [exact Listed | lia].
  Qed.

  Lemma with_items_covers C items start s0 v0 s v :
    covers start s0 v0 -> has_set items s v -> 0 <= s0 -> s + s0 <= C ->
    covers (with_items C items start) (s + s0) (v + v0).
  Proof.
    intros Start Has Nonneg Fits. apply (lots_keep_sets C) in Has; [|lia].
    unfold with_items. revert s v Has Fits.
    induction (lots_of C items) as [|lot lots IH]; simpl; intros s v Has Fits.
    - now destruct Has as [-> ->].
    - apply with_lot_covers. destruct Has as [Has | [Usable Has]]; [left; auto | right].
      split; [exact Fits|]. rewrite !Z.add_sub_swap.
      apply IH; [exact Has | unfold usable in Usable; lia].
  Qed.

  (** * An index loses no set of its frontier *)

  Definition allows (s v : Z) (i : index) : Prop :=
    lightest i <= s /\ v <= most i /\ forall room, s <= room -> v <= most_in i room.

  Lemma join_allows s v light heavy :
    allows s v light \/ allows s v heavy -> allows s v (join_indexes light heavy).
  Proof.
    unfold allows. simpl. intros [(Size & Value & Search) | (Size & Value & Search)];
      repeat split; try lia; intros room Fits; specialize (Search _ Fits); cases; lia.
  Qed.

  Lemma join_pairs_allows s v :
    forall parts, Exists (allows s v) parts -> Exists (allows s v) (join_pairs parts).
  Proof.
    fix IH 1. intros [|light [|heavy rest]] Found; [exact Found | exact Found |].
    apply Exists_cons in Found as [Light | [Heavy | Rest]%Exists_cons].
    - left. apply join_allows. now left.
    - left. apply join_allows. now right.
    - right. now apply IH.
  Qed.

  Lemma join_all_allows s v rounds :
    forall parts, Exists (allows s v) parts -> allows s v (join_all rounds parts).
  Proof.
    assert (Single : forall whole, Exists (allows s v) [whole] -> allows s v whole).
    { now intros whole [Whole | []%Exists_nil]%Exists_cons. }
    induction rounds as [|rounds IH]; intros parts Found.
    - assert (allows s v (fold_right join_indexes (index_of_set (Item 0 0)) parts)).
      { induction Found; apply join_allows; auto. }
      destruct parts as [|light [|heavy rest]]; auto.
    - pose proof (IH _ (join_pairs_allows _ _ _ Found)) as Joined.
      destruct parts as [|light [|heavy rest]]; auto.
  Qed.

  Lemma index_allows frontier s v : covers frontier s v -> allows s v (index_of frontier).
  Proof.
    intros Covered. apply join_all_allows, Exists_map. revert Covered. apply Exists_impl.
    now intros set [Size Value].
  Qed.
End Knapsack.
