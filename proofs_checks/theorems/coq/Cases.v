(* The cases of a case tree: how one is split in two, and how a leaf closes one.

   A piece is a set of edges that must share a color. Pieces of one kind have the same loads. A case
   has kinds, each with its number of pieces, and pairs of kinds that are apart: no color has a
   piece of each, or two pieces if a kind is apart from itself. *)
From Wecol Require Import ZTable Positions ColorSearch ColorSearchProof.

Module TreeCase.
  Import Positions OneColor OneColorProof.

  (* The kinds have the numbers from 0 up and below `kind_count`. *)
  Record tree_case := {
    kind_count : Z;
    pieces : Z -> Z;
    loads : Z -> Z -> Z;  (* of a kind, at a vertex *)
    pairs_apart : list (Z * Z)
  }.

  Definition is_kind (c : tree_case) (a : Z) : bool := (0 <=? a) && (a <? kind_count c).

  Definition apart_from (c : tree_case) (a : Z) : list Z :=
    flat_map (fun '(p, q) => if p =? a then [q] else if q =? a then [p] else []) (pairs_apart c).

  (** * A split *)

  (* The counts by kind, after n pieces each of kinds a and b have become n of a new kind. *)
  Definition joined (a b new n : Z) (counts : Z -> Z) (i : Z) : Z :=
    if i =? new then n else counts i - n * Z.b2z (a =? i) - n * Z.b2z (b =? i).

  Definition has_both (counts : Z -> Z) (a b : Z) : bool :=
    (1 <=? counts a) && (Z.b2z (a =? b) <? counts b).

  Definition can_split (c : tree_case) (a b : Z) : bool :=
    is_kind c a && is_kind c b && has_both (pieces c) a b.

  (* `nodup` compares each entry with all later ones, which is slow if few are distinct. *)
  Definition without_repeats : list Z -> list Z :=
    fold_right (fun a kept => if among a kept then kept else a :: kept) [].

  Lemma in_without_repeats a l : In a (without_repeats l) -> In a l.
  Proof. induction l as [|b l IH]; simpl; [|destruct among; simpl]; tauto. Qed.

  Definition together (c : tree_case) (a b : Z) : tree_case :=
    let new := kind_count c in
    let load_a := loads c a in
    let load_b := loads c b in
    {| kind_count := new + 1;
       pieces := joined a b new 1 (pieces c);
       loads i := if i =? new then fun v => load_a v + load_b v else loads c i;
       pairs_apart :=
         map (pair new) (without_repeats (apart_from c a ++ apart_from c b)) ++ pairs_apart c |}.

  Definition apart (c : tree_case) (a b : Z) : tree_case :=
    {| kind_count := kind_count c; pieces := pieces c; loads := loads c;
       pairs_apart := (a, b) :: pairs_apart c |}.

  Section Colors.
    Variables (C : Z) (vertices : list Z) (k : Z).

    (** * A leaf *)

    Definition valued_kinds (c : tree_case) (values : list Z) : list kind :=
      let value_table := ZTable.of_list 0 values in
      let valued a := {| number := a; supply := pieces c a; load_at := loads c a;
                         foes := apart_from c a; value := ZTable.item value_table a |} in
      map valued (below (kind_count c)).

    (* The k colors together leave this much room unused, so none of them leaves more. *)
    Definition spare_room (kinds : list kind) (v : Z) : Z :=
      k * C - sum (fun kd => supply kd * load_at kd v) kinds.

    (* The k colors together are worth at least as much as all pieces in one color would be. *)
    Definition closes (c : tree_case) (values : list Z) (cuts : list cut) : bool :=
      let kinds := valued_kinds c values in
      let goal := divide_up (worth cuts kinds (pieces c)) k in
      (Z.of_nat (length values) =? kind_count c)
      && forallb (fun '(members, penalty) => forallb (is_kind c) members && (0 <=? penalty)) cuts
      && negb (some_color_reaches C vertices cuts (spare_room kinds) kinds goal).

    (** * What it means to color a case. A color says how many pieces of each kind it has. *)

    Definition color_load (c : tree_case) (x : Z -> Z) (v : Z) : Z :=
      sum (fun a => x a * loads c a v) (below (kind_count c)).

    Record is_color (c : tree_case) (x : Z -> Z) : Prop := {
      counts_nonneg : forall a, 0 <= x a;
      color_fits : forall v, In v vertices -> color_load c x v <= C;
      color_keeps_apart : forall a b, In (a, b) (pairs_apart c) -> has_both x a b = false
    }.

    Record colors_case (c : tree_case) (colors : list (Z -> Z)) : Prop := {
      loads_nonneg : forall a v, 0 <= loads c a v;
      pairs_of_kinds :
        forall a b, In (a, b) (pairs_apart c) -> a < kind_count c /\ b < kind_count c;
      k_colors : Z.of_nat (length colors) = k;
      all_are_colors : forall x, In x colors -> is_color c x;
      all_pieces_colored : forall a, 0 <= a < kind_count c -> sum (fun x => x a) colors = pieces c a
    }.

    Definition colorable (c : tree_case) : Prop := exists colors, colors_case c colors.

    Lemma has_both_iff x a b : has_both x a b = true <-> 1 <= x a /\ Z.b2z (a =? b) < x b.
    Proof. unfold has_both. now rewrite andb_true_iff, Z.leb_le, Z.ltb_lt. Qed.

    Lemma in_apart_from c a b :
      In b (apart_from c a) -> In (a, b) (pairs_apart c) \/ In (b, a) (pairs_apart c).
    Proof.
      intros ([p q] & Hpair & Hb)%in_flat_map. revert Hb. cases; simpl; intuition (subst; auto).
    Qed.

    Lemma foes_kept_apart c x a b : is_color c x -> In b (apart_from c a) -> keeps_apart x a b.
    Proof.
      intros Hx [Hpair|Hpair]%in_apart_from Ha; apply (color_keeps_apart _ _ Hx) in Hpair;
        rewrite <- not_true_iff_false, has_both_iff in Hpair; revert Hpair;
        cases; subst; simpl; lia.
    Qed.

    (** * Every coloring goes on to a subcase *)

    Lemma joined_load c a b n x v : 0 <= a < kind_count c -> 0 <= b < kind_count c ->
      color_load (together c a b) (joined a b (kind_count c) n x) v = color_load c x v.
    Proof.
      intros Ha Hb. unfold color_load. cbn [together kind_count loads].
      set (at_kind p i := if Z.eq_dec p i then - n * loads c p v else 0).
      assert (Hpoint : forall p, 0 <= p < kind_count c ->
                sum (at_kind p) (below (kind_count c)) = - n * loads c p v).
      { intros p Hp%in_below. unfold at_kind. rewrite sum_point by apply below_distinct.
        now destruct in_dec. }
      rewrite below_next, sum_app by lia.
      rewrite (sum_eq _ (fun i => x i * loads c i v + at_kind a i + at_kind b i)).
      - rewrite !sum_add, !Hpoint by assumption. unfold joined. simpl. rewrite Z.eqb_refl. lia.
      - intros i Hi%in_below. unfold joined, at_kind.
        destruct (Z.eq_dec a i), (Z.eq_dec b i); cases; subst; simpl; lia.
    Qed.

    (* The color x joins two of its pieces if n is 1, and stays as it is if n is 0. *)
    Lemma joined_is_color c colors a b n x :
      colors_case c colors -> 0 <= a < kind_count c -> 0 <= b < kind_count c -> In x colors ->
      n = 0 \/ n = 1 /\ has_both x a b = true ->
      is_color (together c a b) (joined a b (kind_count c) n x).
    Proof.
      intros Hcase Ha Hb Hx%(all_are_colors _ _ Hcase) Hn. rewrite has_both_iff in Hn.
      pose proof (counts_nonneg _ _ Hx) as Hcounts. split.
      - intros i. specialize (Hcounts i). unfold joined. revert Hn. cases; subst; simpl; lia.
      - intros v Hv. rewrite joined_load by assumption. now apply Hx.
      - intros p q Hpair. rewrite <- not_true_iff_false, has_both_iff. unfold joined.
        apply in_app_or in Hpair as [(foe & [= <- <-] & Hfoe)%in_map_iff | Hpair].
        + apply in_without_repeats, in_app_or in Hfoe.
          assert (Hapart : keeps_apart x a foe \/ keeps_apart x b foe)
            by (destruct Hfoe; eauto using foes_kept_apart).
          unfold keeps_apart in Hapart. revert Hn Hapart. cases; subst; simpl; lia.
        + pose proof (pairs_of_kinds _ _ Hcase _ _ Hpair).
          apply (color_keeps_apart _ _ Hx) in Hpair.
          rewrite <- not_true_iff_false, has_both_iff in Hpair.
          destruct (Z.eqb_spec p (kind_count c)), (Z.eqb_spec q (kind_count c)); try lia;
            destruct (a =? p), (b =? p), (a =? q), (b =? q); simpl; lia.
    Qed.

    Lemma together_colorable c a b x others :
      0 <= a < kind_count c -> 0 <= b < kind_count c ->
      colors_case c (x :: others) -> has_both x a b = true -> colorable (together c a b).
    Proof.
      intros Ha Hb Hcase Hboth. set (join := joined a b (kind_count c)).
      exists (join 1 x :: map (join 0) others). split; cbn [together kind_count loads pieces].
      - intros i v. cases; [apply Z.add_nonneg_nonneg|]; apply Hcase.
      - intros p q [(foe & [= <- <-] & Hfoe)%in_map_iff | Hpair]%in_app_or.
        + apply in_without_repeats, in_app_or in Hfoe.
          destruct Hfoe as [[Hpair|Hpair]%in_apart_from | [Hpair|Hpair]%in_apart_from];
            apply (pairs_of_kinds _ _ Hcase) in Hpair; lia.
        + apply (pairs_of_kinds _ _ Hcase) in Hpair. lia.
      - cbn [length]. rewrite map_length. apply Hcase.
      - intros y [<- | (z & <- & Hz)%in_map_iff]; apply joined_is_color with (x :: others);
          simpl; auto.
      - intros i Hi. simpl. rewrite sum_map. unfold join, joined.
        destruct (Z.eqb_spec i (kind_count c)); [now rewrite sum_zero|].
        rewrite <- (all_pieces_colored _ _ Hcase i), (sum_eq _ (fun y => y i)) by (intros; lia).
        simpl. lia.
    Qed.

    Theorem split_sound c a b : can_split c a b = true ->
      colorable c -> colorable (together c a b) \/ colorable (apart c a b).
    Proof.
      unfold can_split, is_kind. rewrite !andb_true_iff, !Z.leb_le, !Z.ltb_lt.
      intros ((Ha & Hb) & _) [colors Hcase].
      destruct (find (fun x => has_both x a b) colors) as [x|] eqn:Hfound.
      - left. apply find_some in Hfound as [(front & back & ->)%in_split Hboth].
        apply together_colorable with x (front ++ back); try assumption.
        pose proof (Permutation_middle front back x) as Hmoved. split; try apply Hcase.
        + rewrite Hmoved. apply Hcase.
        + intros y. rewrite Hmoved. apply Hcase.
        + intros i. rewrite (sum_permuted _ _ _ Hmoved). apply Hcase.
      - right. exists colors. split; try apply Hcase.
        + intros p q [[= <- <-] | Hpair]; [simpl; lia | now apply Hcase].
        + intros x Hx. pose proof (all_are_colors _ _ Hcase x Hx) as Hcolor.
          split; try apply Hcolor.
          intros p q [[= <- <-] | Hpair]; [apply (find_none _ _ Hfound x Hx) | now apply Hcolor].
    Qed.

    (** * A leaf that closes its case shows that it has no coloring *)

    Lemma sum_halves {A} (f : A -> Z) l : sum (fun a => f a / 2) l <= sum f l / 2.
    Proof.
      apply Z.div_le_lower_bound; [lia|]. rewrite <- sum_scale. apply sum_le.
      intros a _. apply Z.mul_div_le. lia.
    Qed.

    Lemma sum_exchange {A B} (f : A -> B -> Z) la lb :
      sum (fun a => sum (f a) lb) la = sum (fun b => sum (fun a => f a b) la) lb.
    Proof. induction la as [|a la IH]; simpl; [now rewrite sum_zero | now rewrite sum_add, IH]. Qed.

    Lemma sum_subtract {A} (f g : A -> Z) l : sum (fun a => f a - g a) l = sum f l - sum g l.
    Proof. induction l; simpl; lia. Qed.

    Lemma totals_add_up c colors values f : colors_case c colors ->
      sum (fun x => total x f (valued_kinds c values)) colors =
      total (pieces c) f (valued_kinds c values).
    Proof.
      intros Hcase. unfold total. rewrite sum_exchange. apply sum_eq.
      intros kd (a & <- & Ha%in_below)%in_map_iff. cbn [number].
      now rewrite sum_scale_right, (all_pieces_colored _ _ Hcase).
    Qed.

    Lemma worths_add_up c colors values cuts :
      colors_case c colors -> (forall ct, In ct cuts -> 0 <= snd ct) ->
      worth cuts (valued_kinds c values) (pieces c)
      <= sum (worth cuts (valued_kinds c values)) colors.
    Proof.
      intros Hcase Hcuts. unfold worth. rewrite sum_subtract, (totals_add_up _ _ _ _ Hcase).
      apply Z.sub_le_mono_l. rewrite sum_exchange. apply sum_le. intros ct Hct.
      rewrite sum_scale, <- (totals_add_up _ _ _ _ Hcase).
      apply Z.mul_le_mono_nonneg_l; [auto | apply sum_halves].
    Qed.

    Lemma color_respects c colors values x :
      colors_case c colors -> In x colors -> Forall (respects x) (valued_kinds c values).
    Proof.
      intros Hcase Hx. pose proof (all_are_colors _ _ Hcase) as Hcolors.
      apply Forall_forall. intros kd (a & <- & Ha%in_below)%in_map_iff. repeat split; simpl.
      - now apply Hcolors.
      - rewrite <- (all_pieces_colored _ _ Hcase a Ha).
        apply (term_le_sum (fun y => y a)); [|assumption]. intros y Hy. now apply Hcolors.
      - apply Hcase.
      - intros foe. apply foes_kept_apart. auto.
    Qed.

    Lemma leaves_only_spare_room c colors values x v :
      colors_case c colors -> In x colors -> In v vertices ->
      0 <= C - total x (fun kd => load_at kd v) (valued_kinds c values)
        <= spare_room (valued_kinds c values) v.
    Proof.
      intros Hcase Hx Hv.
      set (unused y := C - total y (fun kd => load_at kd v) (valued_kinds c values)).
      assert (Hfits : forall y, In y colors -> 0 <= unused y).
      { intros y Hy%(all_are_colors _ _ Hcase). unfold unused, total, valued_kinds.
        rewrite sum_map. apply Z.le_0_sub. now apply Hy. }
      split; [now apply Hfits|]. etransitivity; [now apply (term_le_sum unused colors)|].
      unfold unused. rewrite sum_subtract, sum_const, (totals_add_up _ _ _ _ Hcase).
      rewrite (k_colors _ _ Hcase), Z.mul_comm. unfold spare_room, total, valued_kinds.
      now rewrite !sum_map.
    Qed.

    Theorem leaf_sound c values cuts :
      0 < k -> vertices <> [] -> closes c values cuts = true -> ~ colorable c.
    Proof.
      unfold closes. rewrite !andb_true_iff, negb_true_iff, forallb_forall.
      intros Hk Hvertices ((_ & Hchecked) & Hsearch) [colors Hcase].
      assert (Hcuts : forall ct : cut, In ct cuts -> 0 <= snd ct).
      { intros [members penalty] [_ Hpenalty]%Hchecked%andb_true_iff. now apply Z.leb_le. }
      pose proof (worths_add_up _ _ values _ Hcase Hcuts) as Htotal.
      pose proof (divide_up_spec (worth cuts (valued_kinds c values) (pieces c)) k Hk) as Hgoal.
      set (goal := divide_up _ k) in *.
      enough (Hshort :
        sum (worth cuts (valued_kinds c values)) colors <= sum (fun _ => goal - 1) colors).
      { rewrite sum_const, (k_colors _ _ Hcase) in Hshort. lia. }
      apply sum_le. intros x Hx. apply Z.lt_le_pred, Z.nle_gt. intros Hreaches.
      rewrite no_color_is_lost with (x := x) in Hsearch;
        eauto using color_respects, leaves_only_spare_room. discriminate.
    Qed.
  End Colors.
End TreeCase.
