(* Algorithms 1 and 2. At a vertex, a group is a neighbour with a type. *)
From Wecol Require Export Packers.

Section Online.
  Variables (C M : Z).
  Definition neighbour_and_type v (e : edge) := (other_end v e, harmonic_type C M (weight e)).
  Notation at_ := (view neighbour_and_type).

  (* The two ends see the same edges between them. *)
  Lemma both_ends u v i H : u <> v ->
    latest (at_ u H) (v, i) = latest (at_ v H) (u, i) /\
    forall c, held (group (v, i) (at_ u H)) c = held (group (u, i) (at_ v H)) c.
  Proof.
    intros N. induction H as [|[[[a b] w] d] H [L Held]]; [easy|]. rewrite !view_cons. cbn [fst touches].
    destruct (Z.eqb_spec a u), (Z.eqb_spec b u), (Z.eqb_spec a v), (Z.eqb_spec b v); try lia; cbn [orb];
      rewrite ?latest_cons, ?group_cons; unfold seen_at, neighbour_and_type; cbn [key fst snd other_end weight];
      cases; try lia; repeat destruct pair_dec; try congruence; auto.
    all: split; auto; intros c; now rewrite !held_cons, Held.
  Qed.

  Record invariant (s : state) (H : history) : Prop := {
    loads_right : records neighbour_and_type (loads s) H;
    opened_right : forall u v i, get (opened s) u v i = latest (at_ u H) (v, i);
    fuel_right : steps s = length H;
    runs : forall v, run C 0 (at_ v H);
    fits : within neighbour_and_type C H;
    bounded : forall c, In c (map snd H) -> exists u v, 1 <= c < ncolors (at_ u H) + ncolors (at_ v H) }.

  Lemma choice s H u v w : invariant s H -> valid C (u, v, w) ->
    let c := snd (add_edge C M s (u, v, w)) in let i := harmonic_type C M w in
    let keeps a b := latest (at_ a H) (b, i) = Some c /\ held (at_ a H) c + w <= C in
    let opens a b := ~ In c (colors (at_ a H)) /\ forall o, latest (at_ a H) (b, i) = Some o -> C < held (at_ a H) o + w in
    keeps u v /\ keeps v u \/ opens u v /\ opens v u /\ 1 <= c <= ncolors (at_ u H) + ncolors (at_ v H) + 1.
  Proof.
    intros [Loads Open Fuel Runs _ _] [N W] c i. destruct (both_ends u v i H N) as [Same Held].
    assert (Equal : forall o, latest (at_ u H) (v, i) = Some o -> held (at_ v H) o = held (at_ u H) o).
    { intros o L. rewrite (held_in_group _ _ _ _ _ (Runs u) L), Held. rewrite Same in L.
      apply (held_in_group _ _ _ _ _ (Runs v) L). }
    pose proof (distinct_app (colors (at_ u H)) (colors (at_ v H))) as Count.
    destruct (least_spec (fun c => negb (used (loads s) u c) && negb (used (loads s) v c)) (steps s + steps s)
                (colors (at_ u H) ++ colors (at_ v H))) as (Free & Low & _).
    { intros d _. rewrite andb_false_iff, !negb_false_iff, in_app_iff. intros [U|U]; apply Loads in U; auto. }
    { pose proof (view_ncolors neighbour_and_type u H). pose proof (view_ncolors neighbour_and_type v H). unfold ncolors in *. lia. }
    apply andb_true_iff in Free as [Fu%negb_true_iff Fv%negb_true_iff].
    apply not_true_iff_false in Fu, Fv. rewrite (proj1 (Loads _ _)) in Fu. rewrite (proj1 (Loads _ _)) in Fv.
    subst c. simpl. fold i. rewrite Open, <- Same. unfold fitting, ncolors.
    destruct (latest (at_ u H) (v, i)) as [o|]; [specialize (Equal o eq_refl); rewrite (proj2 (Loads u o)); cases|];
      [left | right | right]; repeat split; auto; try lia; intros ? [= <-]; lia.
  Qed.

  Lemma step s H e : valid C e -> invariant s H ->
    invariant (fst (add_edge C M s e)) ((e, snd (add_edge C M s e)) :: H).
  Proof.
    destruct e as [[u v] w]. intros V I. pose proof (choice s H u v w I V) as Choice.
    destruct I as [Loads Open Fuel Runs Fits Bound], V as [N W].
    unfold add_edge in *. cbn [fst snd] in *. set (c := match fitting _ _ _ _ _ with Some c => c | None => _ end) in *.
    clearbody c. cbv zeta in Choice.
    assert (Grows : forall x, ncolors (at_ x H) <= ncolors (at_ x ((u, v, w, c) :: H))).
    { intros. rewrite view_cons. destruct touches; [apply ncolors_grows | lia]. }
    split; cbn [loads opened steps].
    - now apply records_step.
    - intros a b j. rewrite !get_set, Open, view_cons. cbn [fst touches].
      destruct (Z.eqb_spec u a), (Z.eqb_spec v a); try lia; cbn [orb andb]; auto; rewrite latest_cons;
        unfold seen_at, neighbour_and_type; cbn [key color fst snd other_end weight]; destruct pair_dec as [E|E];
        revert E; cases; simpl; congruence.
    - simpl. congruence.
    - intros x. rewrite view_cons. cbn [fst touches]. unfold seen_at, neighbour_and_type at 1. cbn [fst snd other_end weight].
      destruct (Z.eqb_spec u x); [|destruct (Z.eqb_spec v x)]; subst; cbn [orb]; auto;
        (destruct Choice as [[[] []]|([] & [] & _)]; [apply run_same | apply run_new]; simpl; auto).
    - destruct Choice as [[[] []]|([] & [] & _)]; apply within_step; auto; rewrite held_unused by auto; lia.
    - assert (Old : forall d, In d (map snd H) -> exists a b, 1 <= d < ncolors (at_ a ((u, v, w, c) :: H)) + ncolors (at_ b ((u, v, w, c) :: H))).
      { intros d (a & b & B)%Bound. exists a, b. pose proof (Grows a). pose proof (Grows b). lia. }
      intros d [<-|]; auto. destruct Choice as [[[L _] _]|([] & [] & B)].
      + eapply Old, view_colors, latest_used, L.
      + exists u, v. rewrite !view_cons. cbn [fst snd touches]. rewrite !Z.eqb_refl, orb_true_r. cbn [orb].
        rewrite !ncolors_new by auto. lia.
  Qed.

  Variables (es : list edge) (m : Z).
  Hypotheses (Graph : graph C es m) (Types : 1 <= M).
  Let H := rev (combine es (online C M es)).

  Lemma whole : length (online C M es) = length es /\ exists s, invariant s H.
  Proof.
    destruct (feed_invariant (add_edge C M) invariant es) with (s := initial) (h := @nil (edge * Z)) as [Len Inv].
    - intros s h e I. eapply step, graph_valid; eauto.
    - split; try solve [easy | apply records_nil | intros; apply get_empty | constructor].
      intros v c. destruct Graph. unfold held. simpl. lia.
    - rewrite app_nil_r in Inv. eauto.
  Qed.

  Lemma counts_at v : ncolors (at_ v H) = closed_at C M es v + open_at C M es v /\ nopen (at_ v H) = open_at C M es v.
  Proof.
    destruct whole as [Len _]. unfold closed_at, colors_at, ncolors, nopen, colors, H.
    rewrite view_rev, !map_rev, distinct_rev, distinct_pairs_rev. unfold view. rewrite !map_map. split.
    - simpl. change (fun x : edge * Z => snd x) with (@snd edge Z). lia.
    - unfold open_at, open_bins, items_at. f_equal. rewrite map_map. rewrite <- (proj1 (combine_parts _ _ Len)) at 3.
      induction (combine _ _); simpl; auto. destruct touches; simpl; f_equal; auto.
  Qed.

  Lemma open_at_le t v : neighbours es t -> open_at C M es v <= M * t.
  Proof.
    intros T. unfold open_at, items_at. rewrite open_bins_le, map_map; auto; try solve [apply Graph].
    - specialize (T v). simpl. apply Z.mul_le_mono_nonneg_l; [lia | apply T].
    - rewrite map_map, Forall_map, Forall_forall. intros [[a b] w] [I%(graph_valid _ _ _ _ Graph) _]%filter_In. apply I.
  Qed.

  Lemma closed_at_run v : exists h, closed_at C M es v = ncolors h - nopen h /\ run C 0 h /\
    light C m (map size h) /\ forall i, In i h -> snd (key i) = harmonic_type C M (size i).
  Proof.
    destruct whole as (Len & s & I). exists (at_ v H). destruct (counts_at v). split; [lia|].
    split; [apply I | split; [now apply whole_light|]]. now intros i (x & <- & _)%in_view.
  Qed.

  Lemma unmixed_at v : unmixed C M (items_at es v) (colors_at C M es v).
  Proof.
    destruct whole as (_ & s & I). apply run_unmixed. replace (map _ (rev _)) with (at_ v H); [apply I|].
    unfold H, items_at, colors_at. rewrite view_rev, map_rev. f_equal. generalize (online C M es). clear.
    induction es as [|e rest IH]; intros [|c cs]; try solve [now rewrite ?combine_nil].
    cbn [combine]. rewrite view_cons, IH. simpl. now destruct touches.
  Qed.

  Lemma colors_le t closed : neighbours es t -> 1 <= t -> 0 <= closed -> (forall v, closed_at C M es v <= closed) ->
    let cs := online C M es in let k := 2 * (closed + M * t) - 1 in proper C es cs /\ distinct cs <= k /\ palette cs k.
  Proof.
    intros T PT PC Closed. destruct whole as (Len & s & I).
    apply (whole_run neighbour_and_type); auto; try solve [apply I | nia]. intros c (u & v & B)%(bounded _ _ I).
    rewrite (proj1 (counts_at u)), (proj1 (counts_at v)) in B.
    pose proof (open_at_le t u T). pose proof (open_at_le t v T). pose proof (Closed u). pose proof (Closed v). lia.
  Qed.
