(* Section 4.1 for trees and cacti. At each vertex, a color stays inside one bin of its packing. *)
From Coq Require Import Setoid Morphisms.
From Wecol Require Export Counting.

Lemma same_spec e f : reflect (e = f) (same e f).
Proof. destruct e as [[a b] w], f as [[x y] z]. simpl. cases; simpl; constructor; congruence. Qed.

Lemma missing_spec col near : let c := missing col near in
  (forall f, In f near -> col f <> c) /\ 1 <= c <= distinct (map col (filter (fun f => negb (col f =? 0)) near)) + 1.
Proof.
  set (ok c := negb (existsb (fun f => col f =? c) near)). set (colored := filter _ near).
  destruct (least_spec ok (length near) (map col colored)) as (Free & Low & _).
  - intros c P (f & F & <-%Z.eqb_eq)%negb_false_iff%existsb_exists. apply in_map, filter_In. split; auto. cases; auto; lia.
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

Section Blocks.
  Variables (C m d : Z) (es : list edge) (top : edge -> Z) (tops : list Z) (bin : Z -> edge -> Z).
  Hypotheses (Graph : graph C es m) (Hanging : hanging d es top tops) (Packer : packer C es m bin).
  Hypothesis Degree : 1 <= d <= 2.
  Notation near := (around es).

  Lemma in_near x e : In e (near x) <-> In e es /\ touches x e = true.
  Proof. apply filter_In. Qed.
  Lemma weights e : In e es -> 0 <= weight e.
  Proof. destruct Graph as (_ & _ & V & _). rewrite Forall_forall in V. destruct e as [[]]. intros I%V. apply I. Qed.

  Definition above x := filter (fun e => negb (top e =? x)) (near x).
  Lemma in_above x e : In e (above x) <-> In e (near x) /\ top e <> x.
  Proof. unfold above. now rewrite filter_In, negb_true_iff, Z.eqb_neq. Qed.
  Definition colored (col : edge -> Z) x := filter (fun f => negb (col f =? 0)) (near x).
  Lemma in_colored col x e : In e (colored col x) <-> In e (near x) /\ col e <> 0.
  Proof. unfold colored. now rewrite filter_In, negb_true_iff, Z.eqb_neq. Qed.

  Definition sound (col : edge -> Z) := (forall e, 0 <= col e <= m + d - 1) /\
    forall x e f, In e (near x) -> In f (near x) -> col e <> 0 -> col e = col f -> bin x e = bin x f.

  Lemma sound_paint col e c : sound col -> 1 <= c <= m + d - 1 ->
    (forall x f, In e (near x) -> In f (near x) -> col f = c -> bin x e = bin x f) -> sound (paint col e c).
  Proof.
    intros [Range Bins] P New. unfold paint. split; [intros f; destruct same; [lia | auto]|].
    intros x f g F G. destruct (same_spec f e), (same_spec g e); subst; auto. intros. symmetry. auto.
  Qed.

  Section OneTop.
    Variables (before after : list Z) (v : Z).
    Hypotheses (Order : tops = before ++ v :: after) (Several : d <= m).

    Lemma new_top : ~ In v before.
    Proof. destruct Hanging as (_ & N & _). rewrite Order in N. apply NoDup_remove_2 in N. auto using in_or_app. Qed.

    (* The edges below earlier tops are colored, and so are some below v. *)
    Definition so_far (col : edge -> Z) (P : edge -> Prop) := forall e, In e es ->
      (In (top e) before -> col e <> 0) /\ (col e <> 0 -> In (top e) before \/ top e = v /\ P e).

    Lemma uncolored_is_below col P e : so_far col P -> In e (near v) -> col e = 0 -> top e = v.
    Proof.
      intros S E Blank. destruct Hanging as (_ & _ & Listed & _ & _ & _ & Down). pose proof (proj1 (proj1 (in_near _ _) E)) as I.
      destruct (Z.eq_dec (top e) v) as [|N]; auto. exfalso. specialize (Listed e I). rewrite Order in Listed.
      apply in_app_or in Listed as [B|[|(a & b & Split)%in_split]]; [now apply (S e I) | congruence |].
      apply (Down v e (before ++ v :: a) b); [now apply in_above | now rewrite Order, Split, <- app_assoc | apply in_elt].
    Qed.

    Lemma beside col P x e f : so_far col P -> In e (near x) -> top e = v -> x <> v -> In f (near x) -> col f <> 0 ->
      In f (above x) /\ P f.
    Proof.
      intros S E T N F Colored. destruct Hanging as (_ & _ & _ & _ & _ & One & Down).
      assert (Ae : In e (above x)) by (apply in_above; split; congruence).
      assert (~ In x before) by (apply (Down x e before after); auto; congruence).
      apply S in Colored; [|now apply in_near in F]. assert (Af : In f (above x)) by (apply in_above; intuition congruence).
      split; auto. rewrite (One x f e Af Ae), T in Colored. pose proof new_top. tauto.
    Qed.

    Lemma so_far_paint col (P : edge -> Prop) e c : so_far col P -> 1 <= c -> top e = v -> P e -> so_far (paint col e c) P.
    Proof. intros S Pc T Pe f F. unfold paint. destruct (same_spec f e); [subst f; split; auto; lia | auto]. Qed.

    (* At v, the colors outnumber the bins that they are in by at most d - 1. *)
    Definition extending col := sound col /\ so_far col (fun e => In e (near v)) /\
      distinct (map col (colored col v)) <= distinct (map (bin v) (colored col v)) + d - 1.

    Lemma extend_step col e : In e (near v) -> extending col -> let next := extend_edge es bin v col e in
      extending next /\ next e <> 0 /\ forall f, col f <> 0 -> next f <> 0.
    Proof.
      intros E (Sound & S & Count). unfold extend_edge. destruct (Z.eqb_spec (col e) 0) as [Blank|]; [|repeat (split; auto)].
      pose proof (uncolored_is_below _ _ _ S E Blank) as T. set (c := match find _ _ with Some f => _ | None => _ end).
      set (old := colored col v) in *.
      assert (Choice : (exists g, In g old /\ bin v g = bin v e /\ c = col g) \/
                       ~ In (bin v e) (map (bin v) old) /\ c = missing col (near v)).
      { subst c. destruct find as [g|] eqn:F; [left | right; split; auto].
        - apply find_some in F as [G%in_rev F]. exists g. unfold old. rewrite in_colored. revert F. cases; easy.
        - intros (g & B & [G%in_rev N]%in_colored)%in_map_iff. apply (find_none _ _ F) in G. revert G. cases; easy. }
      clearbody c. destruct (missing_spec col (near v)) as [Free Low]. fold (colored col v) old in Low.
      assert (Bins : distinct (map (bin v) (e :: old)) <= m).
      { rewrite <- (proj1 (Packer v)). apply distinct_incl, incl_map, incl_cons; auto. apply incl_filter. }
      cbn [map] in Bins. rewrite distinct_cons in Bins.
      assert (Range : 1 <= c <= m + d - 1).
      { destruct Choice as [(g & [_ G]%in_colored & _ & ->)|[N ->]]; [pose proof (proj1 Sound g) | destruct in_dec; [easy|]]; lia. }
      split; [split; [|split] | unfold paint; split; [destruct (same_spec e e) | intros f; destruct same]; auto; (easy || lia)].
      - apply sound_paint; auto. intros x f Ex F Q. destruct (Z.eq_dec x v) as [->|N].
        + destruct Choice as [(g & [G Colored]%in_colored & <- & ->)|[_ ->]]; [now apply Sound | now apply Free in Q].
        + destruct (beside _ _ x e f S Ex T N F) as [_ Fv]; [lia|]. f_equal. destruct Hanging as (_ & _ & _ & Simple & _).
          apply (Simple v); auto. apply in_near in E as [_ A], Ex as [_ B], F as [_ A1], Fv as [_ B1].
          destruct e as [[]], f as [[]]. revert A B A1 B1. simpl. cases; simpl; congruence.
      - apply so_far_paint; auto. lia.
      - assert (Now : forall f, In f (colored (paint col e c) v) <-> In f (e :: old)).
        { intros f. simpl. unfold old. rewrite !in_colored. unfold paint. destruct (same_spec f e); subst; intuition (congruence || lia). }
        transitivity (distinct (c :: map col old)); [|transitivity (distinct (map (bin v) (e :: old)) + d - 1)].
        + apply distinct_incl. intros x (f & <- & F%Now)%in_map_iff. unfold paint. destruct (same_spec f e); [now left|].
          destruct F; [congruence | right; now apply in_map].
        + cbn [map]. rewrite !distinct_cons. destruct Choice as [(g & G & <- & ->)|[N _]]; repeat destruct in_dec; try lia; try easy.
          all: exfalso; auto using in_map.
        + enough (distinct (map (bin v) (e :: old)) <= distinct (map (bin v) (colored (paint col e c) v))) by lia.
          apply distinct_incl, incl_map. intros f. apply Now.
    Qed.

    Definition finishing col := sound col /\ so_far col (fun _ => True) /\ forall e, In e (near v) -> col e <> 0.

    Lemma block_step col e : In e es -> top e = v -> finishing col -> let next := block_edge es col e in
      finishing next /\ next e <> 0 /\ forall f, col f <> 0 -> next f <> 0.
    Proof.
      intros E T (Sound & S & Full). unfold block_edge. destruct (Z.eqb_spec (col e) 0) as [Blank|]; [|repeat (split; auto)].
      assert (Few : forall x, In e (near x) -> distinct (map col (colored col x)) <= d - 1).
      { intros x Ex. assert (N : x <> v) by (intros ->; now apply Full in Ex). destruct Hanging as (Once & _ & _ & _ & Deg & _).
        assert (L : (length (e :: colored col x) <= length (above x))%nat).
        { apply NoDup_incl_length; [constructor; [now rewrite in_colored | now repeat apply NoDup_filter]|].
          intros f [<-|[F Colored]%in_colored]; [apply in_above; split; congruence | now apply (beside _ _ x e f S)]. }
        rewrite (distinct_le_length _ _ (incl_refl _)), map_length. specialize (Deg x). fold (above x) in Deg. simpl in L. lia. }
      destruct e as [[a b] w]. cbn [fst snd]. destruct (missing_spec col (near a ++ near b)) as [Free Low]. set (c := missing _ _) in *.
      rewrite filter_app, map_app in Low. fold (colored col a) (colored col b) in Low.
      pose proof (distinct_app (map col (colored col a)) (map col (colored col b))).
      assert (Ends : forall x, In (a, b, w) (near x) <-> a = x \/ b = x).
      { intros x. rewrite in_near. simpl. rewrite orb_true_iff, !Z.eqb_eq. tauto. }
      pose proof (Few a ltac:(apply Ends; auto)). pose proof (Few b ltac:(apply Ends; auto)).
      assert (Keep : forall f, col f <> 0 -> paint col (a, b, w) c f <> 0) by (intros f; unfold paint; destruct same; auto; lia).
      split; [split; [|split]; auto | split; auto; unfold paint; destruct (same_spec (a, b, w) (a, b, w)); [lia | easy]].
      - apply sound_paint; auto; try lia. intros x f [<- | <-]%Ends F Q; apply Free in Q; auto using in_or_app; easy.
      - apply so_far_paint; auto. lia.
    Qed.

    Lemma below col : sound col -> (forall e, In e es -> col e <> 0 <-> In (top e) before) ->
      let next := color_below es top bin col v in
      sound next /\ forall e, In e es -> next e <> 0 <-> In (top e) (before ++ [v]).
    Proof.
      intros Sound Colored.
      destruct (fold_invariant (extend_edge es bin v) extending (fun col e => col e <> 0) (near v) extend_step col) as [(Sound1 & S1 & _) Full].
      { split; [auto | split]; [intros e E; specialize (Colored e E); tauto|].
        assert (Few : distinct (map col (colored col v)) <= Z.of_nat (length (above v))).
        { rewrite <- (map_length col). apply distinct_le_length, incl_map. intros e [E N]%in_colored. apply in_above. split; auto.
          apply Colored in N; [|now apply in_near in E]. pose proof new_top. congruence. }
        destruct Hanging as (_ & _ & _ & _ & Deg & _). specialize (Deg v). fold (above v) in Deg.
        destruct (colored col v) as [|e l]; [cbv [map]; lia|]. pose proof (distinct_positive (bin v e) (map (bin v) (e :: l)) ltac:(now left)). lia. }
      destruct (fold_invariant (block_edge es) finishing (fun col e => col e <> 0) (filter (fun e => top e =? v) es))
        with (s := fold_left (extend_edge es bin v) (near v) col) as [(Sound2 & S2 & _) Done].
      { intros s e [E T%Z.eqb_eq]%filter_In. now apply block_step. }
      { split; [auto | split; auto]. intros e E. specialize (S1 e E). tauto. }
      split; auto. intros e E. unfold color_below. rewrite in_app_iff. simpl. specialize (S2 e E). split; [intuition auto|].
      intros [|[T|[]]]; [tauto|]. apply Done. left. apply filter_In. split; auto. now apply Z.eqb_eq.
    Qed.
  End OneTop.

  Lemma all_tops : d <= m -> forall before after, tops = before ++ after ->
    let col := fold_left (color_below es top bin) before (fun _ => 0) in
    sound col /\ forall e, In e es -> col e <> 0 <-> In (top e) before.
  Proof.
    intros Several before. induction before as [|v before IH] using rev_ind; intros after Order.
    - simpl. split; [split; intros; lia | intuition auto].
    - rewrite <- app_assoc in Order. rewrite fold_left_app. destruct (IH _ Order). now apply (below before after).
  Qed.

  Lemma load_of col v c : load es (map col es) v c = sum (fun e => if col e =? c then weight e else 0) (near v).
  Proof. unfold load, around. rewrite sum_filter. clear. induction es; simpl; auto. rewrite IHl. now destruct touches. Qed.

  Lemma one_color_spec : one_color_does C es = true <-> forall v, sum id (map weight (near v)) <= C.
  Proof.
    unfold one_color_does. rewrite forallb_forall. setoid_rewrite andb_true_iff. setoid_rewrite Z.leb_le.
    split; [|intros H e _; split; apply H]. intros H v. destruct (near v) as [|[[a b] w] l] eqn:E; [destruct Graph; simpl; lia|].
    assert (In (a, b, w) (near v)) as [I%H T]%in_near by (rewrite E; now left). rewrite <- E.
    revert T. simpl. cases; subst; try easy; intros _; apply I.
  Qed.

  Theorem blocks_le : let cs := color_by_blocks C es top bin tops in proper C es cs /\ distinct cs <= m + d - 1.
  Proof.
    pose proof Graph as (P & PM & _ & Packs). unfold color_by_blocks. destruct one_color_does eqn:One.
    - split; [split; [apply map_length|]|].
      + intros v c. rewrite load_of, <- (proj1 one_color_spec One v), sum_map. apply sum_le.
        intros e [W%weights _]%in_near. unfold id. cases; lia.
      + apply distinct_within; [lia|]. intros c (e & <- & _)%in_map_iff. lia.
    - assert (Several : d <= m).
      { destruct (Z.eq_dec m 1) as [E|]; [|lia]. rewrite (proj2 one_color_spec) in One; [easy|]. intros v.
        destruct (Packs v) as ([|b [|]] & Len & Perm & Fit); simpl in Len; try lia.
        rewrite <- (sum_permuted _ _ _ Perm). simpl. rewrite app_nil_r. now inversion Fit. }
      destruct (all_tops Several tops []) as [[Range Bins] Colored]; [now rewrite app_nil_r|]. set (col := fold_left _ _ _) in *.
      assert (All : forall e, In e es -> col e <> 0) by (intros; now apply Colored, Hanging).
      split; [split; [apply map_length|]|].
      + intros v c. rewrite load_of. destruct (in_dec Z.eq_dec c (map col (near v))) as [(f & <- & F)%in_map_iff|N].
        * etransitivity; [|apply (proj2 (Packer v) (bin v f))]. apply sum_le. intros e E. specialize (Bins v e f E F).
          apply in_near in E as [E _]. pose proof (weights e E). specialize (All e E). cases; lia.
        * rewrite sum_zero; [lia|]. intros e E%(in_map col). cases; congruence.
      + apply distinct_within; [lia|]. intros c (e & <- & E%All)%in_map_iff. specialize (Range e). lia.
  Qed.
End Blocks.

Lemma simple_tree_proof : simple_tree.
Proof. intros C es m top tops bin G H P. destruct (blocks_le C m 1 es top tops bin); auto; try lia. split; auto; lia. Qed.
Lemma cactus_proof : cactus.
Proof. intros C es m top tops bin G H P. destruct (blocks_le C m 2 es top tops bin); auto; try lia. split; auto; lia. Qed.
