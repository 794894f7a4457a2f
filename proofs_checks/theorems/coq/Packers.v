(* Next-Fit and Harmonic. *)
From Wecol Require Export Views.

Section Packer.
  Variables (C M : Z).

  Definition as_item (x : Z * Z * Z) :=
    {| key := (fst (fst x), harmonic_type C M (snd (fst x))); size := snd (fst x); color := snd x |}.

  Definition packed (s : state * Z) (h : list item) := let '(t, n) := s in
    run C 0 h /\ (forall kind i, get (opened t) 0 kind i = latest h (kind, i)) /\
    (forall b, amount (loads t) 0 b = held h b /\ held h b <= C) /\ (forall b, In b (colors h) -> b <= n).

  Lemma packed_step s h x : snd x <= C -> packed s h ->
    packed (fst (pack_item C M s x)) (as_item (x, snd (pack_item C M s x)) :: h).
  Proof.
    destruct s as [t n], x as [kind w]. simpl. intros W (R & Open & Load & Top).
    set (i := harmonic_type C M w). rewrite Open.
    assert (Choice : let b := match fitting C (loads t) 0 (latest h (kind, i)) w with Some b => b | None => n + 1 end in
       run C 0 (as_item (kind, w, b) :: h) /\ held h b + w <= C).
    { assert (New : ~ In (n + 1) (colors h)) by (intros I%Top; lia).
      unfold fitting. destruct (latest h (kind, i)) as [b|] eqn:L; [destruct (Load b) as [-> _]; cases|]; simpl;
        rewrite ?(held_unused _ _ New); (split; [|lia]); [now apply run_same | |];
        apply run_new; auto; simpl; fold i; rewrite L; intros c [= <-]. lia. }
    destruct (fitting _ _ _ _ _) as [b|] eqn:F; destruct Choice as [R1 Fits]; simpl; repeat split; auto; intros.
    all: try solve
      [ rewrite get_set, latest_cons, Open; destruct pair_dec as [E|E]; simpl in E; fold i in E; cases; simpl; (congruence || lia)
      | rewrite amount_put, (proj1 (Load _)); simpl; lia
      | cases; subst; solve [lia | apply Load] ].
    - destruct H as [<-|]; auto. apply Top, (latest_used _ (kind, i)).
      unfold fitting in F. destruct latest; [destruct (_ <=? _)|]; congruence.
    - destruct H as [<-|I%Top]; lia.
  Qed.

  Lemma run_unmixed xs bs : run C 0 (map as_item (rev (combine xs bs))) -> unmixed C M xs bs.
  Proof.
    intros R b kind w kind' w' A%in_rev%(in_map as_item) B%in_rev%(in_map as_item).
    apply pair_equal_spec, (one_group _ _ _ R _ _ A B eq_refl).
  Qed.

  Lemma packer_run xs m : items C (map snd xs) m -> exists h,
    packing C (map snd xs) (pack C M xs) /\ unmixed C M xs (pack C M xs) /\ run C 0 h /\ light C m (map size h) /\
    closed_bins C M xs = ncolors h - nopen h /\ (forall i, In i h -> snd (key i) = harmonic_type C M (size i)).
  Proof.
    intros (P & _ & V & Packs).
    destruct (feed_invariant (pack_item C M) (fun s H => packed s (map as_item H)) xs) with (s := (initial, 0)) (h := @nil (Z * Z * Z)) as [Len Inv].
    - intros s h x I. apply packed_step. rewrite Forall_map, Forall_forall in V. now apply V.
    - repeat split; solve [easy | constructor | intros; apply get_empty | unfold amount; simpl; now rewrite get_empty | unfold held; simpl; lia].
    - fold (pack C M xs) in *. rewrite app_nil_r in Inv. destruct (combine_parts _ _ Len) as [Fst Snd].
      destruct (fst _). destruct Inv as (R & _ & Load & _). eexists. split; [|split; [now apply run_unmixed | split; [exact R|]]].
      + split; [now rewrite map_length|]. intros b. etransitivity; [|apply (Load b)].
        unfold held, bin_load. rewrite sum_map, sum_rev. simpl. generalize (pack C M xs). clear.
        induction xs; intros [|c cs]; simpl; try lia. specialize (IHxs cs). lia.
      + split; [|split].
        * rewrite map_map, map_rev. apply (light_permuted _ _ _ _ (Permutation_rev _)). simpl.
          rewrite <- (map_map fst snd), Fst. now apply packs_light.
        * unfold closed_bins, open_bins, ncolors, nopen, colors.
          rewrite !map_map, !map_rev, distinct_rev, distinct_pairs_rev. f_equal; f_equal; [now rewrite <- Snd at 1|].
          rewrite <- Fst at 1. rewrite map_map. apply map_ext. now intros [[]].
        * now intros i (x & <- & _)%in_map_iff.
  Qed.

  Lemma open_bins_le xs : 0 < C -> 1 <= M -> Forall (fun w => 0 <= w <= C) (map snd xs) ->
    open_bins C M xs <= M * distinct (map fst xs).
  Proof.
    intros P PM V. pose proof (nopen_le (map (fun x => as_item (x, 0)) xs) M) as N.
    unfold nopen in N. rewrite !map_map in N. etransitivity; [|apply N; [lia|]].
    - apply Z.eq_le_incl. unfold open_bins. f_equal. apply map_ext. now intros [].
    - rewrite Forall_map, Forall_forall in V. intros i (x & <- & I%V)%in_map_iff. now apply harmonic_type_spec.
  Qed.
