(* Section 4.1. At each vertex, a color stays inside one bin of its packing. *)
From Coq Require Import Setoid Morphisms Sorted.
From Wecol Require Export Ears Decomposition.

Lemma same_spec e f : reflect (e = f) (same e f).
Proof. destruct e as [[a b] w], f as [[x y] z]. simpl. cases; simpl; constructor; congruence. Qed.

Lemma missing_spec col near : let c := missing col near in
  (forall f, In f near -> col f <> c) /\ 1 <= c <= distinct (map col (filter (fun f => negb (col f =? 0)) near)) + 1.
Proof.
  set (ok c := negb (existsb (fun f => col f =? c) near)). set (colored := filter _ near).
  destruct (least_spec ok (length near) (map col colored)) as (Free & Low & _).
  - intros c P (f & F & <-%Z.eqb_eq)%negb_false_iff%existsb_exists. apply in_map, filter_In. split; auto.
    cases; auto; lia.
  - rewrite <- (map_length col near). apply distinct_le_length, incl_map, incl_filter.
  - split; auto. intros f F E. apply negb_true_iff, not_true_iff_false in Free. apply Free, existsb_exists.
    exists f. split; auto. now apply Z.eqb_eq.
Qed.

Lemma fold_invariant {S A} (step : S -> A -> S) (I : S -> Prop) (Done : S -> A -> Prop) l :
  (forall s x, In x l -> I s -> I (step s x) /\ Done (step s x) x /\ forall y, Done s y -> Done (step s x) y) ->
  forall s, I s -> I (fold_left step l s) /\ forall y, In y l \/ Done s y -> Done (fold_left step l s) y.
Proof.
  induction l as [|x l IH]; simpl; intros Step s Hs; [intuition auto|].
  destruct (Step s x) as (I1 & Dx & Keep); auto. destruct (IH (fun s y Y => Step s y (or_intror Y)) _ I1) as [? All].
  split; auto. intros y [[<-|]|]; auto.
Qed.

Lemma highest_first_spec key es : (forall e, In e (highest_first key es) <-> In e es) /\
  StronglySorted (fun e f => key f <= key e) (highest_first key es).
Proof.
  assert (Members : forall e f l, In f (insert key e l) <-> In f (e :: l)).
  { induction l; simpl in *; [|cases; simpl]; tauto. }
  induction es as [|e es [Same Sorted]]; simpl; split; [easy | constructor | intros f; now rewrite Members, <- Same |].
  clear Same. induction Sorted as [|f l S IH Below]; simpl; cases; repeat constructor; auto; rewrite Forall_forall in *.
  - intros g [<-|]%Members; [lia | auto].
  - intros g G%Below. lia.
Qed.

(** * Simple graphs and their blocks *)

Lemma one_edge_each es x e f : simple es -> In e (around es x) -> In f (around es x) ->
  other_end x e = other_end x f -> e = f.
Proof.
  intros Simple. specialize (Simple x). induction (around es x) as [|g l IH]; [easy|].
  apply NoDup_cons_iff in Simple as [New N].
  intros [->|E] [->|F] Same; auto; destruct New; [rewrite Same | rewrite <- Same]; now apply in_map.
Qed.

Lemma simple_block es blocks top part : simple es -> blocks_of es blocks -> In (top, part) blocks ->
  incl part es /\ simple part.
