(* Does a case tree prove that so many colors are too few?

   The tree looks at some edges, and at their loads on some vertices only. At first each edge is a
   piece. A coloring of the graph colors that case, and every split hands the coloring on to one of
   its two subcases. So if the leaves close all their cases, there is none. See Cases.v. *)
From Wecol Require Import ZTable Positions Cases.

(* After a split come the steps of the case with the two kinds together, and then those with them
   apart. A leaf has a value for each kind, and cuts: each is a list of kinds with a penalty. *)
Inductive tree_step :=
| Split (first second : Z)
| Leaf (values : list Z) (cuts : list (list Z * Z)).

Module TreeWalk.
  Import Positions TreeCase.

  Fixpoint all_new (seen : ZTable.t bool) (positions : list Z) : bool :=
    match positions with
    | [] => true
    | p :: rest => negb (ZTable.get seen p) && all_new (ZTable.set seen p true) rest
    end.

  Definition edge_load (e : edge) (v : Z) : Z := if touches v e then weight e else 0.
  Definition no_edge : edge := (0, 0, 0).

  Section Tree.
    Variables (C : Z) (es : list edge) (k : Z) (vertices : list Z) (kinds : list (list Z)).

    (* Each kind lists positions of edges with the same loads, and no edge is listed twice. *)
    Definition kinds_are_valid : bool :=
      let edge_at := ZTable.item (ZTable.of_list no_edge es) in
      let edge_count := Z.of_nat (length es) in
      let same_loads e f := forallb (fun v => edge_load e v =? edge_load f v) vertices in
      let are_alike positions :=
        match map edge_at positions with
        | e :: others => forallb (same_loads e) others
        | [] => false
        end in
      forallb (fun p => (0 <=? p) && (p <? edge_count)) (concat kinds)
      && all_new (ZTable.constant false) (concat kinds)
      && forallb are_alike kinds.

    Definition whole_case : tree_case :=
      let edge_at := ZTable.item (ZTable.of_list no_edge es) in
      let positions_of := ZTable.item (ZTable.of_list [] kinds) in
      {| kind_count := Z.of_nat (length kinds);
         pieces a := Z.of_nat (length (positions_of a));
         loads a := edge_load (edge_at (hd 0 (positions_of a)));
         pairs_apart := [] |}.

    Fixpoint closes_all (waiting : list tree_case) (steps : list tree_step) : bool :=
      match steps, waiting with
      | [], [] => true
      | Split a b :: steps, c :: others =>
          if can_split c a b then closes_all (together c a b :: apart c a b :: others) steps
          else false
      | Leaf values cuts :: steps, c :: others =>
          if closes C vertices k c values cuts then closes_all others steps else false
      | _, _ => false
      end.
  End Tree.
End TreeWalk.

Definition check_case_tree (C : Z) (es : list edge) (too_few : Z) (vertices : list Z)
    (kinds : list (list Z)) (steps : list tree_step) : bool :=
  if (0 <? C) && (0 <? too_few) && (0 <? Z.of_nat (length vertices))
     && forallb (fun e => 0 <=? weight e) es && TreeWalk.kinds_are_valid es vertices kinds
  then TreeWalk.closes_all C too_few vertices [TreeWalk.whole_case es kinds] steps
  else false.