End Packer.

Lemma typed_next_fit_proof : typed_next_fit.
Proof.
  intros C xs m I. destruct (packer_run C 1 xs m I) as (h & P & U & R & L & -> & _).
  do 2 (split; auto). apply (next_fit_closed C); auto; apply I.
Qed.

Lemma one_kind_weights ws : map snd (one_kind ws) = ws.
Proof. unfold one_kind. rewrite map_map. apply map_id. Qed.

Lemma next_fit_bins_proof : next_fit_bins.
Proof.
  intros C ws m I. rewrite <- (one_kind_weights ws) in I.
  destruct (typed_next_fit_proof _ _ _ I) as (P & _ & Closed). rewrite one_kind_weights in P. split; auto.
  assert (open_bins C 1 (one_kind ws) <= 1 * distinct (map fst (one_kind ws))) by (apply open_bins_le; apply I || lia).
  assert (distinct (map fst (one_kind ws)) <= 1); [|unfold closed_bins in Closed; lia].
  apply (distinct_le_length _ [0]). unfold one_kind. rewrite map_map. intros k (w & <- & _)%in_map_iff. now left.
Qed.

Lemma harmonic_bins_proof : harmonic_bins.
Proof.
  intros C xs m I. destruct (packer_run C 12 xs m I) as (h & P & U & R & L & -> & T).
  do 2 (split; auto). split; [apply (harmonic_closed C) | apply open_bins_le]; auto; apply I || lia.
Qed.

Lemma harmonic_weight_proof : harmonic_weight.
Proof.
  intros C ws (P & _ & V & Packs) counts. pose proof (light_volume _ _ _ (packs_light _ _ _ V Packs)) as Fits.
  pose proof (bin_12 C P ws V ltac:(lia)) as B. unfold D in B.
  rewrite (sum_eq _ (fun w => 41 * counts w)), sum_scale in B; [lia|].
  rewrite Forall_forall in V. intros w W%V. destruct (harmonic_type_spec C 12 w P ltac:(lia) W) as [R%in_range _].
  unfold value, counts. revert R. generalize (harmonic_type C 12 w). intros i R.
  assert (F : Forall (fun i => if i <? 12 then D / i = 41 * (27720 / i) else rate id i = 41 * 30240) (range 12)) by repeat constructor.
  rewrite Forall_forall in F. apply F in R. cbv zeta. destruct (i <? 12); rewrite R; lia.
Qed.

Lemma next_fit_consecutive_proof : next_fit_consecutive.
Proof.
  intros C ws m (P & _ & V & _) bs. rewrite Forall_forall in V.
  set (total (H : list (Z * Z * Z)) b := sum (fun x => if snd x =? b then snd (fst x) else 0) H).
  set (I (s : state * Z) H := let '(t, n) := s in
    get (opened t) 0 0 1 = (if n =? 0 then None else Some n) /\ 0 <= n /\
    (forall b, amount (loads t) 0 b = total H b /\ 0 <= total H b) /\ (forall b, In b (map snd H) -> b <= n) /\
    forall b, 1 <= b < n -> total H b + total H (b + 1) > C).
  destruct (feed_invariant (pack_item C 1) I (one_kind ws)) with (s := (initial, 0)) (h := @nil (Z * Z * Z)) as [Len Inv].
  - intros [t n] H x (w & <- & W%V)%in_map_iff (Open & N & Load & Top & Pairs).
    unfold pack_item, fitting. rewrite one_type, Open by auto. pose proof (Load n) as [Ln _].
    destruct (Z.eqb_spec n 0); [|destruct (Z.leb_spec (amount (loads t) 0 n + w) C)]; simpl;
      (split; [rewrite get_set; simpl; cases; auto; lia|]); (split; [lia|]);
      (split; [intros b; rewrite amount_put; specialize (Load b); simpl; cases; lia|]);
      (split; [intros b [<-|B%Top]; lia|]);
      intros b B; specialize (Pairs b); pose proof (Load b); pose proof (Load (b + 1)); cases; subst; try lia.
    replace b with n in * by lia. lia.
  - repeat split; try easy; unfold amount; simpl; rewrite ?get_empty; auto; lia.
  - fold (pack C 1 (one_kind ws)) bs in Len, Inv. rewrite app_nil_r in Inv. destruct (fst _).
    destruct Inv as (_ & _ & _ & Top & Pairs). intros b B Next.
    assert (E : forall b, bin_load ws bs b = total (rev (combine (one_kind ws) bs)) b).
    { intros c. unfold total, bin_load. rewrite sum_rev. generalize bs. clear.
      induction ws; intros [|d ds]; simpl; auto. now rewrite IHws. }
    rewrite !E. apply Pairs. enough (b + 1 <= z) by lia. apply Top.
    now rewrite map_rev, <- in_rev, (proj2 (combine_parts _ _ Len)).
Qed.