Proof.
  intros Simple [Same _] (a & b & ->)%in_split.
  rewrite flat_map_app in Same. simpl in Same. rewrite (Permutation_app_comm part), app_assoc in Same.
  split; [intros e E; rewrite <- Same; auto using in_or_app|]. intros v. specialize (Simple v).
  assert (Near : forall l l', Permutation l l' -> Permutation (around l v) (around l' v)).
  { induction 1; simpl; try destruct (touches v x); try destruct (touches v y); eauto using perm_swap, perm_trans. }
  rewrite <- (Near _ _ Same) in Simple. clear - Simple.
  induction (_ ++ flat_map snd b) as [|e l IH]; auto. simpl in Simple. destruct touches; [inversion Simple|]; auto.
Qed.

Lemma one_block_above blocks x top top' part part' : top_down blocks -> In (top, part) blocks -> In (top',
  part') blocks ->
  In x (ends part) -> In x (ends part') -> x <> top -> x <> top' -> (top, part) = (top', part').
Proof.
  induction blocks as [|[v first] later IH]; [easy|].
  intros (_ & _ & Down & Later) [[= -> ->]|B] [[= -> ->]|B'] X X' N N'; auto.
  - destruct N'. eauto.
  - destruct N. eauto.
Qed.

Section Blocks.
  Variables (C m y : Z) (es : list edge) (bins : Z -> list Z).
  Hypotheses (Graph : graph C es m) (Simple : simple es) (Few : cycles_per_edge es y) (Packer : packer C es m bins).
  Notation near := (around es).
  Notation bin := (bin es bins).

  Lemma no_negative_y : 0 <= y.
  Proof. apply (Few 0 0 []); constructor. Qed.

  Lemma bins_by_edge v : map (bin v) (near v) = bins v.
  Proof.
    destruct (Packer v) as [[Len _] _]. rewrite map_length in Len. pose proof (NoDup_map_inv _ _ (Simple v)) as Once.
    unfold Model.bin. revert Len. generalize (bins v).
    induction Once as [|e l New _ IH]; intros [|b bs] Len; try easy. injection Len as Len.
    simpl. destruct (same_spec e e); [f_equal | easy]. rewrite <- (IH bs Len) at 1. apply map_ext_in.
    intros f F. destruct (same_spec e f); congruence.
  Qed.

  Definition colored (col : edge -> Z) x := filter (fun f => negb (col f =? 0)) (near x).
  Lemma in_colored col x e : In e (colored col x) <-> In e (near x) /\ col e <> 0.
  Proof. unfold colored. now rewrite filter_In, negb_true_iff, Z.eqb_neq. Qed.
  Lemma in_painted col e c x f : 1 <= c ->
    In f (colored (paint col e c) x) <-> f = e /\ In e (near x) \/ f <> e /\ In f (colored col x).
  Proof. intros P. rewrite !in_colored. unfold paint. destruct (same_spec f e); subst; intuition lia. Qed.
  Lemma stays_colored col e c f : 1 <= c -> f = e \/ col f <> 0 -> paint col e c f <> 0.
  Proof. unfold paint. destruct (same_spec f e); intuition lia. Qed.

  (* At each vertex, the colors outnumber the bins that they are in by at most y. *)
  Definition sound (col : edge -> Z) := (forall e, 0 <= col e <= m + y) /\ forall x,
    (forall e f, In e (colored col x) -> In f (colored col x) -> col e = col f -> bin x e = bin x f) /\
    distinct (map col (colored col x)) <= distinct (map (bin x) (colored col x)) + y.

  Definition suits (col : edge -> Z) e c x :=
    (forall f, In f (colored col x) -> col f = c -> bin x e = bin x f) /\
    distinct (c :: map col (colored col x)) <= distinct (map (bin x) (e :: colored col x)) + y.

  Lemma sound_paint col e c : sound col -> col e = 0 -> 1 <= c <= m + y ->
    (forall x, In e (near x) -> suits col e c x) -> sound (paint col e c).
  Proof.
    intros [Range Sound] Blank [P Top] Suits. split; [intros f; unfold paint; destruct same; [lia | auto]|].
    intros x. destruct (Sound x) as [Bins Count]. pose proof (fun f => in_painted col e c x f P) as Now.
    assert (Old : forall f, In f (colored col x) -> f <> e) by (intros f [_ ?]%in_colored; congruence).
    assert (Same : forall f, f <> e -> paint col e c f = col f) by (intros f; unfold paint;
      now destruct (same_spec f e)).
    assert (New : paint col e c e = c) by (unfold paint; now destruct (same_spec e e)). split.
    - intros f g [[-> [F _]%Suits]|[Nf F]]%Now [[-> [G _]%Suits]|[Ng G]]%Now; rewrite ?New, ?Same by auto; auto.
      symmetry. auto.
    - destruct (in_dec (fun f g => reflect_dec _ _ (same_spec f g)) e (near x)) as [E|Away].
      + etransitivity; [|etransitivity; [apply (Suits x E) | apply Z.add_le_mono_r]]; apply distinct_incl.
        * intros k (f & <- & [[-> _]|[N F]]%Now)%in_map_iff; [now left | right; rewrite Same; auto using in_map].
        * apply incl_map. intros f [<-|F]; apply Now; auto.
      + etransitivity; [|etransitivity; [apply Count | apply Z.add_le_mono_r]]; apply distinct_incl.
        * intros k (f & <- & [[]|[N F]]%Now)%in_map_iff; [easy | rewrite Same; auto using in_map].
        * apply incl_map. intros f F. apply Now; auto.
  Qed.

  Lemma suits_among_few col e c x few : incl (colored col x) few -> Z.of_nat (length few) <= y ->
    (forall f, In f few -> col f <> c) -> suits col e c x.
  Proof.
    intros Among Short New. split; [now intros f F%Among%New|].
    pose proof (distinct_positive (bin x e) (map (bin x) (e :: colored col x)) (or_introl eq_refl)).
    pose proof (distinct_le_length _ _ (incl_map col Among)) as Count. rewrite map_length in Count.
    rewrite distinct_cons. destruct in_dec; lia.
  Qed.

  (* The edges with no color lie in these blocks or in `todo`. Below its top, a block is untouched. *)
  Definition covered (col : edge -> Z) (todo : list edge) (blocks : list block) := forall e, In e es -> col e = 0 ->
    In e todo \/ exists top part, In (top, part) blocks /\ In e part.
  Definition untouched (col : edge -> Z) (blocks : list block) := forall top part x f,
    In (top, part) blocks -> In x (ends part) -> x <> top -> In f (colored col x) -> In f part /\ touches top f = true.
  Definition ready col blocks := sound col /\ covered col [] blocks /\ untouched col blocks.

  Section OneBlock.
    Variables (v : Z) (part : list edge) (later : list block).
    Notation blocks := ((v, part) :: later).
    Hypotheses (Down : top_down blocks) (Part : incl part es) (SimplePart : simple part) (Several : 2 <= m).

    Lemma same_top top other : In (top, other) blocks -> In v (ends other) -> v = top.
    Proof. destruct Down as (Top & _ & _ & Later). intros [[=]|]; eauto. Qed.

    Lemma extend_at_top col e : sound col -> In e (near v) -> col e = 0 ->
      exists c, extend_edge es bins v col e = paint col e c /\ 1 <= c <= m + y /\ suits col e c v.
    Proof.
      intros [Range Sound] E Blank. destruct (Sound v) as [Bins Count]. unfold extend_edge, suits. rewrite Blank.
      eexists. split; [reflexivity|]. cbn [map]. destruct find as [g|] eqn:F.
      - apply find_some in F as [G%in_rev [N%negb_true_iff%Z.eqb_neq B%Z.eqb_eq]%andb_true_iff].
        assert (Old : In g (colored col v)) by now apply in_colored. specialize (Range g). rewrite <- B.
        split; [lia | split; [auto|]]. rewrite !distinct_cons.
        destruct in_dec as [|[]]; [destruct in_dec; lia | now apply in_map].
      - destruct (missing_spec col (near v)) as [Free Low]. fold (colored col v) in Low.
        assert (New : ~ In (bin v e) (map (bin v) (colored col v))).
        { intros (g & B & [G%in_rev N]%in_colored)%in_map_iff. apply (find_none _ _ F) in G. revert G. cases; easy. }
        assert (Room : distinct (map (bin v) (e :: colored col v)) <= m).
        { rewrite <- (proj2 (Packer v)), <- bins_by_edge. apply distinct_incl, incl_map, incl_cons; auto.
          apply incl_filter. }
        cbn [map] in Room. rewrite !distinct_cons in *. destruct (in_dec _ (bin v e)); [easy|].
        split; [lia | split; [now intros f [?%Free _]%in_colored | destruct in_dec; lia]].
    Qed.

    Lemma extend_step col e : In e (near v) -> ready col blocks -> let next := extend_edge es bins v col e in
      ready next blocks /\ next e <> 0 /\ forall f, col f <> 0 -> next f <> 0.
    Proof.
      intros E Ready. destruct (Z.eq_dec (col e) 0) as [Blank|]; [|unfold extend_edge; now cases].
      destruct Ready as (Sound & Covered & Untouched).
      destruct (extend_at_top col e Sound E Blank) as (c & -> & [P Top] & Suits).
      pose proof E as [Es Ev]%in_around. destruct (Covered e Es Blank) as [[]|(top & own & Own & Inside)].
      assert (v = top) as <- by eauto using same_top, end_of.
      split; [split; [|split] | auto using stays_colored].
      - apply sound_paint; auto. intros x [_ Ex]%in_around. destruct (Z.eq_dec x v) as [->|N]; auto.
        apply (suits_among_few _ _ _ _ []); [|apply no_negative_y | easy]. intros f F.
        destruct (Untouched v own x f) as [_ Fv]; eauto using end_of. apply in_colored in F as [[F Fx]%in_around []].
        rewrite <- Blank. f_equal. apply (one_edge_each es v); auto; [now apply in_around|].
        destruct e as [[]], f as [[]]. rewrite touches_spec in *. simpl. cases; lia.
      - intros f F Q. apply Covered; auto. destruct (Z.eq_dec (col f) 0); auto. now apply stays_colored in Q; auto.
      - intros top other x f B X N [[-> [_ Ex]%in_around]|[_ F]]%in_painted; eauto.
        assert (x <> v) by (intros ->; eauto using same_top).
        assert ((v, own) = (top, other)) as [= <- <-]; eauto using one_block_above, end_of.
    Qed.

    (* Off the top, the colored edges are at least as crowded as those still to do. *)
    Definition in_order (col : edge -> Z) todo := forall x f, In x (ends part) -> x <> v -> In f (colored col x) ->
      In f part /\ (touches v f = true \/ forall e, In e todo -> crowding part e <= crowding part f).
    Definition seen (col : edge -> Z) x := filter (fun f => negb (col f =? 0)) (around part x).

    Lemma seen_earlier col e todo x : in_order col (e :: todo) -> In e (around part x) -> col e = 0 -> x <> v ->
      incl (colored col x) (seen col x) /\ earlier part v x (other_end x e) (map (other_end x) (seen col x)).
    Proof.
      intros Order E Blank N. pose proof E as [Es Ex]%in_around. pose proof (end_of _ _ _ Es Ex) as X.
      split; [|split; [|split]].
      - intros f F. destruct (Order x f X N F) as [Fp _]. apply filter_In in F as [[_ ?]%in_around ?].
        now apply filter_In; rewrite in_around.
      - now apply in_next_to, in_map.
      - constructor.
        + intros (f & Same & [F Colored]%filter_In)%in_map_iff. apply (one_edge_each part) in Same; auto. subst f.
          now rewrite Blank in Colored.
        + specialize (SimplePart x). unfold seen. clear - SimplePart. induction (around part x) as [|f l IH]; auto.
          apply NoDup_cons_iff in SimplePart as [New Once]. simpl. destruct negb; auto. constructor; auto.
          intros I. apply New. revert I. apply incl_map, incl_filter.
      - intros z (f & <- & [F Colored]%filter_In)%in_map_iff. split; [now apply in_next_to, in_map|].
        apply in_around in F as [F%Part Fx].
        destruct (Order x f X N) as [_ [Top|Before]]; [now apply filter_In; rewrite in_around | left | right].
        + destruct f as [[]]. rewrite touches_spec in *. simpl. cases; lia.
        + specialize (Before e (or_introl eq_refl)). destruct e as [[]], f as [[]]. rewrite touches_spec in Ex, Fx.
          simpl in Before |- *. cases; destruct Ex, Fx; subst; (easy || lia).
    Qed.

    Lemma block_step col e todo : sound col -> in_order col (e :: todo) -> In e part -> col e = 0 ->
      touches v e = false ->
      exists c, block_edge part col e = paint col e c /\ 1 <= c /\ sound (paint col e c).
    Proof.
      intros Sound Order E Blank Off. destruct e as [[a b] w]. simpl block_edge. rewrite Blank. eexists.
      split; [reflexivity|].
      assert (Loopless : loopless part) by (intros u A; eapply graph_loopless; eauto using adjacent_incl).
      assert (FewPart : cycles_per_edge part y) by (apply (cycles_within _ es); auto; intros ? ?;
        now apply adjacent_incl).
      assert (a <> b) by (intros ->; apply (Loopless b); exists w; auto).
      assert (Block : biconnected part) by apply Down.
      assert (a <> v /\ b <> v) as [Na Nb] by (revert Off; simpl; now cases).
      destruct (seen_earlier col _ todo a Order) as [At_a A]; auto; [apply in_around; rewrite touches_spec; auto|].
      destruct (seen_earlier col _ todo b Order) as [At_b B]; auto; [apply in_around; rewrite touches_spec; auto|].
      cbn [other_end] in A, B. rewrite Z.eqb_refl in A. destruct (Z.eqb_spec a b); [easy|].
      pose proof (earlier_at_both_ends part y v Loopless Block SimplePart FewPart _ _ _ _ A B) as Both.
      apply (earlier_at_one_end part y) in A, B; auto. rewrite !map_length in *.
      destruct (missing_spec col (around part a ++ around part b)) as [Free Low].
      pose proof (distinct_le_length _ _ (incl_refl (map col (seen col a ++ seen col b)))) as Count.
      rewrite filter_app in Low. fold (seen col a) (seen col b) in Low. rewrite map_length, app_length in Count.
      split; [lia|]. apply sound_paint; auto; [lia|]. intros x [_ [<- | <-]%touches_spec]%in_around.
      - apply (suits_among_few _ _ _ _ _ At_a); [lia|]. intros f [F _]%filter_In. auto using in_or_app.
      - apply (suits_among_few _ _ _ _ _ At_b); [lia|]. intros f [F _]%filter_In. auto using in_or_app.
    Qed.

    Lemma greedy todo : StronglySorted (fun e f => crowding part f <= crowding part e) todo -> incl todo part ->
      forall col, sound col -> covered col todo later -> untouched col later -> in_order col todo ->
      (forall e, In e (near v) -> col e <> 0) -> ready (fold_left (block_edge part) todo col) later.
    Proof.
      induction 1 as [|e todo _ IH Sorted]; [now split|]. rewrite Forall_forall in Sorted.
      intros [E Todo]%incl_cons_inv col Sound Covered Untouched Order Top. cbn [fold_left].
      assert (Still : in_order col todo) by (intros x f X N F; destruct (Order x f X N F) as [? [|]];
        auto with datatypes).
      destruct (Z.eq_dec (col e) 0) as [Blank|Colored].
      - destruct (block_step col e todo) as (c & -> & P & Sound'); auto.
        { apply not_true_iff_false. intros T. apply (Top e); auto. apply in_around. auto. }
        apply IH; auto using stays_colored.
        + intros f F Q. destruct (Z.eq_dec (col f) 0) as [Z|]; [destruct (Covered f F Z) as [[<-|]|]|]; auto;
            now apply stays_colored in Q; auto.
        + intros top other x f B X N [[-> [_ Ex]%in_around]|[_ F]]%in_painted; eauto.
          destruct N, Down as (_ & _ & _ & Later). eauto using end_of.
        + intros x f X N [[-> _]|[_ F]]%in_painted; eauto.
      - replace (block_edge part col e) with col by (destruct e as [[]]; simpl; now cases).
        apply IH; auto. intros f F Q. now destruct (Covered f F Q) as [[<-|]|]; auto.
    Qed.

    Lemma next_block col : ready col blocks -> ready (color_block part (extend es bins v col)) later.
    Proof.
      intros Ready. destruct (highest_first_spec (crowding part) part) as [Same Sorted].
      destruct (fold_invariant _ (fun col => ready col blocks) (fun col e => col e <> 0) (near v) extend_step col Ready)
        as [(Sound & Covered & Untouched) Top].
      apply greedy; auto.
      - intros e. apply Same.
      - intros e E Blank. rewrite Same. destruct (Covered e E Blank) as [[]|(top & other & [[= <- <-]|] & ?)]; eauto.
      - intros top other x f B. apply Untouched. now right.
      - intros x f X N F. destruct (Untouched v part x f); auto. now left.
      - intros e E. apply Top. now left.
    Qed.
  End OneBlock.

  Lemma all_blocks : 2 <= m -> forall blocks, top_down blocks ->
    (forall top part, In (top, part) blocks -> incl part es /\ simple part) -> forall col, ready col blocks ->
    ready (fold_left (fun col (b : block) => color_block (snd b) (extend es bins (fst b) col)) blocks col) [].
  Proof.
    intros Several. induction blocks as [|[v part] later IH]; auto. intros Down Parts col Ready.
    destruct (Parts v part); [now left|]. apply IH; [apply Down | eauto with datatypes | now apply next_block].
  Qed.

  Lemma load_of col v c : load es (map col es) v c = sum (fun e => if col e =? c then weight e else 0) (near v).
  Proof. unfold load, around. rewrite sum_filter. clear. induction es; simpl; auto. rewrite IHl.
  now destruct touches. Qed.

  Lemma one_color_spec : one_color_does C es = true <-> forall v, sum weight (near v) <= C.
  Proof.
    unfold one_color_does. rewrite forallb_forall. setoid_rewrite andb_true_iff. setoid_rewrite Z.leb_le.
    split; [|intros H e _; split; apply H]. intros H v.
    destruct (near v) as [|[[a b] w] l] eqn:E; [destruct Graph; simpl; lia|].
    assert (In (a, b, w) (near v)) as [I%H [<- | <-]%touches_spec]%in_around by (rewrite E; now left); rewrite <- E;
      apply I.
  Qed.

  Theorem blocks_le blocks : blocks_of es blocks ->
    let cs := color_by_blocks C es bins blocks in proper C es cs /\ distinct cs <= m + y.
  Proof.
    intros Blocks. pose proof Graph as (P & PM & Valid & Packs). pose proof no_negative_y. unfold color_by_blocks.
    assert (Weights : forall v e, In e (near v) -> 0 <= weight e).
    { rewrite Forall_forall in Valid. intros v [[]] [E%Valid _]%in_around. apply E. }
    destruct one_color_does eqn:One.
    - split; [split; [apply map_length|]|].
      + intros v c. rewrite load_of, <- (proj1 one_color_spec One v). apply sum_le. intros e W%Weights. cases; lia.
      + apply distinct_within; [lia|]. intros c (e & <- & _)%in_map_iff. lia.
    - assert (Several : 2 <= m).
      { destruct (Z.eq_dec m 1) as [E|]; [|lia]. rewrite (proj2 one_color_spec) in One; [easy|]. intros v.
        destruct (Packs v) as ([|b [|]] & Len & Perm & Fit); simpl in Len; try lia.
        rewrite <- (sum_map id weight), <- (sum_permuted _ _ _ Perm). simpl. rewrite app_nil_r. now inversion Fit. }
      destruct (all_blocks Several blocks (proj2 Blocks)) with (col := fun _ : edge => 0) as ([Range Sound] & Covered & _).
      { eauto using simple_block. }
      { assert (None : forall x, colored (fun _ => 0) x = []) by (intros x; unfold colored; now induction (near x)).
        split; [split; [lia | intros x; rewrite None; now split] | split; [|intros ? ? x f; now rewrite None]].
        intros e E _. rewrite <- (proj1 Blocks) in E. apply in_flat_map in E as ([] & ? & ?). eauto. }
      set (col := fold_left _ _ _) in *.
      assert (All : forall e, In e es -> col e <> 0) by (intros e E Blank;
        now destruct (Covered e E Blank) as [|(? & ? & [] & _)]).
      split; [split; [apply map_length|]|].
      + intros v c. rewrite load_of. destruct (in_dec Z.eq_dec c (map col (near v))) as [(f & <- & F)%in_map_iff|N].
        * destruct (Packer v) as [[_ Fits] _]. rewrite <- (Fits (bin v f)), <- bins_by_edge. unfold bin_load.
          replace (combine _ _) with (map (fun e => (weight e, bin v e)) (near v)) by (clear; induction (near v);
            simpl; congruence).
          assert (Colored : forall e, In e (near v) -> In e (colored col v)) by (intros e E; apply in_colored;
            split; auto; now apply in_around in E; apply All).
          rewrite sum_map. apply sum_le. intros e E. pose proof (proj1 (Sound v) e f (Colored e E) (Colored f F)).
          apply Weights in E. cases; lia.
        * rewrite sum_zero; [lia|]. intros e E%(in_map col). cases; congruence.
      + apply distinct_within; [lia|]. intros c (e & <- & E%All)%in_map_iff. specialize (Range e). lia.
  Qed.
End Blocks.

Lemma few_cycles_proof : few_cycles.
Proof. intros C es m y bins blocks G S Y P. now apply blocks_le. Qed.
Lemma cactus_proof : cactus.
Proof. intros C es m. apply few_cycles_proof. Qed.
Lemma simple_tree_proof : simple_tree.
Proof. intros C es m bins blocks G S Y%no_cycle_spec P. rewrite <- (Z.add_0_r m). now apply blocks_le. Qed.

Lemma simple_colorings_proof : simple_colorings.
Proof.
  intros C es m G S. destruct (block_listing_proof C es m 0 G) as ([bins P] & blocks & B & _).
  repeat split; intros; exists (color_by_blocks C es bins blocks);
    [apply simple_tree_proof | apply cactus_proof | apply few_cycles_proof]; assumption.
Qed.
