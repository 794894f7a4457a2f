(* First-fit. Call an edge, or a color at a vertex, big if it weighs over half of the capacity. *)
From Coq Require Import Wf_Z ZArith_dec.
From Wecol Require Export Views.

Section FirstFit.
  Variables (C m : Z).
  Hypotheses (Capacity : 0 < C) (Bins : 1 <= m).
  Notation at_ := (view (fun _ _ => (0, 0))).

  Definition big w := if C <? 2 * w then 1 else 0.
  Definition big_colors h K := sum (fun c => big (held h c)) (range K).
  Definition big_edges h c := sum (fun i => if Z.eq_dec (color i) c then big (size i) else 0) h.
  Lemma big_range w : 0 <= big w <= 1.
  Proof. unfold big. cases; lia. Qed.

  Lemma by_color f h K : (forall i, In i h -> 0 <= f i) ->
    sum (fun c => sum (fun i => if Z.eq_dec (color i) c then f i else 0) h) (range K) <= sum f h.
  Proof.
    induction h as [|i h IH]; simpl; intros P; [now rewrite sum_zero|].
    rewrite sum_add, sum_point by apply range_nodup. assert (0 <= f i) by auto.
    lapply IH; [destruct in_dec; lia | auto].
  Qed.

  Lemma big_colors_weigh h K : (forall i, In i h -> 0 <= size i) -> (C + 1) * big_colors h K <= 2 * sum size h.
  Proof.
    intros P. etransitivity; [|apply Z.mul_le_mono_nonneg_l; [lia | apply (by_color size h K P)]].
    unfold big_colors. rewrite <- !sum_scale. apply sum_le. intros c _.
    replace (sum _ h) with (held h c) by (apply sum_eq; intros; destruct Z.eq_dec; cases; lia).
    pose proof (held_between h c P). unfold big. cases; lia.
  Qed.

  Lemma light_sizes h : light C m (map size h) -> forall i, In i h -> 0 <= size i.
  Proof. intros [V _] i I. rewrite Forall_map, Forall_forall in V. now apply V. Qed.

  Lemma few_big_colors h K : light C m (map size h) -> big_colors h K <= 2 * m - 1.
  Proof.
    intros L. pose proof (big_colors_weigh h K (light_sizes h L)). apply light_volume in L.
    rewrite sum_map in L. change (fun x => id (size x)) with size in L. nia.
  Qed.

  Lemma beside_a_big_edge w h K : big w = 1 -> light C m (w :: map size h) ->
    big_colors h K <= 2 * m - 2 /\ sum (big_edges h) (range K) <= m - 1.
  Proof.
    intros B L. split.
    - pose proof (big_colors_weigh h K (light_sizes h (light_tail _ _ _ _ L))). apply light_volume in L. simpl in L.
      rewrite sum_map in L. change (fun x => id (size x)) with size in L. unfold id in L. revert B. unfold big. cases; nia.
    - unfold big_edges. rewrite by_color by (intros; apply big_range).
      enough (sum big (w :: map size h) <= m * 1) as E by (simpl in E; rewrite sum_map in E; lia).
      apply L; [intros; apply big_range|]. intros b V Fits.
      enough ((C + 1) * sum big b <= 2 * sum id b) by nia. rewrite <- !sum_scale. apply sum_le.
      rewrite Forall_forall in V. intros x X%V. unfold big, id. cases; lia.
  Qed.

  Definition blocked H u v w c := C < held (at_ u H) c + w \/ C < held (at_ v H) c + w.
  Definition all_light H := forall v, light C m (map size (at_ v H)).
  (* Below a small edge's color, every color is big at one of its ends. *)
  Definition explained H := forall v i, In i (at_ v H) -> big (size i) = 0 ->
    exists x, forall c, 1 <= c < color i -> 1 <= big (held (at_ v H) c) + big (held (at_ x H) c).
  Definition has_small h c := exists i, In i h /\ color i = c /\ big (size i) = 0.

  Lemma count_range K f : 0 <= K -> (forall c, 1 <= c <= K -> 1 <= f c) -> K <= sum f (range K).
  Proof.
    intros P H. rewrite <- (sum_le (fun _ => 1)), sum_const, range_length; [lia|]. intros c I%in_range. auto.
  Qed.

  Lemma small_or_big h c : has_small h c \/ ~ has_small h c /\ (0 < held h c -> 1 <= big_edges h c) .
  Proof.
    unfold has_small, big_edges. induction h as [|i h [(j & J & E)|[N B]]]; [right; split; [now intros (i & [] & _) | easy] | left; exists j; simpl; auto |].
    assert (0 <= big_edges h c) by (apply sum_nonneg; intros j _; pose proof (big_range (size j)); destruct Z.eq_dec; lia).
    pose proof (big_range (size i)). unfold big_edges in *. rewrite held_cons. simpl.
    destruct (Z.eq_dec (color i) c), (Z.eq_dec (big (size i)) 0); [left; exists i; auto | right ..];
      (split; [intros (j & [<-|J] & ? & ?); [lia | apply N; eauto] | cases; lia]).
  Qed.

  Lemma big_edges_nonneg h c : 0 <= big_edges h c.
  Proof. apply sum_nonneg; intros j _; pose proof (big_range (size j)); destruct Z.eq_dec; lia. Qed.

  (* `top` is the highest color with a small edge at either end, and that edge is at u. *)
  Lemma big_edge_fits H u v w K top x : all_light H -> big w = 1 -> w <= C -> 0 <= K ->
    light C m (w :: map size (at_ u H)) -> light C m (w :: map size (at_ v H)) ->
    (forall c, 1 <= c <= K -> blocked H u v w c) ->
    (forall c, 1 <= c < top -> 1 <= big (held (at_ u H) c) + big (held (at_ x H) c)) ->
    (forall c, top < c <= K -> ~ has_small (at_ u H) c /\ ~ has_small (at_ v H) c) -> K <= 5 * m - 3.
  Proof.
    intros All B W P Lu Lv Blocked Below Above.
    pose proof (count_range K (fun c => big (held (at_ u H) c) + big (held (at_ x H) c) + big_edges (at_ v H) c + if Z.eq_dec top c then 1 else 0) P) as Count.
    rewrite !sum_add, sum_point in Count by apply range_nodup.
    destruct (beside_a_big_edge w _ K B Lu) as [A1 _], (beside_a_big_edge w _ K B Lv) as [_ A2].
    pose proof (few_big_colors _ K (All x)) as A3. unfold big_colors in *.
    lapply Count; [destruct in_dec; lia|]. intros c R.
    pose proof (big_range (held (at_ u H) c)). pose proof (big_range (held (at_ x H) c)). pose proof (big_edges_nonneg (at_ v H) c).
    specialize (Below c). destruct Z.eq_dec; [lia|]. destruct (Z_lt_dec c top); [lia|].
    destruct (Above c) as [Nu Nv]; [lia|]. destruct (Blocked c R) as [Full|Full].
    - enough (big (held (at_ u H) c) = 1) by lia. destruct (in_dec Z.eq_dec c (colors (at_ u H))) as [(i & E & I)%in_map_iff|N%held_unused]; [|lia].
      assert (size i <= held (at_ u H) c).
      { etransitivity; [|apply (term_le_sum _ _ i); auto]; cbv beta; [cases; lia|]. intros j J%(light_sizes _ (All u)). cases; lia. }
      assert (big (size i) <> 0) as Big by (intros S; apply Nu; exists i; auto). revert Big. unfold big. cases; lia.
    - destruct (small_or_big (at_ v H) c) as [|[_ Big]]; [easy | lia].
  Qed.

  Lemma highest_small a b K : 0 <= K -> exists top, (top = 0 \/ has_small a top \/ has_small b top) /\
    forall c, top < c <= K -> ~ has_small a c /\ ~ has_small b c.
  Proof.
    revert K. apply natlike_ind; [exists 0; intuition lia|]. intros K _ (top & T & Above).
    destruct (small_or_big a (Z.succ K)) as [|[? _]], (small_or_big b (Z.succ K)) as [|[? _]];
      [exists (Z.succ K); intuition lia .. |].
    exists top. split; auto. intros c R. destruct (Z.eq_dec c (Z.succ K)); [subst; auto | apply Above; lia].
  Qed.

  Lemma few_blocked H u v w K : all_light H -> explained H -> w <= C -> 0 <= K ->
    light C m (w :: map size (at_ u H)) -> light C m (w :: map size (at_ v H)) ->
    (forall c, 1 <= c <= K -> blocked H u v w c) -> K <= 5 * m - 3.
  Proof.
    intros All Why W P Lu Lv Blocked. destruct (Z.eq_dec (big w) 1) as [B|B].
    - destruct (highest_small (at_ u H) (at_ v H) K P) as (top & [->|[(i & I & <- & S)|(i & I & <- & S)]] & Above).
      + apply (big_edge_fits H u v w K 0 u); auto. lia.
      + destruct (Why _ _ I S) as [x Below]. now apply (big_edge_fits H u v w K (color i) x).
      + destruct (Why _ _ I S) as [x Below]. apply (big_edge_fits H v u w K (color i) x); auto.
        * intros c R%Blocked. unfold blocked in *. tauto.
        * intros c R%Above. tauto.
    - pose proof (few_big_colors _ K (All u)). pose proof (few_big_colors _ K (All v)).
      enough (K <= big_colors (at_ u H) K + big_colors (at_ v H) K) by lia.
      unfold big_colors. rewrite <- sum_add. apply count_range; auto. intros c R%Blocked. revert B R.
      unfold blocked, big. cases; lia.
  Qed.

  Definition invariant s H := all_light H ->
    records (fun _ _ => (0, 0)) (loads s) H /\ steps s = length H /\ within (fun _ _ => (0, 0)) C H /\
    explained H /\ forall c, In c (map snd H) -> 1 <= c <= 5 * m - 2.

  Lemma step s H e : valid C e -> invariant s H ->
    invariant (fst (first_fit_edge C s e)) ((e, snd (first_fit_edge C s e)) :: H).
  Proof.
    destruct e as [[u v] w]. intros [N W] I After. unfold first_fit_edge in *. cbn [fst snd loads steps] in *.
    set (ok := fun c : Z => _ && _) in *. set (c := least ok _) in *.
    assert (All : all_light H).
    { intros x. specialize (After x). rewrite view_cons in After. destruct touches; [now apply light_tail in After | auto]. }
    destruct (I All) as (Loads & Fuel & Fits & Why & Bound).
    assert (Ok : forall d, ok d = false <-> blocked H u v w d).
    { intros d. unfold ok, blocked. rewrite !(proj2 (Loads _ _)). cases; simpl; intuition (try easy; lia). }
    destruct (least_spec ok (steps s) (map snd H)) as (Room & Low & Skipped).
    { intros d _ B%Ok. destruct (in_dec Z.eq_dec d (map snd H)) as [|New]; auto.
      unfold blocked in B. rewrite !held_unused in B by (intros U%view_colors; auto). lia. }
    { rewrite Fuel, <- (map_length snd H). now apply distinct_le_length. }
    fold c in Room, Low, Skipped. clearbody c.
    assert (~ blocked H u v w c) as Free by (rewrite <- Ok; congruence). unfold blocked in Free.
    assert (Grows : forall x d, big (held (at_ x H) d) <= big (held (at_ x ((u, v, w, c) :: H)) d)).
    { intros. rewrite held_step by auto. unfold big. destruct (_ && _); cases; lia. }
    split; [now apply records_step|]. split; [simpl; congruence|]. split; [apply within_step; auto; lia|]. split.
    - intros a i J S. enough (exists x, forall d, 1 <= d < color i -> 1 <= big (held (at_ a H) d) + big (held (at_ x H) d)) as [x E].
      { exists x. intros d R%E. pose proof (Grows a d). pose proof (Grows x d). lia. }
      rewrite view_cons in J. destruct (touches a _) eqn:T; [destruct J as [<-|J]|]; auto.
      exists (other_end a (u, v, w)). simpl in *. intros d B%Skipped%Ok. revert T S B. unfold blocked, big.
      destruct (Z.eqb_spec u a), (Z.eqb_spec v a); subst; try easy; cases; lia.
    - intros d [<-|]; auto. simpl. enough (c - 1 <= 5 * m - 3) by lia.
      apply (few_blocked H u v w); auto; try solve [lia | intros; apply Ok, Skipped; lia];
        match goal with |- context [at_ ?x H] => specialize (After x) end;
        rewrite view_cons in After; cbn [fst touches] in After; now rewrite Z.eqb_refl, ?orb_true_r in After.
  Qed.
End FirstFit.

Lemma first_fit_bound_proof : first_fit_bound.
Proof.
  intros C es m G. pose proof G as (P & PM & _).
  destruct (feed_invariant (first_fit_edge C) (invariant C m) es) with (s := initial) (h := @nil (edge * Z)) as [Len Inv].
  - intros s h e I. apply step; auto. eapply graph_valid; eauto.
  - intros _. split; [apply records_nil|]. repeat split; try easy. intros v c. unfold held. simpl. lia.
  - rewrite app_nil_r in Inv. destruct Inv as (_ & _ & Fits & _ & Bound); [intros v; now apply whole_light|].
    destruct (whole_run _ _ _ _ Len (5 * m - 2) Fits) as (? & ? & _); auto. lia.
Qed.
