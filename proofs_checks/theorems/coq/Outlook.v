(* What can the bundles that are still to be decided add to a color?

   Each edge has two ends. So if we let each vertex take the best of its edges, with no regard for
   their other ends, and add up over the vertices, we get at least twice what can be added. *)
From Coq Require Import ZifyBool.
From Wecol Require Export Bundles.

Module Outlook.
  Import Knapsack Bundles.

  (* For each vertex the frontier of its bundles to come, and the sum of their best values. *)
  Record outlook := { frontiers : ZTable.t (list item); indexes : ZTable.t index; doubled : Z }.
  Definition index_at (later : outlook) (x : Z) : index := ZTable.get (indexes later) x.

  Definition none_to_come : outlook :=
    {| frontiers := ZTable.constant nothing;
       indexes := ZTable.constant (index_of nothing);
       doubled := 0 |}.

  Definition also_at (C x : Z) (items : list item) (later : outlook) : outlook :=
    let frontier := with_items C items (ZTable.get (frontiers later) x) in
    let new := index_of frontier in
    {| frontiers := ZTable.set (frontiers later) x frontier;
       indexes := ZTable.set (indexes later) x new;
       doubled := doubled later - most (index_at later x) + most new |}.

  Definition also_to_come (C : Z) (b : bundle) (later : outlook) : outlook :=
    also_at C (low b) (items_of b) (also_at C (high b) (items_of b) later).

  (* Twice the most that can be added, if some vertices already have loads. We sum as if all were
     empty, and correct for those that are not. *)
  Definition twice_the_gain (C : Z) (later : outlook) (loads : list (Z * Z)) : Z :=
    let loss '(x, load) := let i := index_at later x in most i - most_in i (C - load) in
    doubled later - sum loss loads.

  (** * The outlook bounds what is added *)

  (* The outlook is true of edges that bring `sizes x` and `values x` to each vertex x, and `total`
     value to all vertices together. What any vertices fall short of their best is to spare. *)
  Definition foresees (later : outlook) (sizes values : Z -> Z) (total : Z) : Prop :=
    (forall x, covers (ZTable.get (frontiers later) x) (sizes x) (values x)) /\
    (forall x, allows (sizes x) (values x) (index_at later x)) /\
    forall xs, NoDup xs ->
      total + sum (fun x => most (index_at later x) - values x) xs <= doubled later.

  Lemma also_at_foresees C u items later sizes values total s v sizes' values' total' :
    foresees later sizes values total -> has_set items s v -> 0 <= sizes u -> s + sizes u <= C ->
    (forall x, sizes' x = (if u =? x then s else 0) + sizes x) ->
    (forall x, values' x = (if u =? x then v else 0) + values x) -> total' = v + total ->
    foresees (also_at C u items later) sizes' values' total'.
  Proof.
    intros (Covers & Allows & Spare) Has Nonneg Fits Sizes Values ->.
    pose proof (with_items_covers C _ _ _ _ _ _ (Covers u) Has Nonneg Fits) as Covered.
    pose proof (index_allows _ _ _ Covered) as Allowed.
    unfold foresees, also_at, index_at in *. simpl. split; [|split].
    - intros x. rewrite ZTable.get_set, Sizes, Values. cases; [now subst | apply Covers].
    - intros x. rewrite ZTable.get_set, Sizes, Values. cases; [now subst | apply Allows].
    - intros xs Distinct. set (new := index_of _) in *. destruct Allowed as (_ & Best & _).
      set (extra := most new - most (ZTable.get (indexes later) u) - v).
      rewrite (sum_eq _ (fun x => most (ZTable.get (indexes later) x) - values x +
                                  if Z.eq_dec u x then extra else 0)).
      + rewrite sum_add, sum_point by exact Distinct. destruct in_dec as [_ | Absent].
        * specialize (Spare _ Distinct). lia.
        * specialize (Spare _ (NoDup_cons _ Absent Distinct)). simpl in Spare. lia.
      + intros x _. rewrite ZTable.get_set, Values. unfold extra.
        destruct (Z.eq_dec u x) as [<- | Other]; cases; lia.
  Qed.

  Section Color.
    Variable color : nat -> bool.

    Definition foresees_color (later : outlook) (bs : list bundle) : Prop :=
      foresees later (fun x => taken_at color size x bs) (fun x => taken_at color value x bs)
        (2 * sum (taken color value) bs).

    Lemma none_to_come_foresees : foresees_color none_to_come [].
    Proof.
      unfold foresees_color, foresees, index_at. simpl. split; [|split].
      - intros x. rewrite ZTable.get_constant. apply nothing_covers.
      - intros x. rewrite ZTable.get_constant. apply index_allows, nothing_covers.
      - intros xs _. rewrite sum_zero; [easy|]. intros x _. now rewrite ZTable.get_constant.
    Qed.

    Lemma also_to_come_foresees C b later bs :
      low b <> high b -> (forall x, taken_at color size x (b :: bs) <= C) ->
      foresees_color later bs -> foresees_color (also_to_come C b later) (b :: bs).
    Proof.
      intros Ends Fits Later.
      pose (halfway measure x :=
        (if high b =? x then taken color measure b else 0) + taken_at color measure x bs).
      assert (Both : forall measure x, taken_at color measure x (b :: bs) =
                       (if low b =? x then taken color measure b else 0) + halfway measure x).
      { intros measure x. rewrite taken_at_cons. unfold halfway, meets. cases; simpl; lia. }
      pose proof (taken_is_a_set color b) as Has.
      apply also_at_foresees with (2 := Has) (5 := Both size) (6 := Both value)
        (total := taken color value b + 2 * sum (taken color value) bs).
      - apply also_at_foresees with (1 := Later) (2 := Has); try reflexivity.
        + apply taken_at_nonneg.
        + generalize (Fits (high b)). rewrite Both. unfold halfway. cases; lia.
      - generalize (taken_at_nonneg color (low b) bs). unfold halfway. cases; lia.
      - generalize (Fits (low b)). now rewrite Both, Z.eqb_refl.
      - simpl. lia.
    Qed.

    (* Each vertex is listed once, and its load leaves room for what the color takes there. *)
    Definition leave_room (C : Z) (bs : list bundle) (loads : list (Z * Z)) : Prop :=
      NoDup (map fst loads) /\
      Forall (fun '(x, load) => load + taken_at color size x bs <= C) loads.

    Theorem twice_the_gain_bounds C later bs loads :
      foresees_color later bs -> leave_room C bs loads ->
      2 * sum (taken color value) bs <= twice_the_gain C later loads.
    Proof.
      intros (_ & Allows & Spare) [Distinct Room]. specialize (Spare _ Distinct).
      rewrite sum_map in Spare. apply Z.le_add_le_sub_r. rewrite <- Spare.
      apply Z.add_le_mono_l, sum_le. intros [x load] Listed. simpl.
      rewrite Forall_forall in Room. apply Room in Listed.
      apply Z.sub_le_mono_l, Allows. lia.
    Qed.
  End Color.
End Outlook.
