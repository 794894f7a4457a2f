(* Algorithms 3 and 4 and the repair. At a vertex, a group is a type. *)
From Coq Require Import FinFun Setoid Morphisms.
From Wecol Require Export Views Forests.

(** * What a child inherits is the end of its parent's run *)

Lemma group_app k a b : group k (a ++ b) = group k a ++ group k b.
Proof. apply filter_app. Qed.
Lemma latest_app a b k : latest (a ++ b) k = match latest a k with Some c => Some c | None => latest b k end.
Proof. unfold latest. rewrite group_app. now destruct (group k a). Qed.
Lemma colors_app a b : colors (a ++ b) = colors a ++ colors b.
Proof. apply map_app. Qed.

Lemma other_group_unused C new old k c : run C 1 (new ++ old) -> latest new k = None ->
  latest old k = Some c -> ~ In c (colors new).
Proof.
  intros R Empty%latest_none (j & J & K & E)%latest_some (i & Q & I)%in_map_iff.
  apply (@in_nil _ i). rewrite <- Empty. apply in_group. split; auto. rewrite <- K.
  apply (one_group _ _ _ R); auto using in_or_app. congruence.
Qed.

Lemma still_the_first C new old k c : run C 1 (new ++ old) -> latest new k = Some c -> In c (colors old) ->
  incl (colors (group k new)) [c].
Proof.
  induction new as [|i new IH]; [discriminate|]. intros R. rewrite latest_cons, group_cons.
  specialize (IH (run_tail _ _ _ _ R)). destruct pair_dec as [<-|]; auto. intros [= <-] Old.
  apply incl_cons; [now left|]. inversion R as [|? ? _ L|? ? _ N _]; subst.
  - rewrite latest_app in L. destruct (latest new (key i)) eqn:E; [auto | now rewrite (latest_none _ _ E)].
  - elim N. rewrite colors_app. auto using in_or_app.
Qed.

Lemma inherited C new old : run C 1 (new ++ old) -> run C 1 new.
Proof.
  induction new as [|i new IH]; [constructor|]. inversion 1 as [|? ? R L|? ? R N Full]; subst.
  - rewrite latest_app in L. destruct (latest new (key i)) eqn:E; [apply run_same; auto; congruence|].
    apply run_new; [auto | eapply other_group_unused; eauto | congruence].
  - rewrite colors_app in N. apply run_new; auto using in_or_app. intros c L.
    destruct (in_dec Z.eq_dec c (colors old)) as [Old|Fresh].
    + left. apply (distinct_le_length _ [c]). eapply still_the_first; eauto.
    + destruct (Full c) as [Few|Over]; [now rewrite latest_app, L | left | right].
      * rewrite <- Few. apply distinct_incl. rewrite group_app, colors_app. apply incl_appl, incl_refl.
      * unfold held in Over. rewrite sum_app in Over. fold (held old c) in Over. rewrite held_unused in Over; auto. unfold held. lia.
Qed.

Section Trees.
  Variables (C M : Z) (type_of : Z -> Z) (reserve : bool).
  Hypotheses (Capacity : 0 < C) (Types : forall w, 0 <= w <= C -> 1 <= type_of w <= M).

  Definition by_type (_ : Z) (e : edge) := (0, type_of (weight e)).
  Notation at_ := (view by_type).
  Notation open_ s v := (get (opened s) v 0).

  (** * One vertex's open colors *)

  Record tracks (o : Z -> option Z) (h : list item) : Prop := {
    is_run : run C 1 h;
    latest_open : forall i c, latest h (0, i) = Some c -> o i = Some c;
    open_latest : forall i c, o i = Some c ->
      1 <= i <= M /\ (latest h (0, i) = Some c \/ reserve = true /\ ~ In c (colors h));
    open_apart : forall i j c, o i = Some c -> o j = Some c -> i = j;
    all_open : reserve = true -> forall i, 1 <= i <= M -> o i <> None }.

  Lemma tracks_same o p h : (forall i, p i = o i) -> tracks o h -> tracks p h.
  Proof. intros E []. split; auto; setoid_rewrite E; auto. Qed.

  Lemma tracks_step o h i w c : tracks o h -> 1 <= i <= M ->
    o i = Some c \/ ~ In c (colors h) /\ (forall j, o j <> Some c) /\ (forall d, o i = Some d -> C < held h d + w) ->
    tracks (fun j => if i =? j then Some c else o j) ({| key := (0, i); size := w; color := c |} :: h).
  Proof.
    intros [R LO OL Apart All] Range Choice.
    assert (Mine : forall j, o j = Some c -> j = i) by (intros j O; destruct Choice as [|(_ & N & _)]; [eauto | now apply N in O]).
    split.
    - destruct Choice as [O|(N & _ & Full)]; [destruct (OL _ _ O) as [_ [L|[_ N]]]|]; [now apply run_same | apply run_new; auto ..].
      simpl. intros d L. elim N. apply (latest_used _ (0, i)). rewrite <- O, (LO _ _ L). auto.
    - intros j d. rewrite latest_cons. destruct pair_dec as [E|E]; simpl in *; cases; auto; congruence.
    - intros j d. rewrite latest_cons. destruct pair_dec as [E|E]; simpl in *; cases; try solve [congruence | subst; now auto].
      intros O. destruct (OL _ _ O) as [? [|[]]]; auto. split; auto. right. split; auto. intros [<-|]; auto. apply Mine in O. lia.
    - intros j k d. cases; subst; auto; intros A B; solve [eauto | inversion A; subst; symmetry; eauto | inversion B; subst; eauto].
    - intros Yes j J. cases; [easy | auto].
  Qed.

  Lemma tracks_down o new old (keep : Z -> bool) : tracks o (new ++ old) ->
    (forall c, keep c = true <-> reserve = true \/ In c (colors new)) ->
    tracks (fun i => match o i with Some c => if keep c then Some c else None | None => None end) new.
  Proof.
    intros [R LO OL Apart All] Keep.
    assert (Kept : forall i c, match o i with Some c => if keep c then Some c else None | None => None end = Some c ->
                               o i = Some c /\ keep c = true).
    { intros i c. destruct (o i) as [d|]; [destruct (keep d) eqn:K|]; intros [=]. now subst. }
    split.
    - eapply inherited; eauto.
    - intros i c L. rewrite (LO i c), (proj2 (Keep c)); eauto using latest_used. now rewrite latest_app, L.
    - intros i c [O K%Keep]%Kept. destruct (OL _ _ O) as [Range [L|[Yes N]]]; split; auto.
      + rewrite latest_app in L. destruct (latest new (0, i)) eqn:E; auto.
        pose proof (other_group_unused _ _ _ _ _ R E L). tauto.
      + rewrite colors_app, in_app_iff in N. tauto.
    - intros i j c [A _]%Kept [B _]%Kept. eauto.
    - intros Yes i I. specialize (All Yes i I). destruct (o i) as [c|]; [|easy]. now rewrite (proj2 (Keep c)) by auto.
  Qed.

  (* How many colors are used or open at a vertex. *)
  Definition needs h := sum (fun i => Z.max (ncolors (group (0, i) h)) (if reserve then 1 else 0)) (range M).

  Lemma needs_grows i h : needs h <= needs (i :: h).
  Proof.
    apply sum_le. intros j _. rewrite group_cons. destruct pair_dec; [pose proof (ncolors_grows i (group (0, j) h))|]; lia.
  Qed.

  Lemma needs_covers o h n : tracks o h -> (forall i, In i h -> exists j, key i = (0, j) /\ 1 <= j <= M) ->
    (forall c, 1 <= c <= n -> In c (colors h) \/ exists j, o j = Some c) -> n <= needs h.
  Proof.
    intros T Keys Taken.
    set (own j := match group (0, j) h, o j with [], Some c => [c] | g, _ => colors g end).
    rewrite (pigeonhole n (flat_map own (range M))), distinct_flat_map.
    - apply sum_le. intros j _. unfold own. destruct (group (0, j) h) eqn:G; [destruct (o j) eqn:O|]; try (unfold ncolors; lia).
      destruct (open_latest _ _ T _ _ O) as [_ [L|[-> _]]]; [unfold latest in L; now rewrite G in L | easy].
    - assert (Used : forall c, In c (colors h) -> In c (flat_map own (range M))).
      { intros c (i & <- & I)%in_map_iff. destruct (Keys i I) as (j & K & J). apply in_flat_map. exists j.
        split; [now apply in_range|]. assert (G : In i (group (0, j) h)) by now apply in_group.
        unfold own. destruct (group (0, j) h); [easy | now apply in_map]. }
      intros c [|[j O]]%Taken; auto. destruct (open_latest _ _ T _ _ O) as [J _]. apply in_flat_map. exists j.
      split; [now apply in_range|]. unfold own. pose proof (latest_open _ _ T j) as L. unfold latest in L.
      rewrite O in *. destruct (group (0, j) h); [now left|]. specialize (L _ eq_refl). left. congruence.
  Qed.

  (** * The whole forest *)

  (* A color is a root's first, or some vertex needed that many, and (if reserving) overflowed. *)
  Definition accounted H c := 1 <= c /\ (reserve = true /\ c <= M \/
    exists v, c <= needs (at_ v H) /\ (reserve = true -> C < sum size (at_ v H))).

  Record invariant (seen : list Z) (s : state) (H : history) : Prop := {
    edges_valid : Forall (valid C) (map fst H);
    loads_right : records by_type (loads s) H;
    fuel_right : steps s = length H;
    fits : within by_type C H;
    tracked : forall v, In v seen -> tracks (open_ s v) (at_ v H);
    unseen : forall v i, ~ In v seen -> open_ s v i = None;
    bounded : forall c, In c (map snd H) \/ (exists v i, open_ s v i = Some c) -> accounted H c }.

  Lemma accounted_later H x c : 0 <= weight (fst x) -> accounted H c -> accounted (x :: H) c.
  Proof.
    intros W [P [|(v & N & Over)]]; split; auto. right. exists v. rewrite view_cons. destruct touches; auto.
    rewrite <- needs_grows. split; auto. intros Yes%Over. simpl. lia.
  Qed.

  Lemma is_open_spec s u c : is_open M s u c = true <-> exists i, 1 <= i <= M /\ open_ s u i = Some c.
  Proof.
    unfold is_open. rewrite existsb_exists. setoid_rewrite in_range.
    split; intros (i & I & E); exists i; split; auto; revert E; destruct get; cases; congruence.
  Qed.

  Lemma choice seen s H u child w : invariant seen s H -> In u seen ->
    let c := snd (color_edge C M type_of reserve s (u, child, w)) in let h := at_ u H in let o := open_ s u in
    o (type_of w) = Some c /\ held h c + w <= C \/
    (~ In c (colors h) /\ (forall j, o j <> Some c) /\ forall d, o (type_of w) = Some d -> C < held h d + w) /\
    1 <= c /\ forall d, 1 <= d < c -> In d (colors h) \/ exists j, o j = Some d.
  Proof.
    intros I U. pose proof (loads_right _ _ _ I u) as Loads. pose proof (tracked _ _ _ I u U) as T. simpl.
    set (ok := fun c : Z => if used _ u c then _ else _).
    assert (Ok : forall c, ok c = false <-> In c (colors (at_ u H)) \/ exists j, open_ s u j = Some c).
    { intros c. unfold ok. destruct (Loads c) as [Used _]. destruct used; [intuition auto|].
      rewrite negb_false_iff, andb_true_iff, is_open_spec. split; [intros (_ & j & _ & O); eauto|].
      intros [|[j O]]; [intuition easy|]. destruct (open_latest _ _ T _ _ O) as [J [L%latest_used|[]]]; [intuition easy | eauto]. }
    set (opens := map (fun j => match open_ s u j with Some c => c | None => 0 end) (range M)).
    destruct (least_spec ok (Z.to_nat M + steps s) (opens ++ map snd H)) as (Free & Low & Skipped).
    { intros c _ [Used%view_colors|[j O]]%Ok; apply in_or_app; auto. left. apply in_map_iff. exists j. rewrite O.
      split; auto. now apply in_range, (open_latest _ _ T j c). }
    { rewrite (distinct_le_length _ _ (incl_refl _)). unfold opens. now rewrite app_length, !map_length, range_length, (fuel_right _ _ _ I). }
    set (new := least ok _) in *. apply not_false_iff_true in Free. rewrite Ok in Free. unfold fitting.
    destruct (open_ s u (type_of w)) as [d|]; [rewrite (proj2 (Loads d)); cases|]; auto; right;
      (split; [split; [tauto | split; [intros j O; eauto | intros ? [= <-]; lia]] | split; [lia | intros; now apply Ok, Skipped]]).
  Qed.

  (* While the edges to `child` are being colored, they are all that it has, and the last at u. *)
  Definition midway seen u child s H := invariant seen s H /\
    (forall v, ~ In v (child :: seen) -> at_ v H = []) /\ exists old, at_ u H = at_ child H ++ old.

  Lemma step seen u child s H w : In u seen -> ~ In child seen -> 0 <= w <= C -> midway seen u child s H ->
    let r := color_edge C M type_of reserve s (u, child, w) in midway seen u child (fst r) ((u, child, w, snd r) :: H).
  Proof.
    intros U New W (I & Blank & old & Split) r. pose proof (choice seen s H u child w I U) as Choice. fold r in Choice.
    assert (N : u <> child) by congruence. set (c := snd r) in *.
    replace (fst r) with {| opened := set (opened s) u 0 (type_of w) c; loads := put (put (loads s) u c w) child c w; steps := S (steps s) |} by reflexivity.
    clearbody c. clear r. cbv zeta in Choice. destruct I as [Valid Loads Fuel Fits Tracked Unseen Bound].
    set (x := {| key := (0, type_of w); size := w; color := c |}).
    assert (View : forall v, at_ v ((u, child, w, c) :: H) = if (u =? v) || (child =? v) then x :: at_ v H else at_ v H) by (intros; apply view_cons).
    assert (Valid1 : Forall (valid C) (map fst ((u, child, w, c) :: H))) by (constructor; simpl; auto).
    assert (T : tracks (fun j => if type_of w =? j then Some c else open_ s u j) (x :: at_ u H)) by (apply tracks_step; auto; tauto).
    assert (Sizes : forall i, In i (at_ u H) -> 0 <= size i) by (intros i J%(view_sizes _ C); auto; lia).
    assert (Mine : accounted ((u, child, w, c) :: H) c).
    { destruct Choice as [[O _]|((Unused & Shut & Full) & Low & Taken)]; [apply accounted_later, Bound; eauto; apply W|].
      split; auto. right. exists u. split.
      - apply (needs_covers (fun j => if type_of w =? j then Some c else open_ s u j)); [now rewrite View, Z.eqb_refl | |].
        + intros i J. pose proof (view_sizes _ _ _ _ _ Valid1 J). apply in_view in J as (y & <- & _). eexists. split; [reflexivity | auto].
        + rewrite View, Z.eqb_refl. simpl. intros d R. destruct (Z.eq_dec c d); auto.
          destruct (Taken d) as [|[j O]]; [lia | auto |]. destruct (Z.eqb_spec (type_of w) j) as [<-|J]; [|right; exists j; now cases].
          destruct (in_dec Z.eq_dec d (colors (at_ u H))) as [|E%held_unused]; auto. apply Full in O. lia.
      - intros Yes. rewrite View, Z.eqb_refl. simpl. pose proof (all_open _ _ (Tracked u U) Yes _ (Types w W)).
        destruct (open_ s u (type_of w)) as [d|]; [|easy]. specialize (Full d eq_refl). pose proof (held_between _ d Sizes). lia. }
    split; [split; cbn [loads opened steps]; auto | split].
    - now apply records_step.
    - simpl. congruence.
    - assert (held (at_ u H) c + w <= C) by (destruct Choice as [[]|[[E%held_unused] _]]; lia).
      apply within_step; auto. enough (held (at_ child H) c <= held (at_ u H) c) by lia.
      rewrite Split in *. unfold held. rewrite sum_app. enough (0 <= held old c) by (unfold held in *; lia).
      apply held_between. auto using in_or_app.
    - intros v V. rewrite View. destruct (Z.eqb_spec u v) as [<-|]; [|destruct (Z.eqb_spec child v); [congruence|]]; cbn [orb].
      + eapply tracks_same, T. intros. now rewrite get_set, Z.eqb_refl.
      + eapply tracks_same, Tracked, V. intros. rewrite get_set. now cases.
    - intros v i V. rewrite get_set. destruct (Z.eqb_spec u v); [congruence | now apply Unseen].
    - intros d [[<-|Old]|(v & i & O)]; [now auto | | rewrite get_set in O; destruct (_ && _); [congruence|]];
        (apply accounted_later, Bound; eauto; apply W).
    - intros v V. rewrite View. simpl in V. cases; subst; try tauto. now apply Blank.
    - exists old. rewrite !View, !Z.eqb_refl, orb_true_r, Split. reflexivity.
  Qed.

  Lemma open_all_spec s v color x i : open_ (open_all M s v color) x i =
    match color i with Some c => if (v =? x) && (1 <=? i) && (i <=? M) then Some c else open_ s x i | None => open_ s x i end.
  Proof.
    assert (E : (1 <=? i) && (i <=? M) = if in_dec Z.eq_dec i (range M) then true else false).
    { destruct in_dec as [R|R]; rewrite in_range in R; cases; auto; lia. }
    rewrite <- andb_assoc, E. clear E. simpl. induction (range M) as [|j l IH]; simpl; [rewrite andb_false_r; now destruct color|].
    destruct (color j) eqn:J; rewrite ?get_set, IH; destruct (Z.eq_dec j i); subst; rewrite ?J; auto;
      destruct in_dec; cases; simpl; auto; try lia; now destruct (color i).
  Qed.

  Lemma arrive seen s H v color : invariant seen s H -> ~ In v seen ->
    tracks (fun i => if (1 <=? i) && (i <=? M) then color i else None) (at_ v H) ->
    (forall i c, 1 <= i <= M -> color i = Some c -> accounted H c) -> invariant (v :: seen) (open_all M s v color) H.
  Proof.
    intros [Valid Loads Fuel Fits Tracked Unseen Bound] New T Colors. split; auto.
    - intros x [<-|X]; [eapply tracks_same, T | eapply tracks_same, Tracked, X]; intros i; rewrite open_all_spec.
      + rewrite Z.eqb_refl, Unseen by auto. cbn [andb]. now destruct (color i), (_ && _).
      + destruct (Z.eqb_spec v x); [congruence | now destruct color].
    - intros x i X. simpl in X. rewrite open_all_spec, Unseen by tauto. destruct (Z.eqb_spec v x); [tauto | now destruct color].
    - intros c [|(x & i & O)]; auto. rewrite open_all_spec in O. destruct (color i) eqn:E; [|apply Bound; eauto].
      revert O. cases; simpl; intros O; try (apply Bound; now eauto). apply (Colors i); [lia | congruence].
  Qed.

  Lemma visit_all visits : forall seen s H, forest seen visits -> Forall (valid C) (edges_of visits) ->
    invariant seen s H -> (forall v, ~ In v seen -> at_ v H = []) ->
    let cs := color_forest C M type_of reserve s visits in length cs = length (edges_of visits) /\
    exists seen s, let H := rev (combine (edges_of visits) cs) ++ H in invariant seen s H /\ forall v, ~ In v seen -> at_ v H = [].
  Proof.
    induction visits as [|[r|u child ws] rest IH]; intros seen s H F V I Blank; [simpl; eauto | |].
    - destruct F as [New F]. apply (IH (r :: seen)); auto; try solve [simpl; auto]. apply arrive; auto.
      + rewrite (Blank r New). split; [constructor | discriminate | ..].
        * intros i c. cases; destruct reserve; try discriminate. auto.
        * intros i j c. cases; destruct reserve; simpl; congruence.
        * intros -> i R. cases; simpl; (discriminate || lia).
      + intros i c R. unfold accounted. destruct reserve; intros [= <-]. split; [|left]; lia.
    - destruct F as (U & New & F). simpl in V. apply Forall_app in V as [V1 V].
      destruct (feed_invariant (color_edge C M type_of reserve) (midway seen u child) (bundle u child ws)) with (s := s) (h := H) as [Len Mid].
      { intros s1 H1 e E. rewrite Forall_forall in V1. pose proof (V1 e E) as W. apply in_map_iff in E as (w & <- & _). apply step; auto. apply W. }
      { split; [auto | split; [simpl; auto|]]. rewrite (Blank child New). simpl. eauto. }
      cbn [color_forest edges_of flat_map]. fold (edges_of rest). destruct (feed _ s _) as [s1 cs]. cbn [fst snd] in *.
      set (H1 := _ ++ H) in *. destruct Mid as (I1 & Blank1 & old & Split).
      destruct (IH (child :: seen) (hand_down M reserve s1 u child) H1) as [Len2 Rest]; auto.
      + pose proof (tracked _ _ _ I1 u U) as T. apply arrive; auto.
        * pose proof (open_latest _ _ T) as Range. rewrite Split in T.
          eapply tracks_same, (tracks_down _ _ _ (fun c => reserve || used (loads s1) child c) T).
          -- intros i. cbv beta. specialize (Range i). destruct (open_ s1 u i); [destruct (Range _ eq_refl)|]; cases; auto; lia.
          -- intros c. now rewrite orb_true_iff, (proj1 (loads_right _ _ _ I1 child c)).
        * intros i c _. destruct (open_ s1 u i) eqn:O; [destruct (_ || _)|]; intros [= <-]. apply I1. eauto.
      + split; [rewrite !app_length; lia|].
        assert (E : forall (a b : list edge) (x y : list Z), length x = length a -> combine (a ++ b) (x ++ y) = combine a x ++ combine b y).
        { induction a; intros b [|] y [=]; simpl; f_equal; auto. }
        now rewrite E, rev_app_distr, <- app_assoc.
  Qed.

  (* What is left to show is a bound at one vertex. *)
  Theorem colors_le visits m k : forest [] visits -> graph C (edges_of visits) m -> 0 <= k -> (reserve = true -> M <= k) ->
    (forall h, run C 1 h -> light C m (map size h) -> (forall i, In i h -> key i = (0, type_of (size i))) ->
               (reserve = true -> 2 <= m) -> needs h <= k) ->
    let cs := color_forest C M type_of reserve initial visits in
    proper C (edges_of visits) cs /\ distinct cs <= k /\ palette cs k.
  Proof.
    intros F G P First Vertex. destruct (visit_all visits [] initial []) as (Len & seen & s & I & Blank); auto; try solve [apply G].
    - split; try solve [easy | constructor | apply records_nil | intros v c; unfold held; simpl; lia | intros; apply get_empty].
      intros c [[]|(v & i & O)]. simpl in O. now rewrite get_empty in O.
    - rewrite app_nil_r in *. apply (whole_run by_type); auto; try solve [apply I]. intros c Used.
      destruct (bounded _ _ _ I c) as [Low [[Yes%First ?]|(v & N & Over)]]; auto; try lia. split; auto. rewrite N.
      pose proof (whole_light by_type _ _ _ _ G Len v) as L. apply Vertex; auto.
      + destruct (in_dec Z.eq_dec v seen); [now apply I | rewrite Blank by auto; constructor].
      + now intros i (x & <- & _)%in_view.
      + intros Yes%Over. apply light_volume in L. rewrite sum_map in L. change (fun x => id (size x)) with size in L. nia.
  Qed.

  (** * The bound at one vertex, for Harmonic *)

  Lemma needs_value K cut h m (spare : Z -> Z) : classes C K M type_of cut -> run C 1 h -> light C m (map size h) ->
    (forall i, In i h -> key i = (0, type_of (size i))) ->
    (forall j, 1 <= j <= M -> 2 * (D - low K j) <= spare j /\ (reserve = true -> group (0, j) h = [] -> D <= spare j)) ->
    C * D * needs h <= sum (value C K type_of cut) (map size h) + C * sum spare (range M).
  Proof.
    intros Cl R [V _] Keys Spare. pose proof V as Each. rewrite Forall_map, Forall_forall in Each.
    rewrite sum_map, (sum_groups _ (map (pair 0) (range M)) h), sum_map.
    - unfold needs. rewrite <- !sum_scale, <- sum_add. apply sum_le. intros j J%in_range.
      destruct (Spare j J) as [Short Unused]. destruct (class_facts _ _ _ _ _ Cl j J) as [Low _].
      pose proof (class_colors _ _ _ _ _ Cl 1 h (0, j)) as Count. cbv zeta in Count. destruct (group (0, j) h) as [|i g].
      + change (ncolors []) with 0. simpl. destruct reserve; [specialize (Unused eq_refl eq_refl)|]; nia.
      + assert (1 <= ncolors (i :: g)) by (apply (distinct_positive (color i)); now left).
        rewrite Z.max_l by (destruct reserve; lia). rewrite Count, sum_map; auto; try solve [easy | cbn [snd]; nia].
        intros x X. now rewrite (Keys x X).
    - apply Injective_map_NoDup, range_nodup. now intros a b [=].
    - intros i I. rewrite (Keys i I). apply in_map, in_range. auto.
  Qed.
End Trees.

Lemma types_in_range C M : 0 < C -> 1 <= M -> forall w, 0 <= w <= C -> 1 <= harmonic_type C M w <= M.
Proof. intros. now apply harmonic_type_spec. Qed.

Lemma tree_next_fit_proof : tree_next_fit.
Proof.
  intros C es m visits G _ [F Same]. apply (same_graph _ _ _ _ Same) in G. clear Same.
  pose proof G as (P & PM & _).
  apply (colors_le C 1 _ true P (types_in_range C 1 P ltac:(lia)) visits m); auto; try lia. intros h R L _ _.
  pose proof (group_pairs C 1 h (0, 1) ltac:(lia) P R (proj1 L)) as Pairs. cbv zeta in Pairs.
  assert (sum size (group (0, 1) h) <= m * C).
  { rewrite <- (light_volume _ _ _ L), sum_map. unfold group. rewrite sum_filter. apply sum_le.
    destruct L as [V _]. rewrite Forall_map, Forall_forall in V. intros i I%V. unfold id. destruct pair_dec; lia. }
  assert ((ncolors (group (0, 1) h) - 1) / 2 < m) by nia.
  unfold needs. change (range 1) with [1]. cbn [sum fold_right]. Z.div_mod_to_equations. lia.
Qed.

Ltac add_up := match goal with H : context [sum ?f (range ?M)] |- _ =>
  let v := eval vm_compute in (sum f (range M)) in change (sum f (range M)) with v in H end.

(* The classes fall short by 17.96 in all. An unused color of type 1 makes that 18.96, but then no
   item counts more than 3/2 of its weight. *)
Lemma tree_harmonic_proof : tree_harmonic.
Proof.
  intros C es m visits G _ [F Same]. apply (same_graph _ _ _ _ Same) in G. clear Same.
  pose proof G as (P & PM & _). pose proof (types_in_range C 12 P ltac:(lia)) as Types.
  pose proof (harmonic_classes C 12 P (or_intror eq_refl)) as Cl.
  destruct (colors_le C 12 _ true P Types visits m (391 * m / 231 + 18)) as (Proper & Count & Palette); auto;
    try solve [Z.div_mod_to_equations; lia | split; [|split]; auto; unfold algorithm_4, tree_colors; Z.div_mod_to_equations; lia].
  intros h R L Keys Two. specialize (Two eq_refl).
  set (first := match group (0, 1) h with [] => D | _ => 0 end).
  pose proof (needs_value C 12 _ true P Types 12 id h m (fun j => if j =? 1 then first else 2 * (D - low 12 j)) Cl R L Keys) as N.
  lapply N; [clear N; intros N|].
  - pose proof (light_value _ _ _ _ _ Cl m _ 231 391 eq_refl L (bin_12 C P)) as Total. subst first.
    destruct (group (0, 1) h) eqn:Type1; add_up; set (n := needs _ _ _) in *; set (total := sum _ (map size h)) in *.
    + assert (2 * total <= 3 * D * (m * C)).
      { transitivity (3 * D * sum id (map size h)); [|pose proof (light_volume _ _ _ L); unfold D; lia].
        unfold total. rewrite <- !sum_scale. apply sum_le. intros w (i & <- & I)%in_map_iff.
        destruct L as [V _]. rewrite Forall_map, Forall_forall in V. specialize (V i I).
        assert (harmonic_type C 12 (size i) <> 1).
        { intros E. apply (@in_nil _ i). rewrite <- Type1. apply in_group. now rewrite (Keys i I), E. }
        destruct (harmonic_type_spec C 12 (size i) P ltac:(lia) V) as (Range & _ & Big & _).
        unfold value, id at 2. set (k := harmonic_type _ _ _) in *. destruct (class_facts _ _ _ _ _ Cl k Range) as [Low Facts].
        unfold low in Low. destruct (Z.ltb_spec k 12).
        - destruct Facts as [_ Div]. set (q := D / k) in *. rewrite <- Div. assert (2 * C <= 3 * k * size i) by nia. nia.
        - replace k with 12 by lia. change (rate id 12) with 1239840. unfold D. lia. }
      unfold D in *. assert (100 * n <= 150 * m + 1897) by nia.
      assert (m = 2 \/ m = 3 \/ m = 4 \/ 5 <= m) as [|[|[|]]] by lia; Z.div_mod_to_equations; lia.
    + unfold D in *. assert (231 * n <= 391 * m + 231 * 18) by nia. Z.div_mod_to_equations. lia.
  - intros j J. subst first. destruct (Z.eqb_spec j 1) as [->|].
    + change (low 12 1) with D. destruct group; split; easy.
    + split; [lia|]. intros _ _. destruct (class_facts _ _ _ _ _ Cl j J) as [Low Facts]. unfold low in *. destruct (j <? 12); nia.
Qed.

Lemma unreserved_le C K M type_of cut a b visits m : classes C K M type_of cut -> 0 < a -> 0 <= b ->
  (forall bin, Forall (fun w => 0 <= w <= C) bin -> sum id bin <= C -> a * sum (value C K type_of cut) bin <= b * (C * D)) ->
  forest [] visits -> graph C (edges_of visits) m ->
  let cs := color_forest C M type_of false initial visits in
  let spare := sum (fun j => 2 * (D - low K j)) (range M) in 0 <= spare ->
  proper C (edges_of visits) cs /\ a * D * distinct cs <= b * D * m + a * spare.
Proof.
  intros Cl A B Bin F G cs spare S. pose proof G as (P & PM & _). assert (PD : 0 < a * D) by (unfold D; lia).
  assert (Types : forall w, 0 <= w <= C -> 1 <= type_of w <= M) by (intros; now apply Cl).
  destruct (colors_le C M _ false P Types visits m ((b * D * m + a * spare) / (a * D))) as (Proper & Count & _); try easy.
  - apply Z.div_pos; unfold D; nia.
  - intros h R L Keys _. apply Z.div_le_lower_bound; auto.
    pose proof (needs_value C M _ false P Types K cut h m (fun j => 2 * (D - low K j)) Cl R L Keys) as N.
    lapply N; [clear N; intros N | easy]. fold spare in N.
    pose proof (light_value _ _ _ _ _ Cl m _ a b A L Bin). apply (Z.mul_le_mono_pos_l _ _ C P). nia.
  - split; auto. pose proof (Z.mul_div_le (b * D * m + a * spare) _ PD). fold cs in Count. nia.
Qed.

Lemma tree_repaired_proof : tree_repaired.
Proof.
  intros C es m visits G _ [F Same]. apply (same_graph _ _ _ _ Same) in G. clear Same.
  pose proof G as (P & PM & _).
  destruct (unreserved_le C 7 7 _ id 36 61 visits m (harmonic_classes C 7 P (or_introl eq_refl))) as [P1 First]; try solve [easy | now apply bin_7].
  destruct (unreserved_le C 8 9 _ split_cut 123 208 visits m (split_classes C P)) as [P2 Second]; try solve [easy | now apply bin_split].
  repeat add_up. unfold repaired, tree_colors. unfold distinct, D in *.
  match goal with |- context [(?a <=? ?b)%nat] => destruct (Nat.leb_spec a b) end; split; auto; lia.
Qed.

Lemma tree_colorings_proof : tree_colorings.
Proof.
  intros C es m G Acyclic. destruct (tree_listing_proof C es m 0 G Acyclic) as [visits L].
  split; [destruct (tree_next_fit_proof _ _ _ _ G Acyclic L) as (P & Few & _) | destruct (tree_repaired_proof _ _ _ _ G Acyclic L) as [P Few]];
    destruct (same_coloring _ _ _ _ (proj2 L) P) as (cs & Proper & Fewer); exists cs; split; auto; lia.
Qed.
