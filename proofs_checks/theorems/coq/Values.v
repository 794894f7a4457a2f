(* Harmonic's way of counting: a closed color counts at least 1, and no feasible bin much more. *)
From Coq Require Import ZArith_dec.
From Wecol Require Export Runs.

(* A count of 1 is C * D, so that every count is a whole number. *)
Definition D := 27720 * 41.

Lemma harmonic_type_spec C M w : 0 < C -> 1 <= M -> 0 <= w <= C -> let i := harmonic_type C M w in
  1 <= i <= M /\ w * i <= C /\ (i < M -> C < (i + 1) * w) /\ (i = M -> w * M <= C).
Proof. intros. unfold i, harmonic_type. cases; [lia|]. Z.div_mod_to_equations. nia. Qed.

Section Classes.
  (* Class k holds weights up to 1 / cut k. Below K an item counts 1/k, and from K on by weight. *)
  Variables (C K M : Z) (type_of cut : Z -> Z).

  Definition classes := 0 < C /\
    (forall w, 0 <= w <= C -> let k := type_of w in
       1 <= k <= M /\ w * cut k <= C /\ (k < K -> C < (k + 1) * w)) /\
    Forall (fun k => if k <? K then cut k = k /\ k * (D / k) = D
                     else 1 < cut k /\ (cut k - 1) * (D / (cut k - 1)) = D) (range M).
  Hypothesis Classes : classes.

  Definition rate k := cut k * (D / (cut k - 1)).
  Definition value w := let k := type_of w in if k <? K then C * (D / k) else rate k * w.
  Definition low k := if k <? K then D / k else 0.

  Lemma class_facts k : 1 <= k <= M ->
    0 <= low k <= D /\ if k <? K then cut k = k /\ k * (D / k) = D
                       else 1 < cut k /\ (cut k - 1) * (D / (cut k - 1)) = D /\ 0 <= D / (cut k - 1).
  Proof.
    intros H. destruct Classes as (_ & _ & F). rewrite Forall_forall in F.
    specialize (F k (proj2 (in_range _ _) H)). assert (0 < D) by reflexivity.
    unfold low. destruct (k <? K); nia.
  Qed.

  Lemma value_low w : 0 <= w <= C -> 0 <= C * low (type_of w) <= value w.
  Proof.
    intros W. destruct Classes as (P & T & _). destruct (T w W) as ([L F]%class_facts & _).
    unfold value, low, rate in *. destruct (_ <? K); nia.
  Qed.

  Lemma class_colors excused h k : 0 <= excused <= 1 -> run C excused h ->
    Forall (fun w => 0 <= w <= C) (map size h) -> (forall i, In i h -> snd (key i) = type_of (size i)) ->
    let g := group k h in g <> [] ->
    C * D * ncolors g <= sum value (map size g) + (1 + excused) * (C * D - C * low (snd k)).
  Proof.
    intros X R V Typed g Filled. pose proof Classes as (P & T & _). rewrite Forall_map, Forall_forall in V.
    set (Mine w := 0 <= w <= C /\ type_of w = snd k).
    assert (All : forall i, In i g -> Mine (size i)).
    { intros i [I <-]%in_group. split; [|symmetry]; auto. }
    assert (Range : 1 <= snd k <= M).
    { destruct g as [|i]; [easy|]. destruct (All i) as [W <-]; [now left | now apply T]. }
    destruct (class_facts _ Range) as [L F].
    apply (group_value C excused h k Mine); auto; try solve [nia | intros w [W <-]; now apply value_low].
    intros b w B [W E] Over. destruct (T w W) as (_ & Small & _). rewrite E in Small.
    destruct (snd k <? K) eqn:Counted.
    - destruct F as [Cut Div]. rewrite Cut in Small.
      assert (exists n, sum value b = n * (C * (D / snd k)) /\ sum id b * snd k <= n * C) as (n & -> & N).
      { clear Over. induction B as [|x b [Wx Ex] _ (n & A & N)]; [now exists 0|]. exists (n + 1).
        destruct (T x Wx) as (_ & S & _). simpl. unfold value at 1, id at 1. rewrite Ex, Cut, ?Counted in *. lia. }
      assert (snd k <= n) by nia. unfold low in L. rewrite Counted in L. rewrite <- Div at 1.
      assert (0 <= C * (D / snd k)) by nia. nia.
    - replace (sum value b) with (rate (snd k) * sum id b).
      + destruct F as (Cut & Div & Pos). rewrite <- Div at 1. unfold rate.
        assert (C * (cut (snd k) - 1) <= cut (snd k) * sum id b) by nia. nia.
      + rewrite <- sum_scale. apply sum_eq. rewrite Forall_forall in B. intros x [_ Ex]%B.
        unfold value. now rewrite Ex, Counted.
  Qed.

  (* Beyond `r` for each unit of weight, an item counts only its excess. Its size, in 27720ths, is
     above `floor`. So a bin comes down to a knapsack on the number of items in each class. *)
  Definition excess r k := if k <? K then D / k - r / (k + 1) else 0.

  Lemma bin_counts r (floor : Z -> Z) b : 0 <= r -> Forall (fun w => 0 <= w <= C) b -> sum id b <= C ->
    (forall w, In w b -> K <= type_of w -> rate (type_of w) <= r) ->
    (forall w, In w b -> floor (type_of w) = 0 \/ floor (type_of w) * C < 27720 * w) ->
    let n k := sum (fun w => if Z.eq_dec (type_of w) k then 1 else 0) b in
    (forall k, 0 <= n k) /\ sum (fun k => floor k * n k) (range M) < 27720 /\
    sum value b <= C * (sum (fun k => excess r k * n k) (range M) + r).
  Proof.
    intros Pr V Fits Rate Floor n. pose proof Classes as (P & T & _). rewrite Forall_forall in V.
    assert (ByClass : forall g, sum (fun k => g k * n k) (range M) = sum (fun w => g (type_of w)) b).
    { intros g. rewrite (sum_by_key Z.eq_dec type_of _ (range M) b).
      - apply sum_eq. intros k _. unfold n. rewrite <- sum_scale. apply sum_eq. intros w _.
        destruct Z.eq_dec; subst; lia.
      - apply range_nodup.
      - intros w W. now apply in_range, T, V. }
    rewrite !ByClass. repeat split.
    - intros k. apply sum_nonneg. intros. destruct Z.eq_dec; lia.
    - set (S := sum _ b). enough (0 <= sum id b /\ (S = 0 \/ S * C < 27720 * sum id b)) by nia.
      subst S. clear - V Floor. induction b as [|w b IH]; simpl in *; [lia|].
      change (id w) with w. destruct IH; auto. specialize (V w). specialize (Floor w). intuition nia.
    - transitivity (sum (fun w => C * excess r (type_of w) + r * id w) b).
      + apply sum_le. intros w W. specialize (Rate w W). specialize (V w W).
        destruct (T w V) as (A & _ & Big). unfold value, excess, id. cases; [|nia].
        assert ((type_of w + 1) * (r / (type_of w + 1)) <= r) by (apply Z.mul_div_le; lia).
        assert (0 <= r / (type_of w + 1)) by (apply Z.div_pos; lia). nia.
      + rewrite sum_add, !sum_scale. nia.
  Qed.

  Lemma counted_floor w : 0 <= w <= C -> let k := type_of w in k < K -> 27720 / (k + 1) * C < 27720 * w.
  Proof.
    intros W k Hk. destruct Classes as (P & T & _). destruct (T w W) as (A & _ & Big). fold k in A, Big.
    assert ((k + 1) * (27720 / (k + 1)) <= 27720) by (apply Z.mul_div_le; lia).
    assert (0 <= 27720 / (k + 1)) by (apply Z.div_pos; lia). nia.
  Qed.

  Lemma light_value m ws a b : 0 < a -> light C m ws ->
    (forall bin, Forall (fun w => 0 <= w <= C) bin -> sum id bin <= C -> a * sum value bin <= b * (C * D)) ->
    a * sum value ws <= m * (b * (C * D)).
  Proof.
    intros A [_ L] Bin. rewrite <- sum_scale. apply L.
    - intros w W%value_low. nia.
    - intros. rewrite sum_scale. auto.
  Qed.
End Classes.

(** * The three sets of classes *)

Lemma harmonic_classes C M : 0 < C -> M = 7 \/ M = 12 -> classes C M M (harmonic_type C M) id.
Proof.
  intros P HM. split; [auto | split].
  - intros w W. pose proof (harmonic_type_spec C M w). unfold id. simpl in *. lia.
  - destruct HM; subst; repeat constructor.
Qed.

Definition split_cut k := if k =? 9 then 42 else k.
Lemma split_classes C : 0 < C -> classes C 8 9 (split_type C) split_cut.
Proof.
  intros P. split; [auto | split]; [|repeat constructor].
  intros w W. pose proof (harmonic_type_spec C 8 w). unfold split_type, split_cut. simpl in *.
  destruct (Z.leb_spec (w * 42) C); cases; lia.
Qed.

(* Writes out the sums over the classes, and splits on how many items the large classes have. *)
Ltac split_count x := let H := fresh in
  assert (H : x = 0 \/ x = 1 \/ x = 2 \/ 3 <= x) by lia; destruct H as [H|[H|[H|H]]]; try lia.
Ltac knapsack n Pos :=
  pose proof (Pos 1); pose proof (Pos 2); pose proof (Pos 3); pose proof (Pos 4); pose proof (Pos 5);
  pose proof (Pos 6); pose proof (Pos 7); pose proof (Pos 8); pose proof (Pos 9); pose proof (Pos 10);
  pose proof (Pos 11); clear Pos;
  match goal with |- context [range ?M] => let l := eval vm_compute in (range M) in change (range M) with l end;
  cbn [sum fold_right];
  repeat match goal with |- context [?c * n ?k] =>
    let v := eval vm_compute in c in progress change (c * n k) with (v * n k) end;
  unfold D; intros.

Definition counted K k := if k <? K then 27720 / (k + 1) else 0.

Lemma harmonic_bin C M a b r : 0 < C -> M = 7 \/ M = 12 -> r = rate id M -> 0 < a ->
  (forall n : Z -> Z, (forall k, 0 <= n k) -> sum (fun k => counted M k * n k) (range M) < 27720 ->
     a * (sum (fun k => excess M r k * n k) (range M) + r) <= b * D) ->
  forall bin, Forall (fun w => 0 <= w <= C) bin -> sum id bin <= C ->
  a * sum (value C M (harmonic_type C M) id) bin <= b * (C * D).
Proof.
  intros P HM Hr A Knapsack bin V Fits. pose proof (harmonic_classes C M P HM) as Cl.
  pose proof (proj1 (Forall_forall _ _) V) as Each.
  destruct (bin_counts _ _ _ _ _ Cl r (counted M) bin) as (Pos & Room & Value); auto.
  - now destruct HM; subst.
  - intros w W%Each Small. apply Cl in W. replace (harmonic_type C M w) with M; lia.
  - intros w W%Each. unfold counted. cases; auto. right. now apply (counted_floor _ _ _ _ _ Cl).
  - specialize (Knapsack _ Pos Room). cbv beta in *. nia.
Qed.

Lemma bin_12 C : 0 < C -> forall bin, Forall (fun w => 0 <= w <= C) bin -> sum id bin <= C ->
  231 * sum (value C 12 (harmonic_type C 12) id) bin <= 391 * (C * D).
Proof.
  intros P. apply (harmonic_bin C 12 231 391 1239840); auto; try easy. intros n Pos. knapsack n Pos.
  split_count (n 1); split_count (n 2); split_count (n 3); split_count (n 4); split_count (n 5); split_count (n 6).
Qed.

Lemma bin_7 C : 0 < C -> forall bin, Forall (fun w => 0 <= w <= C) bin -> sum id bin <= C ->
  36 * sum (value C 7 (harmonic_type C 7) id) bin <= 61 * (C * D).
Proof.
  intros P. apply (harmonic_bin C 7 36 61 1325940); auto; try easy. intros n Pos. knapsack n Pos.
  split_count (n 1); split_count (n 2); split_count (n 3); split_count (n 4); split_count (n 5); split_count (n 6).
Qed.

(* 208/123 is 5/3 + 1/41. An item of class 8 counts more for its weight, but takes up over 1/42. *)
Lemma bin_split C : 0 < C -> forall bin, Forall (fun w => 0 <= w <= C) bin -> sum id bin <= C ->
  123 * sum (value C 8 (split_type C) split_cut) bin <= 208 * (C * D).
Proof.
  intros P bin V Fits. pose proof (split_classes C P) as Cl. pose proof (proj1 (Forall_forall _ _) V) as Each.
  set (floor k := if k =? 8 then 660 else counted 8 k).
  set (count k := sum (fun w => if Z.eq_dec (split_type C w) k then 1 else 0) bin).
  assert (Knapsack : exists r, (r = 1298880 /\ 1 <= count 8 \/ r = 1164240) /\
            forall w, In w bin -> 8 <= split_type C w -> rate split_cut (split_type C w) <= r).
  { destruct (Z_le_dec 1 (count 8)) as [|NoEighth]; [exists 1298880 | exists 1164240]; (split; [auto|]); intros w W Small;
      destruct (proj1 (proj2 Cl) w (Each w W)) as [Range _];
      assert (split_type C w = 8 \/ split_type C w = 9) as [E|E] by lia; rewrite E; try easy.
    elim NoEighth. unfold count. etransitivity; [|apply (term_le_sum _ _ w); auto].
    - cbv beta. destruct Z.eq_dec; lia.
    - intros. cbv beta. destruct Z.eq_dec; lia. }
  destruct Knapsack as (r & Hr & Rate).
  destruct (bin_counts _ _ _ _ _ Cl r floor bin) as (Pos & Room & Value); auto; try lia.
  - intros w W%Each. unfold floor, counted. cases; auto; right.
    + revert e. unfold split_type. cases; lia.
    + now apply (counted_floor _ _ _ _ _ Cl).
  - assert (K : forall n : Z -> Z, (forall k, 0 <= n k) -> r = 1298880 /\ 1 <= n 8 \/ r = 1164240 ->
       sum (fun k => floor k * n k) (range 9) < 27720 ->
       123 * (sum (fun k => excess 8 r k * n k) (range 9) + r) <= 208 * D).
    { clear. intros n Pos [[-> Some]| ->]; knapsack n Pos;
        split_count (n 1); split_count (n 2); split_count (n 3); split_count (n 4); split_count (n 5); split_count (n 6). }
    specialize (K count Pos Hr Room). unfold count in K. nia.
Qed.

Theorem harmonic_closed C m h : 0 < C -> run C 0 h -> light C m (map size h) ->
  (forall i, In i h -> snd (key i) = harmonic_type C 12 (size i)) ->
  231 * (ncolors h - nopen h) <= 391 * m.
Proof.
  intros P R L Typed. pose proof (harmonic_classes C 12 P (or_intror eq_refl)) as Cl.
  destruct (closed_by_group h) as (N & Cover & Closed). set (keys := nodup _ _) in *.
  pose proof (light_value _ _ _ _ _ Cl m _ 231 391 eq_refl L (bin_12 C P)) as Total.
  set (f := value _ _ _ _) in *. set (closed := sum _ keys) in *. assert (0 < C * D) by (unfold D; lia).
  enough (C * D * closed <= sum f (map size h)) by nia.
  unfold closed. rewrite sum_map, (sum_groups _ keys h), <- sum_scale by auto.
  apply sum_le. intros k (i & K & I)%nodup_In%in_map_iff.
  assert (Filled : group k h <> []).
  { intros E. apply (@in_nil _ i). rewrite <- E. now apply in_group. }
  apply (class_colors _ _ _ _ _ Cl 0) in Filled; auto; try solve [lia | apply L].
  rewrite sum_map in Filled. fold f in Filled. destruct L as [V _]. rewrite Forall_map, Forall_forall in V.
  pose proof (value_low _ _ _ _ _ Cl _ (V i I)) as Low. rewrite <- Typed, K in Low by auto. lia.
Qed.