End Online.

Lemma closed_next_fit_proof : closed_next_fit.
Proof.
  intros C es m G v. split; [now apply (unmixed_at _ _ _ m)|]. destruct (closed_at_run C 1 es m G v) as (h & -> & R & L & _).
  apply (next_fit_closed C); auto; apply G.
Qed.

Lemma closed_harmonic_proof : closed_harmonic.
Proof.
  intros C es m t G T v. split; [now apply (unmixed_at _ _ _ m)|]. split; [|now apply (open_at_le _ _ _ m)].
  destruct (closed_at_run C 12 es m G v) as (h & -> & R & L & Typed). apply (harmonic_closed C); auto; apply G.
Qed.

Lemma next_fit_colors C es m t : graph C es m -> neighbours es t -> 1 <= t ->
  let cs := online C 1 es in let k := 2 * (2 * m - 2 + 1 * t) - 1 in proper C es cs /\ distinct cs <= k /\ palette cs k.
Proof.
  intros G T PT. pose proof G as (_ & PM & _). apply (colors_le C 1 es m); auto; try lia. now apply closed_next_fit_proof.
Qed.

Lemma harmonic_colors C es m t : graph C es m -> neighbours es t -> 1 <= t ->
  let cs := online C 12 es in let k := 2 * (391 * m / 231 + 12 * t) - 1 in proper C es cs /\ distinct cs <= k /\ palette cs k.
