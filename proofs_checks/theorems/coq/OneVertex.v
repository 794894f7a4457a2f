(* Does every set of items that fits at one vertex have a value of at most the limit? *)
From Coq Require Import ZifyBool.
From Wecol Require Export Knapsack.

Module OneVertex.
  Import Merging Knapsack.

  (* If no item has a larger part of the limit than of the capacity, neither has any set.
     The first case is the usual one, and spares us the products of long numbers. *)
  Definition within_by_volume (C limit : Z) (items : list item) : bool :=
    if limit =? C then forallb (fun x => value x <=? size x) items
    else forallb (fun x => value x * C <=? limit * size x) items.

  (* It takes some number of items to pass the limit, and not even the lightest ones fit. If the
     last of those has the size t, they weigh t each, less what all items fall short of t. *)
  Definition top_value (items : list item) : Z := fold_right (fun x => Z.max (value x)) 1 items.
  Definition shortfall (t : Z) (items : list item) : Z := sum (fun x => Z.max 0 (t - size x)) items.
  Definition within_by_count (C limit : Z) (items : list item) : bool :=
    let allowed := limit / top_value items in
    let last := Z.to_nat (Z.min allowed (Z.of_nat (length items))) in
    let t := nth last (sort Z.leb (map size items)) (C + 1) in
    (0 <=? t) && (C <? (allowed + 1) * t - shortfall t items).

  (* Otherwise we build the frontier, from the densest lot on. A set is dropped once the lots still
     to come cannot take it past the limit. *)
  Record outlook := { to_come : list item; least_size : Z; densest : item }.

  (* Where values are sizes, the first case spares us the products of long numbers. *)
  Definition no_denser (x y : item) : bool :=
    if (value y =? size y) && (0 <? size y) then value x <=? size x
    else value x * size y <=? value y * size x.

  Definition none_to_come (C : Z) : outlook :=
    {| to_come := []; least_size := C + 1; densest := Item 1 0 |}.

  Definition also_to_come (lot : item) (later : outlook) : outlook :=
    {| to_come := lot :: to_come later;
       least_size := Z.min (size lot) (least_size later);
       densest := if no_denser lot (densest later) then densest later else lot |}.

  (* To pass the limit, a set needs room for some lot, and enough room at the best density. *)
  Definition is_hopeful (C limit : Z) (later : outlook) (set : item) : bool :=
    let room := C - size set in
    if least_size later <=? room
    then no_denser (Item room (limit + 1 - value set)) (densest later)
    else false.

  (* Once the lots to come have no more sets than the frontier, they get a frontier of their own,
     which tells exactly. That is to meet in the middle: if the limit holds, no set is kept. *)
  Definition hope_for C limit (later : outlook) (frontier : list item) : item -> bool :=
    if Z.of_nat (length (to_come later)) <=? Z.log2 (Z.of_nat (length frontier))
    then let rest := index_of (with_items C (to_come later) nothing) in
         fun set => limit <? value set + most_in rest (C - size set)
    else is_hopeful C limit later.

  Definition keep_hopeful C limit later (frontier : list item) : option (list item) :=
    if existsb (fun set => limit <? value set) frontier then None
    else Some (filter (hope_for C limit later frontier) frontier).

  (* The hopeful sets of these lots, or None if one is past the limit. The head is added last. *)
  Fixpoint hopeful_sets C limit (lots : list item) (later : outlook) : option (list item) :=
    match lots with
    | [] => keep_hopeful C limit later nothing
    | lot :: earlier =>
        match hopeful_sets C limit earlier (also_to_come lot later) with
        | Some frontier => keep_hopeful C limit later (with_lot C lot frontier)
        | None => None
        end
    end.

  Definition within_by_search (C limit : Z) (items : list item) : bool :=
    match hopeful_sets C limit (sort no_denser (lots_of C items)) (none_to_come C) with
    | Some [] => true
    | _ => false
    end.

  Definition within (C limit : Z) (items : list item) : bool :=
    if within_by_volume C limit items then true
    else if within_by_count C limit items then true
    else within_by_search C limit items.

  (** * The two quick rules *)

  Lemma density_of_set a b items : (forall x, In x items -> value x * a <= b * size x) ->
    forall s v, has_set items s v -> v * a <= b * s.
  Proof.
    induction items as [|x items IH]; simpl; intros Each s v Has; [lia|].
    pose proof (Each x (or_introl eq_refl)) as First.
    destruct Has as [Has | [_ Has]]; apply IH in Has; auto; lia.
  Qed.

  Lemma within_by_volume_sound C limit items s v : within_by_volume C limit items = true ->
    0 < C -> 0 <= limit -> has_set items s v -> s <= C -> v <= limit.
  Proof.
    unfold within_by_volume. intros Check Capacity Limit Has Fits.
    enough (v * C <= limit * s) by nia. apply (density_of_set _ _ items); [|exact Has].
    intros x Listed.
    destruct (Z.eqb_spec limit C); rewrite forallb_forall in Check; apply Check in Listed; nia.
  Qed.

  Lemma count_of_set t items : forall s v, has_set items s v ->
    exists count, 0 <= count /\ v <= count * top_value items /\ count * t - shortfall t items <= s.
  Proof.
    unfold shortfall. induction items as [|x items IH]; simpl; intros s v Has; [exists 0; lia|].
    destruct Has as [Has | [_ Has]]; apply IH in Has as (count & Nonneg & Value & Size).
    - exists count. nia.
    - exists (count + 1). nia.
  Qed.

  Lemma within_by_count_sound C limit items s v : within_by_count C limit items = true ->
    has_set items s v -> s <= C -> v <= limit.
  Proof.
    unfold within_by_count. set (t := nth _ _ _). clearbody t. intros Check Has Fits.
    destruct (count_of_set t _ _ _ Has) as (count & Nonneg & Value & Size).
    assert (Top : 0 < top_value items) by (clear; induction items; simpl; lia).
    pose proof (Z.mul_div_le limit _ Top) as Allowed.
    set (allowed := limit / top_value items) in *. clearbody allowed.
    assert (count <= allowed) by nia. nia.
  Qed.

  (** * The search *)

  Lemma no_denser_eq x y : no_denser x y = (value x * size y <=? value y * size x).
  Proof. unfold no_denser. destruct (_ && _) eqn:Same; [nia | reflexivity]. Qed.

  (* The outlook is true of a set of the lots to come that has the size s and the value v. *)
  Definition foresees (later : outlook) (s v : Z) : Prop :=
    let best := densest later in
    has_set (to_come later) s v /\
    (0 <= size best /\ 0 <= value best /\ 0 < size best + value best) /\
    0 <= s /\ (v <= 0 \/ least_size later <= s) /\ v * size best <= value best * s.

  Lemma denser_bounds best lot s v :
    0 <= size best -> 0 <= value best -> usable lot = true -> no_denser lot best = false ->
    0 <= s -> v * size best <= value best * s -> v * size lot <= value lot * s.
  Proof.
    rewrite no_denser_eq. unfold usable. intros Size Value Usable Denser Nonneg Bound.
    apply (Z.mul_le_mono_pos_r _ _ (size best)); [nia|].
    transitivity (value best * size lot * s); nia.
  Qed.

  Lemma also_to_come_foresees lot later s v : usable lot = true -> foresees later s v ->
    foresees (also_to_come lot later) s v /\
    foresees (also_to_come lot later) (s + size lot) (v + value lot).
  Proof.
    unfold foresees. simpl. intros Usable (Has & (Size & Value & Nonzero) & Nonneg & Least & Bound).
    rewrite !Z.add_simpl_r. destruct (no_denser lot (densest later)) eqn:Density.
    - rewrite no_denser_eq in Density. split; (split; [now auto | unfold usable in Usable; lia]).
    - apply (denser_bounds _ lot) in Bound; try assumption.
      split; (split; [now auto | unfold usable in Usable; lia]).
  Qed.

  Lemma keep_hopeful_covers C limit later frontier kept s v s' v' :
    keep_hopeful C limit later frontier = Some kept ->
    foresees later s' v' -> 0 <= s -> s + s' <= C -> limit < v + v' ->
    covers frontier s v -> covers kept s v.
  Proof.
    unfold keep_hopeful. destruct existsb eqn:Past; [discriminate|].
    intros [= <-] (Has & (Size & Value & _) & _ & Least & Bound) Nonneg Fits Passes Covered.
    apply Exists_exists in Covered as (set & Listed & Beats).
    apply Exists_exists. exists set. split; [|exact Beats]. apply filter_In. split; [exact Listed|].
    assert (value set <= limit).
    { apply Z.nlt_ge. intros Above. apply not_true_iff_false in Past.
      apply Past, existsb_exists. exists set. split; [exact Listed | lia]. }
    unfold hope_for. destruct (_ <=? Z.log2 _).
    - apply (with_items_covers C _ _ _ _ _ _ nothing_covers), index_allows in Has; [|lia..].
      destruct Has as (_ & _ & Most). specialize (Most (C - size set)). lia.
    - unfold is_hopeful. rewrite no_denser_eq. simpl.
      replace (least_size later <=? _) with true by lia.
      apply Z.leb_le. transitivity (v' * size (densest later)); nia.
  Qed.

  (* If a set can be taken past the limit by the lots to come, a hopeful set beats it. *)
  Lemma hopeful_sets_cover C limit lots : Forall (fun lot => usable lot = true) lots ->
    forall later kept s v s' v', hopeful_sets C limit lots later = Some kept ->
    has_set lots s v -> foresees later s' v' -> s + s' <= C -> limit < v + v' -> covers kept s v.
  Proof.
    induction 1 as [|lot lots Usable _ IH]; intros later kept s v s' v' Search Has Later Fits Passes;
      destruct (has_set_nonneg _ _ _ Has) as [Nonneg _]; simpl in Search, Has.
    - eapply keep_hopeful_covers; try eassumption. destruct Has as [-> ->]. apply nothing_covers.
    - destruct (hopeful_sets _ _ lots _) as [frontier|] eqn:Earlier; [|discriminate].
      eapply keep_hopeful_covers; try eassumption. apply with_lot_covers.
      destruct (also_to_come_foresees _ _ _ _ Usable Later) as [Without With].
      destruct Has as [Has | [_ Has]]; [left | right].
      + now apply (IH _ _ _ _ _ _ Earlier Has Without).
      + split; [unfold foresees in Later; lia|]. apply (IH _ _ _ _ _ _ Earlier Has With); lia.
  Qed.

  Lemma within_by_search_sound C limit items s v : within_by_search C limit items = true ->
    has_set items s v -> s <= C -> v <= limit.
  Proof.
    unfold within_by_search. destruct hopeful_sets as [[|]|] eqn:Search; try discriminate.
    intros _ Has Fits. apply Z.nlt_ge. intros Passes.
    enough (Covered : covers [] s v) by inversion Covered.
    pose proof (sort_permutes no_denser (lots_of C items)) as Sorted.
    eapply hopeful_sets_cover with (s' := 0) (v' := 0) (2 := Search); try lia.
    - apply (Permutation_Forall Sorted), Forall_forall. intros lot [_ Kept]%filter_In. lia.
    - now apply (has_set_permuted _ _ Sorted), lots_keep_sets.
    - unfold foresees. simpl. lia.
  Qed.

  Theorem within_sound C limit items s v : within C limit items = true ->
    0 < C -> 0 <= limit -> has_set items s v -> s <= C -> v <= limit.
  Proof.
    unfold within. intros Check Capacity Limit.
    destruct within_by_volume eqn:Volume; [now apply within_by_volume_sound|].
    destruct within_by_count eqn:Count; [now apply within_by_count_sound|].
    now apply within_by_search_sound.
  Qed.
End OneVertex.