Module TreeWalkProof.
  Import Positions TreeCase TreeWalk.

  Lemma closes_all_sound C k vertices steps : 0 < k -> vertices <> [] -> forall waiting,
    closes_all C k vertices waiting steps = true ->
    forall c, In c waiting -> ~ colorable C vertices k c.
  Proof.
    intros Hk Hvertices.
    induction steps as [|[a b|values cuts] steps IH]; intros [|next others]; try easy; simpl.
    - destruct (can_split next a b) eqn:Hsplit; [|discriminate].
      intros Hrest c [<-|Hc] Hcolorable; [|apply (IH _ Hrest c); simpl; auto].
      destruct (split_sound _ _ _ _ _ _ Hsplit Hcolorable) as [Hsub|Hsub];
        revert Hsub; apply (IH _ Hrest); simpl; auto.
    - destruct (closes C vertices k next values cuts) eqn:Hleaf; [|discriminate].
      intros Hrest c [<-|Hc]; eauto using leaf_sound.
  Qed.

  (** * A coloring of the graph colors the whole case *)

  Lemma all_new_distinct positions : forall seen, all_new seen positions = true ->
    NoDup positions /\ forall p, In p positions -> ZTable.get seen p = false.
  Proof.
    induction positions as [|p rest IH]; intros seen; [split; [constructor | easy]|].
    cbn [all_new]. intros [Hnew%negb_true_iff [Hrest Hunseen]%IH]%andb_true_iff. split.
    - constructor; [|assumption]. intros Hp%Hunseen. now rewrite ZTable.get_set, Z.eqb_refl in Hp.
    - intros q [<-|Hq%Hunseen]; [assumption|]. rewrite ZTable.get_set in Hq. now destruct (p =? q).
  Qed.

  Lemma sum_of_some (f : Z -> Z) some : (forall p, 0 <= f p) -> NoDup some ->
    forall all, incl some all -> sum f some <= sum f all.
  Proof.
    intros Hf. induction 1 as [|p some Hnew _ IH]; intros all Hincl; [now apply sum_nonneg|].
    destruct (in_split p all) as (front & back & ->); [apply Hincl, in_eq|].
    rewrite <- (sum_permuted _ _ _ (Permutation_middle front back p)).
    apply Z.add_le_mono_l, IH. intros q Hq. specialize (Hincl q (in_cons _ _ _ Hq)).
    rewrite in_app_iff in *. destruct Hincl as [|[<-|]]; tauto.
  Qed.

  Lemma sum_concat {A} (f : A -> Z) lists : sum f (concat lists) = sum (sum f) lists.
  Proof. induction lists as [|l lists IH]; simpl; [reflexivity | now rewrite sum_app, IH]. Qed.

  Section WholeCase.
    Variables (C : Z) (es : list edge) (vertices : list Z) (kinds : list (list Z)) (cs : list Z).
    Hypothesis weights_nonneg : forall e, In e es -> 0 <= weight e.
    Hypothesis valid : kinds_are_valid es vertices kinds = true.
    Hypothesis is_proper : proper C es cs.

    Definition edge_at (p : Z) : edge := nth (Z.to_nat p) es no_edge.
    Definition color_at (p : Z) : Z := nth (Z.to_nat p) cs 0.
    Definition positions_of (a : Z) : list Z := nth (Z.to_nat a) kinds [].

    Definition counts_of (color a : Z) : Z :=
      sum (fun p => if Z.eq_dec (color_at p) color then 1 else 0) (positions_of a).

    Lemma edge_load_nonneg p v : 0 <= edge_load (edge_at p) v.
    Proof.
      unfold edge_load, edge_at. destruct touches; [|lia].
      destruct (nth_in_or_default (Z.to_nat p) es no_edge) as [| ->]; [auto | easy].
    Qed.

    Lemma whole_case_loads a :
      loads (whole_case es kinds) a = edge_load (edge_at (hd 0 (positions_of a))).
    Proof. cbn [whole_case loads]. now rewrite !ZTable.item_nth. Qed.

    Lemma valid_kinds :
      incl (concat kinds) (below (Z.of_nat (length es))) /\ NoDup (concat kinds) /\
      forall positions p v, In positions kinds -> In p positions -> In v vertices ->
        edge_load (edge_at (hd 0 positions)) v = edge_load (edge_at p) v.
    Proof.
      pose proof valid as Hvalid. unfold kinds_are_valid in Hvalid.
      rewrite !andb_true_iff, !forallb_forall in Hvalid.
      destruct Hvalid as ((Hrange & Hnew) & Halike). split; [|split].
      - intros p [Hlow%Z.leb_le Hhigh%Z.ltb_lt]%Hrange%andb_true_iff. now apply in_below.
      - apply (all_new_distinct _ _ Hnew).
      - intros [|first others] p v Hsame%Halike Hp Hv; [easy|].
        destruct Hp as [<-|Hp]; [reflexivity|].
        cbn [map] in Hsame. rewrite forallb_forall in Hsame.
        specialize (Hsame _ (in_map _ _ _ Hp)). rewrite forallb_forall, !ZTable.item_nth in Hsame.
        now apply Z.eqb_eq, Hsame.
    Qed.

    Lemma counts_fit color v :
      In v vertices -> color_load (whole_case es kinds) (counts_of color) v <= C.
    Proof.
      intros Hv. destruct valid_kinds as (Hrange & Hdistinct & Halike).
      destruct is_proper as [Hlength Hload].
      set (part p := if Z.eq_dec (color_at p) color then edge_load (edge_at p) v else 0).
      assert (Hlisted :
        color_load (whole_case es kinds) (counts_of color) v = sum part (concat kinds)).
      { rewrite sum_concat, (sum_by_position _ [] kinds). apply sum_eq. intros a Ha%in_below.
        rewrite whole_case_loads, Z.mul_comm. unfold counts_of. rewrite <- sum_scale.
        apply sum_eq. intros p Hp. rewrite (Halike _ p); try assumption.
        - unfold part. destruct Z.eq_dec; lia.
        - apply nth_In. simpl in Ha. lia. }
      assert (Hall : load es cs v color = sum part (below (Z.of_nat (length es)))).
      { unfold load. rewrite (sum_by_position _ (no_edge, 0)), combine_length, Hlength, Nat.min_id.
        apply sum_eq. intros p _. rewrite combine_nth by auto. fold (edge_at p) (color_at p).
        unfold part, edge_load. destruct Z.eq_dec, touches; now cases. }
      rewrite Hlisted, <- (Hload v color), Hall. apply sum_of_some; try assumption.
      intros p. unfold part. destruct Z.eq_dec; [apply edge_load_nonneg | lia].
    Qed.

    Lemma counts_add_up a : 0 <= a < Z.of_nat (length kinds) ->
      sum (fun color => counts_of color a) (nodup Z.eq_dec cs) = Z.of_nat (length (positions_of a)).
    Proof.
      intros Ha. unfold counts_of. rewrite <- (sum_by_key Z.eq_dec color_at (fun _ => 1)).
      - rewrite sum_const. lia.
      - apply NoDup_nodup.
      - intros p Hp. apply nodup_In, nth_In. rewrite (proj1 is_proper).
        enough (Hrange : In p (below (Z.of_nat (length es)))) by (apply in_below in Hrange; lia).
        apply valid_kinds, in_concat. exists (positions_of a).
        split; [apply nth_In; lia | assumption].
    Qed.

    (* If the coloring has fewer than k colors, empty ones make up the number. *)
    Lemma whole_case_colorable k :
      0 < C -> distinct cs <= k -> colorable C vertices k (whole_case es kinds).
    Proof.
      intros HC Hk.
      exists (map counts_of (nodup Z.eq_dec cs)
              ++ repeat (fun _ => 0) (Z.to_nat (k - distinct cs))).
      split.
      - intros a v. rewrite whole_case_loads. apply edge_load_nonneg.
      - intros a b [].
      - rewrite app_length, map_length, repeat_length. unfold distinct in *. lia.
      - intros x [(color & <- & _)%in_map_iff | ->%repeat_spec]%in_app_or; split; try easy.
        + intros a. apply sum_nonneg. intros p _. destruct Z.eq_dec; lia.
        + apply counts_fit.
        + intros v _. unfold color_load. rewrite sum_zero; intros; lia.
      - intros a Ha. rewrite sum_app, sum_map, counts_add_up by assumption.
        rewrite sum_zero by now intros x ->%repeat_spec.
        cbn [whole_case pieces]. rewrite ZTable.item_nth. apply Z.add_0_r.
    Qed.
  End WholeCase.
End TreeWalkProof.

Theorem check_case_tree_sound : forall C es too_few vertices kinds steps,
  check_case_tree C es too_few vertices kinds steps = true ->
  forall cs, proper C es cs -> too_few < distinct cs.
Proof.
  intros C es too_few vertices kinds steps. unfold check_case_tree.
  destruct (_ && _) eqn:Hinput; [|discriminate].
  rewrite !andb_true_iff, !Z.ltb_lt, forallb_forall in Hinput.
  destruct Hinput as ((((HC & Hk) & Hvertices) & Hweights) & Hkinds).
  intros Hclosed cs Hproper. apply Z.nle_gt. intros Hfew.
  assert (Hsome : vertices <> []) by now intros ->.
  apply (TreeWalkProof.closes_all_sound _ _ _ _ Hk Hsome _ Hclosed _ (in_eq _ _)).
  apply TreeWalkProof.whole_case_colorable with cs; try assumption.
  intros e He. now apply Z.leb_le, Hweights.
Qed.