Proof.
  intros G T PT. pose proof G as (_ & PM & _). apply (colors_le C 12 es m); auto; [lia | apply Z.div_pos; lia|].
  intros v. apply Z.div_le_lower_bound; [lia|]. now apply (closed_harmonic_proof C es m t).
Qed.

(* Each form of Theorem 8 only weakens the bound of one of those two. *)
Ltac weaken colors := intros C es m t G T PT; destruct (colors C es m t G T PT) as (Fits & Few & Low), G as (_ & PM & _);
  split; [exact Fits|]; try (split; [|revert Low; apply Forall_impl; intros c]); Z.div_mod_to_equations; lia.
Lemma online_next_fit_sharp_proof : online_next_fit_sharp. Proof. weaken next_fit_colors. Qed.
Lemma online_next_fit_proof : online_next_fit. Proof. weaken next_fit_colors. Qed.
Lemma online_harmonic_sharp_proof : online_harmonic_sharp. Proof. weaken harmonic_colors. Qed.
Lemma online_harmonic_proof : online_harmonic. Proof. weaken harmonic_colors. Qed.

Lemma tightness_is_out_of_reach_proof : tightness_is_out_of_reach.
Proof. intros C es m t e G T PT Few Small. destruct (online_harmonic_sharp_proof C es m t); auto. lia. Qed.

