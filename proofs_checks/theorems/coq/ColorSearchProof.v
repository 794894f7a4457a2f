(* The search of ColorSearch.v loses no color. We fix one that reaches the goal, and follow it. *)
From Wecol Require Import ZTable Merging Positions RoomTables ColorSearch.

Module OneColorProof.
  Import Positions RoomTable OneColor.

  (* A color x has `x a` pieces of kind number a. This adds up f over its pieces of these kinds. *)
  Definition total (x : Z -> Z) (f : kind -> Z) (kinds : list kind) : Z :=
    sum (fun k => x (number k) * f k) kinds.

  Definition in_cut (c : cut) (k : kind) : Z := Z.b2z (among (number k) (fst c)).

  Definition worth (cuts : list cut) (kinds : list kind) (x : Z -> Z) : Z :=
    total x value kinds - sum (fun c => snd c * (total x (in_cut c) kinds / 2)) cuts.

  (* If x has a piece of kind a, then it has no other piece of kind b. *)
  Definition keeps_apart (x : Z -> Z) (a b : Z) : Prop := 1 <= x a -> x b <= Z.b2z (a =? b).

  Definition respects (x : Z -> Z) (k : kind) : Prop :=
    0 <= x (number k) <= supply k /\ (forall v, 0 <= load_at k v) /\
    forall foe, In foe (foes k) -> keeps_apart x (number k) foe.

  Lemma sum_scale_right {A} (f : A -> Z) n l : sum (fun a => f a * n) l = sum f l * n.
  Proof. induction l; simpl; lia. Qed.

  Lemma total_cons x f k kinds : total x f (k :: kinds) = x (number k) * f k + total x f kinds.
  Proof. reflexivity. Qed.

  Lemma total_nonneg x f kinds :
    Forall (respects x) kinds -> (forall k, respects x k -> 0 <= f k) -> 0 <= total x f kinds.
  Proof.
    rewrite Forall_forall. intros Hkinds Hf. apply sum_nonneg. intros k Hk.
    apply Z.mul_nonneg_nonneg; [apply Hkinds | apply Hf]; auto.
  Qed.

  Lemma among_In a l : among a l = true <-> In a l.
  Proof.
    unfold among. rewrite existsb_exists. split.
    - intros (b & Hb & ->%Z.eqb_eq). assumption.
    - intros Ha. exists a. now rewrite Z.eqb_refl.
  Qed.

  Lemma divide_up_spec a b : 0 < b -> a <= b * divide_up a b < a + b.
  Proof.
    intros Hb. unfold divide_up.
    pose proof (Z.div_mod (- a) b). pose proof (Z.mod_pos_bound (- a) b Hb). lia.
  Qed.

  Lemma lined_up_permutes C vertices kinds : Permutation (lined_up C vertices kinds) kinds.
  Proof.
    unfold lined_up. rewrite <- Merging.sort_permutes, map_map. now rewrite map_id.
  Qed.

  (** * Shares *)

  Lemma shares_cover_value vertices k :
    vertices <> [] -> value k <= sharers vertices k * share vertices k.
  Proof.
    intros Hvertices. apply divide_up_spec.
    assert (exists v, In v vertices /\ shares_at vertices k v = true) as (v & Hv & Hshares).
    { unfold shares_at. destruct (existsb _ vertices) eqn:Hloaded; [now apply existsb_exists|].
      destruct vertices as [|v others]; [contradiction|]. exists v. simpl. auto using Z.eqb_refl. }
    apply Z.lt_le_trans with (Z.b2z (shares_at vertices k v)); [now rewrite Hshares|].
    apply (term_le_sum (fun v => Z.b2z (shares_at vertices k v))); [|assumption].
    intros w _. destruct (shares_at vertices k w); simpl; lia.
  Qed.

  Lemma no_share_no_load vertices k v :
    In v vertices -> shares_at vertices k v = false -> load_at k v = 0.
  Proof.
    intros Hv. unfold shares_at. destruct (existsb _ vertices) eqn:Hloaded; [now cases|].
    intros _. destruct (Z.eqb_spec (load_at k v) 0) as [|Hload]; [assumption|].
    rewrite <- not_true_iff_false, existsb_exists in Hloaded.
    destruct Hloaded. exists v. now cases.
  Qed.

  Lemma within_copies C vertices k n :
    n <= supply k -> (forall v, In v vertices -> n * load_at k v <= C) -> n <= copies C vertices k.
  Proof.
    intros Hsupply. induction vertices as [|v others IH]; simpl; intros Hfits; cases; auto.
    apply Z.min_glb; [auto|]. apply Z.div_le_lower_bound; [|rewrite Z.mul_comm]; auto.
  Qed.

  (** * One step of the gauges *)

  Definition moved shift (m : move) (old new : gauge) : Prop :=
    match m with
    | None => new = old
    | Some (load, after) => fst new = fst old - load /\ most shift after (fst new) = Some (snd new)
    end.

  Lemma advance_moves shift (m : Z -> move) (old new : Z -> gauge) vs : forall margin,
    (forall v, In v vs -> moved shift (m v) (old v) (new v)) ->
    advance shift (map m vs) (map old vs) margin =
    Some (map new vs, margin + sum (fun v => snd (new v)) vs - sum (fun v => snd (old v)) vs).
  Proof.
    induction vs as [|v vs IH]; intros margin Hmoved; simpl; [do 2 f_equal; lia|].
    pose proof (Hmoved v (or_introl eq_refl)) as Hv. destruct (m v) as [[load after]|].
    - destruct (old v), (new v), Hv as [Hroom Hmost]. simpl in *.
      rewrite <- Hroom, Hmost, IH by auto. do 2 f_equal. lia.
    - rewrite Hv, IH by auto using in_cons. do 2 f_equal. lia.
  Qed.

  Section Follow.
    Variables (C : Z) (vertices : list Z) (cuts : list cut) (spare : Z -> Z) (shift : Z).
    Variables (x : Z -> Z) (unused : Z -> Z).
    Hypothesis shift_nonneg : 0 <= shift.
    Hypothesis some_vertex : vertices <> [].
    Hypothesis penalties_nonneg : forall c, In c cuts -> 0 <= snd c.
    Hypothesis unused_is_spare : forall v, In v vertices -> 0 <= unused v <= spare v.

    (* In what follows, the line is the kinds still to come, and x has been followed up to there. *)
    Definition room (line : list kind) (v : Z) : Z :=
      unused v + total x (fun k => load_at k v) line.

    Definition fits (line : list kind) : Prop :=
      Forall (respects x) line /\ forall v, In v vertices -> room line v <= C.

    Definition row_for (line : list kind) (v : Z) : row :=
      fold_right (fun k => with_kind C vertices shift k v) (row_of_nothing C shift (spare v)) line.

    Definition cell_for line v := most shift (ZTable.of_list None (row_for line v)) (room line v).
    Definition promise line v := match cell_for line v with Some bound => bound | None => 0 end.
    Definition gauge_for line v : gauge := (room line v, promise line v).
    Definition share_at v k := Z.b2z (shares_at vertices k v) * share vertices k.

    Lemma room_cons k line v : room (k :: line) v = room line v + x (number k) * load_at k v.
    Proof. unfold room. rewrite total_cons. lia. Qed.

    Lemma room_nonneg line v : fits line -> In v vertices -> 0 <= room line v.
    Proof.
      intros [Hline _] Hv. apply Z.add_nonneg_nonneg; [now apply unused_is_spare|].
      apply total_nonneg; [assumption|]. intros k Hk. apply Hk.
    Qed.

    Lemma fits_cons k line : fits (k :: line) ->
      fits line /\ respects x k /\ 0 <= x (number k) <= copies C vertices k.
    Proof.
      intros [Hall Hroom]. pose proof (Forall_inv Hall) as Hk. pose proof Hk as (Hx & Hload & _).
      assert (Hline : fits line).
      { split; [exact (Forall_inv_tail Hall)|]. intros v Hv.
        specialize (Hroom v Hv). specialize (Hload v). rewrite room_cons in Hroom. nia. }
      do 2 (split; [assumption|]). split; [lia|]. apply within_copies; [lia|]. intros v Hv.
      specialize (Hroom v Hv). rewrite room_cons in Hroom.
      pose proof (room_nonneg line v Hline Hv). lia.
    Qed.

    (** * The tables promise enough *)

    Lemma row_allows line v : fits line -> In v vertices ->
      allows C shift (row_for line v) (room line v) (total x (share_at v) line).
    Proof.
      intros Hfits Hv. induction line as [|k line IH]; pose proof (proj2 Hfits v Hv) as Hroom.
      - specialize (unused_is_spare v Hv).
        apply row_of_nothing_allows; unfold room, total in *; simpl in *; lia.
      - destruct (fits_cons _ _ Hfits) as (Hline & (_ & Hload & _) & Hcopies).
        rewrite room_cons in *. rewrite total_cons, (Z.add_comm (_ * _)).
        cbn [row_for fold_right]. unfold with_kind at 1, share_at at 2.
        destruct (shares_at vertices k v) eqn:Hshares; cbn [Z.b2z].
        + rewrite Z.mul_1_l. apply copies_taken; auto using room_nonneg.
        + rewrite (no_share_no_load _ _ _ Hv Hshares), !Z.mul_0_r, !Z.add_0_r. auto.
    Qed.

    Lemma promise_kept line v : fits line -> In v vertices ->
      cell_for line v = Some (promise line v) /\ total x (share_at v) line <= promise line v.
    Proof.
      intros Hfits Hv. assert (Hcell : at_least (total x (share_at v) line) (cell_for line v)).
      { apply most_allowed with C; auto using room_nonneg, row_allows. }
      unfold promise. now destruct (cell_for line v).
    Qed.

    Lemma promises_cover_value line :
      fits line -> total x value line <= sum (promise line) vertices.
    Proof.
      intros Hfits. transitivity (sum (fun v => total x (share_at v) line) vertices).
      2: { apply sum_le. intros v Hv. now apply promise_kept. }
      destruct Hfits as [Hline _]. induction Hline as [|k line (Hx & _) _ IH].
      - now rewrite sum_zero.
      - unfold total in *. simpl. rewrite sum_add, sum_scale.
        apply Z.add_le_mono; [|exact IH]. apply Z.mul_le_mono_nonneg_l; [lia|].
        unfold share_at. rewrite sum_scale_right.
        now apply shares_cover_value.
    Qed.

    (** * The room passes each test *)

    Lemma load_is_listed line v : fits line -> In v vertices ->
      In (room line v - unused v) (loads_of C vertices v line).
    Proof.
      intros Hfits Hv. induction line as [|k line IH]; [left; unfold room, total; simpl; lia|].
      destruct (fits_cons _ _ Hfits) as (Hline & _ & Hcopies).
      apply in_flat_map. exists (x (number k)). split; [apply in_below; lia|].
      apply filter_In. split.
      - apply in_map_iff. eexists. split; [|exact (IH Hline)]. rewrite room_cons. ring.
      - apply Z.geb_le. generalize (proj2 Hfits v Hv) (unused_is_spare v Hv). clear. lia.
    Qed.

    Lemma room_may_be_filled line v : fits line -> In v vertices ->
      may_fill C vertices spare v line (room line v) = true.
    Proof.
      intros Hfits Hv. pose proof (unused_is_spare v Hv) as Hunused.
      pose proof (load_is_listed line v Hfits Hv) as Hlisted. clear - Hunused Hlisted.
      pose proof (Z.log2_nonneg (spare v)) as Hlog. unfold may_fill.
      set (width := Z.log2 (spare v) + 1). set (marks := fold_right _ _ _).
      assert (Hmarked : ZTable.get marks (cell_of width (room line v - unused v)) = true).
      { subst marks. induction (loads_of _ _ _ _) as [|load loads IH]; [contradiction|].
        cbn [fold_right]. rewrite ZTable.get_set. destruct Hlisted as [-> | Hlater].
        - now rewrite Z.eqb_refl.
        - destruct (_ =? _); auto. }
      assert (Hsmall : cell_of width (unused v) = 0).
      { apply Z.shiftr_eq_0; [lia|]. pose proof (Z.log2_le_mono _ _ (proj2 Hunused)). lia. }
      pose proof (cell_of_sum width ltac:(lia) (room line v - unused v) (unused v)) as Hcell.
      rewrite Z.sub_add, Hsmall, Z.add_0_r in Hcell. destruct Hcell as [-> | [-> _]].
      - now rewrite Hmarked.
      - now rewrite Z.add_simpl_r, Hmarked, orb_true_r.
    Qed.

    Fixpoint passes (tests : list (Z -> bool)) (line : list kind) : Prop :=
      match line with
      | [] => True
      | _ :: rest => hd no_test tests (room line (hd 0 vertices)) = true /\ passes (tl tests) rest
      end.

    Lemma tests_are_passed line : fits line -> passes (tests_for C vertices spare shift line) line.
    Proof.
      intros Hfits. unfold tests_for. destruct (_ && _); [|clear Hfits; now induction line].
      generalize (Z.min 17 (sum (copies C vertices) line / 2)). intros listed.
      induction line as [|k line IH]; [exact I|]. split; [|apply IH, (fits_cons k line Hfits)].
      cbn [tests_along hd]. destruct (_ <=? listed); [|reflexivity].
      apply room_may_be_filled; [assumption|]. destruct vertices; [contradiction | now left].
    Qed.

    (** * Cuts, and kinds that are apart *)

    Definition still_to_pay (before : taken) (line : list kind) : Z :=
      sum (fun c => price before (total x (in_cut c) line) c) cuts.

    Lemma still_to_pay_nonneg before line : fits line -> 0 <= still_to_pay before line.
    Proof.
      intros [Hline _]. apply sum_nonneg. intros c Hc. apply Z.mul_nonneg_nonneg; [auto|].
      assert (0 <= total x (in_cut c) line).
      { apply total_nonneg; [assumption|]. intros k _. unfold in_cut. now destruct among. }
      apply Z.le_0_sub, Z.div_le_mono; lia.
    Qed.

    Lemma pay_for_kind before k line :
      still_to_pay before (k :: line) =
      sum (price before (x (number k))) (filter (fun c => among (number k) (fst c)) cuts)
      + still_to_pay ((number k, x (number k)) :: before) line.
    Proof.
      unfold still_to_pay. rewrite sum_filter, <- sum_add. apply sum_eq. intros c _.
      rewrite total_cons. unfold price, held, in_cut at 1. cbn [sum fold_right].
      destruct (among (number k) (fst c)); cbn [Z.b2z].
      - rewrite Z.mul_1_r, Z.add_assoc, (Z.add_comm (x (number k))). unfold sum. lia.
      - now rewrite Z.mul_0_r, !Z.add_0_l.
    Qed.

    Definition from_x (before : taken) : Prop := forall a, In a (map fst before) -> 1 <= x a.

    Lemma no_clash k before :
      respects x k -> 1 <= x (number k) -> from_x before -> clashes k (x (number k)) before = false.
    Proof.
      intros (_ & _ & Hfoes) Hx Hbefore. apply not_true_iff_false. unfold clashes.
      rewrite existsb_exists. intros (foe & Hfoe & Hclash).
      specialize (Hfoes foe Hfoe Hx). rewrite Z.eqb_sym in Hfoes.
      destruct (Z.eqb_spec foe (number k)) as [Hself|]; simpl in Hfoes.
      - apply Z.ltb_lt in Hclash. subst foe. lia.
      - apply among_In, Hbefore in Hclash. lia.
    Qed.

    (** * The search follows x to the end *)

    Notation plan_for := (plan C vertices cuts spare shift).

    Lemma rows_of_plan line : snd (plan_for line) = map (fun v => (v, row_for line v)) vertices.
    Proof.
      induction line as [|k line IH]; [reflexivity|]. cbn [plan].
      destruct (plan_for line). cbn [snd] in *. now rewrite IH, map_map.
    Qed.

    Lemma choice_of_x k line : fits (k :: line) ->
      exists c, In c (choices C vertices cuts k (snd (plan_for line))) /\
        of_kind c = k /\ count c = x (number k) /\ gain c = x (number k) * value k /\
        its_cuts c = filter (fun c => among (number k) (fst c)) cuts /\
        forall margin, advance shift (moves c) (map (gauge_for (k :: line)) vertices) margin =
          Some (map (gauge_for line) vertices,
                margin + sum (promise line) vertices - sum (promise (k :: line)) vertices).
    Proof.
      intros (Hline & _ & Hcopies)%fits_cons. eexists. split.
      { apply in_map, (in_below _ (x (number k))). lia. }
      repeat split. intros margin. cbn [moves]. rewrite rows_of_plan, !map_map.
      apply advance_moves. intros v Hv. destruct (shares_at vertices k v) eqn:Hshares.
      - split; [cbn [gauge_for fst]; rewrite room_cons; lia | now apply promise_kept].
      - assert (Hroom : room (k :: line) v = room line v).
        { rewrite room_cons, (no_share_no_load _ _ _ Hv Hshares). lia. }
        assert (Hrow : row_for (k :: line) v = row_for line v).
        { cbn [row_for fold_right]. unfold with_kind at 1. now rewrite Hshares. }
        unfold moved, option_map, gauge_for, promise, cell_for. now rewrite Hroom, Hrow.
    Qed.

    Lemma search_follows line : forall tests before margin,
      passes tests line -> fits line -> from_x before ->
      sum (promise line) vertices - total x value line + still_to_pay before line <= margin ->
      search shift (map spare vertices) (fst (plan_for line)) tests
        before (map (gauge_for line) vertices) margin = true.
    Proof.
      induction line as [|k line IH]; intros tests before margin Htests Hfits Hbefore Hmargin.
      - cbn [plan fst search]. clear - unused_is_spare.
        induction vertices as [|v others IH]; [reflexivity|]. simpl in *.
        rewrite IH, andb_true_r by auto. apply Z.leb_le. unfold room, total. simpl.
        specialize (unused_is_spare v (or_introl eq_refl)). lia.
      - destruct (choice_of_x k line Hfits) as (c & Hc & Hkind & Hcount & Hgain & Hcuts & Hmoves).
        destruct (fits_cons _ _ Hfits) as (Hline & Hk & Hx).
        cbn [plan]. destruct (plan_for line) as [stages rows]. cbn [fst snd search] in *.
        destruct Htests as [Hfirst Hlater]. replace (hd no_test tests _) with true.
        2: { rewrite <- Hfirst. f_equal. now destruct vertices. }
        destruct find eqn:Hnone; [reflexivity|]. rewrite <- (find_none _ _ Hnone c Hc).
        unfold try_choice. rewrite Hmoves, Hkind, Hcount, Hgain, Hcuts.
        rewrite total_cons in Hmargin. pose proof (promises_cover_value line Hline).
        pose proof (still_to_pay_nonneg before (k :: line) Hfits).
        destruct (Z.ltb_spec (margin + x (number k) * value k + sum (promise line) vertices
                              - sum (promise (k :: line)) vertices) 0); [lia|].
        destruct (Z.eqb_spec (x (number k)) 0) as [Hzero|Hsome].
        + apply IH; try assumption.
          replace (still_to_pay before line) with (still_to_pay before (k :: line)); [lia|].
          apply sum_eq. intros. now rewrite total_cons, Hzero.
        + rewrite no_clash by (assumption || lia). rewrite pay_for_kind in Hmargin.
          pose proof (still_to_pay_nonneg ((number k, x (number k)) :: before) line Hline).
          cases; [lia|]. apply IH; [assumption | assumption | | lia].
          intros a [<-|Ha]; [simpl; lia | auto].
    Qed.

    Lemma line_reaches_goal line goal :
      Forall (respects x) line -> (forall v, In v vertices -> room line v = C) ->
      goal <= worth cuts line x -> line_reaches C vertices cuts spare shift line goal = true.
    Proof.
      intros Hline Hroom Hgoal.
      assert (Hfits : fits line) by (split; [assumption | intros v Hv; now rewrite Hroom]).
      assert (Hworth : worth cuts line x = total x value line - still_to_pay [] line).
      { unfold worth. f_equal. apply sum_eq. intros c _. unfold price. simpl.
        now rewrite Z.add_0_l, Z.sub_0_r. }
      unfold line_reaches. rewrite (surjective_pairing (plan_for line)), rows_of_plan, map_map.
      rewrite (advance_moves _ _ _ (gauge_for line)).
      - change (fun v => snd (gauge_for line v)) with (promise line).
        rewrite (sum_zero (fun _ => snd (C, 0))) by reflexivity.
        pose proof (promises_cover_value line Hfits).
        pose proof (still_to_pay_nonneg [] line Hfits).
        cases; [lia|]. apply search_follows; [now apply tests_are_passed | assumption | intros a [] | lia].
      - intros v Hv. split; [simpl; rewrite Hroom by assumption; lia | now apply promise_kept].
    Qed.
  End Follow.

  Theorem no_color_is_lost C vertices cuts spare kinds goal x :
    vertices <> [] -> (forall c, In c cuts -> 0 <= snd c) -> Forall (respects x) kinds ->
    (forall v, In v vertices -> 0 <= C - total x (fun k => load_at k v) kinds <= spare v) ->
    goal <= worth cuts kinds x -> some_color_reaches C vertices cuts spare kinds goal = true.
  Proof.
    intros Hvertices Hcuts Hkinds Hroom Hgoal.
    pose proof (lined_up_permutes C vertices kinds) as Hline.
    assert (Htotal : forall f, total x f (lined_up C vertices kinds) = total x f kinds).
    { intros f. now apply sum_permuted. }
    apply line_reaches_goal with x (fun v => C - total x (fun k => load_at k v) kinds);
      try assumption.
    - apply Z.log2_nonneg.
    - now rewrite Hline.
    - intros v _. unfold room. rewrite Htotal. lia.
    - unfold worth in *. rewrite Htotal. erewrite sum_eq; [exact Hgoal|].
      intros c _. simpl. now rewrite Htotal.
  Qed.
End OneColorProof.