Lemma no_lookahead_proof : no_lookahead.
Proof. repeat split; intros; apply feed_prefix. Qed.

(** * No coloring has fewer than m colors, since at each vertex its colors are bins *)

Lemma colors_are_bins C cs : 0 <= C -> forall h, incl (colors h) cs -> (forall c, held h c <= C) ->
  packs C (map size h) (Z.of_nat (length cs)).
Proof.
  intros P. induction cs as [|c cs IH]; intros h Among Fits.
  - apply incl_l_nil, map_eq_nil in Among as ->. now exists [].
  - destruct (IH (filter (fun i => negb (color i =? c)) h)) as (bins & Len & Rest & Each).
    + intros d (i & <- & [I%(in_map color)%Among Other]%filter_In)%in_map_iff. revert Other. cases; now destruct I; try congruence.
    + intros d. unfold held. rewrite sum_filter.
      destruct (Z.eq_dec d c); [rewrite sum_zero | rewrite <- (Fits d); apply sum_le]; auto; intros; cases; simpl; lia.
    + exists (map size (filter (fun i => color i =? c) h) :: bins). repeat split; [simpl; lia | | constructor; auto].
      * simpl. rewrite Rest, <- map_app. apply Permutation_map. clear. induction h as [|i h IH]; [easy|].
        simpl. destruct (_ =? _); simpl; rewrite <- ?Permutation_middle; auto.
      * rewrite sum_map, sum_filter. apply Fits.
Qed.

Lemma coloring_packs C es m cs : graph C es m -> es <> [] -> proper C es cs -> graph C es (distinct cs).
Proof.
  intros (P & _ & V & _) Edge [Len Fits]. destruct (combine_parts _ _ Len) as [Fst Snd]. repeat split; auto.
  - destruct cs as [|c]; [now destruct es | apply (distinct_positive c); now left].
  - intros v. destruct (colors_are_bins C (nodup Z.eq_dec cs) ltac:(lia) (view (fun _ _ => (0, 0)) v (rev (combine es cs)))) as [bins B].
    + intros c I%view_colors. rewrite map_rev, Snd in I. now apply nodup_In, in_rev.
    + intros c. now rewrite held_load.
    + exists bins. now rewrite view_rev, map_rev, <- Permutation_rev, view_weights, Fst in B.
Qed.

Lemma competitive_ratios_proof : competitive_ratios.
Proof.
  intros C es m t q cs [G Least] Edge T PT Q Few Fits. pose proof (Least _ (coloring_packs _ _ _ _ G Edge Fits)).
  destruct (online_next_fit_proof C es m t G T PT) as (_ & A & _), (online_harmonic_proof C es m t G T PT) as (_ & B & _).
  split; [easy | split; [clear B | clear A]; nia].
Qed.
