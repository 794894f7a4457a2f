(* A graph's history as each vertex sees it, and the table of loads that records it. *)
From Coq Require Import Setoid Morphisms.
From Wecol Require Export Values.

Definition history := list (edge * Z).
Definition valid (C : Z) (e : edge) : Prop := let '(u, v, w) := e in u <> v /\ 0 <= w <= C.

Lemma ncolors_grows i h : ncolors h <= ncolors (i :: h).
Proof. rewrite ncolors_cons. destruct in_dec; lia. Qed.
Lemma ncolors_new i h : ~ In (color i) (colors h) -> ncolors (i :: h) = ncolors h + 1.
Proof. rewrite ncolors_cons. now destruct in_dec. Qed.
Lemma held_between h c : (forall i, In i h -> 0 <= size i) -> 0 <= held h c <= sum size h.
Proof. intros H. split; [apply sum_nonneg | apply sum_le]; intros i I%H; cases; lia. Qed.

Section Views.
  Variable group_of : Z -> edge -> Z * Z.

  Definition seen_at v (x : edge * Z) := {| key := group_of v (fst x); size := weight (fst x); color := snd x |}.
  Definition view v (H : history) := map (seen_at v) (filter (fun x => touches v (fst x)) H).

  Lemma view_cons x v H : view v (x :: H) = if touches v (fst x) then seen_at v x :: view v H else view v H.
  Proof. unfold view. simpl. now destruct touches. Qed.
  Lemma in_view i v H : In i (view v H) <-> exists x, seen_at v x = i /\ In x H /\ touches v (fst x) = true.
  Proof. unfold view. rewrite in_map_iff. now setoid_rewrite filter_In. Qed.
  Lemma view_colors v H : incl (colors (view v H)) (map snd H).
  Proof. intros c (i & <- & (x & <- & I & _)%in_view)%in_map_iff. now apply (in_map snd). Qed.
  Lemma view_ncolors v H : ncolors (view v H) <= Z.of_nat (length H).
  Proof. rewrite <- (map_length snd H). apply distinct_le_length, view_colors. Qed.
  Lemma view_sizes C v H i : Forall (valid C) (map fst H) -> In i (view v H) -> 0 <= size i <= C.
  Proof. rewrite Forall_map, Forall_forall. intros V ([[[a b] w] c] & <- & I%V & _)%in_view. apply I. Qed.
  Lemma view_weights v H : map size (view v H) = map weight (around (map fst H) v).
  Proof. induction H; auto. rewrite view_cons. simpl. destruct touches; simpl; congruence. Qed.
  Lemma view_rev v H : view v (rev H) = rev (view v H).
  Proof.
    induction H; auto. rewrite view_cons. unfold view in *. simpl. rewrite filter_app, map_app, IHlist.
    simpl. destruct touches; simpl; auto using app_nil_r.
  Qed.
  Lemma held_step a b w c v d H : a <> b ->
    held (view v ((a, b, w, c) :: H)) d = held (view v H) d + if ((a =? v) || (b =? v)) && (c =? d) then w else 0.
  Proof. rewrite view_cons. simpl. destruct (_ || _); simpl; rewrite ?held_cons; simpl; lia. Qed.

  Definition records (t : table) (H : history) := forall v c,
    (used t v c = true <-> In c (colors (view v H))) /\ amount t v c = held (view v H) c.

  Lemma records_nil : records no_entries [].
  Proof. intros v c. unfold used, amount. now rewrite get_empty. Qed.
  Lemma records_step t H a b w c : a <> b -> records t H ->
    records (put (put t a c w) b c w) ((a, b, w, c) :: H).
  Proof.
    intros N R v d. destruct (R v d) as [U A]. rewrite held_step, view_cons, !amount_put, !used_put by auto.
    simpl. cases; simpl; intuition lia.
  Qed.

  Definition within C (H : history) := forall v c, held (view v H) c <= C.
  Lemma within_step C H a b w c : a <> b -> within C H ->
    held (view a H) c + w <= C -> held (view b H) c + w <= C -> within C ((a, b, w, c) :: H).
  Proof. intros N W A B v d. specialize (W v d). rewrite held_step by auto. cases; subst; simpl; lia. Qed.

  (** The history of a whole run *)
  Variables (C m : Z) (es : list edge) (cs : list Z).
  Hypotheses (Graph : graph C es m) (Length : length cs = length es).
  Let H := rev (combine es cs).

  Lemma whole_light v : light C m (map size (view v H)).
  Proof.
    destruct Graph as (_ & _ & V & P). unfold H. rewrite view_rev, map_rev.
    apply (light_permuted _ _ _ _ (Permutation_rev _)).
    rewrite view_weights, (proj1 (combine_parts _ _ Length)). apply packs_light; auto.
    rewrite Forall_map, Forall_forall in *. intros [[a b] w] [I%V _]%filter_In. apply I.
  Qed.

  Lemma held_load v c : held (view v H) c = load es cs v c.
  Proof.
    unfold held, view, H, load. rewrite sum_map, sum_filter, sum_rev. apply sum_eq. intros [e d] _. simpl. now destruct touches.
  Qed.

  Lemma whole_run k : within C H -> 0 <= k -> (forall c, In c (map snd H) -> 1 <= c <= k) ->
    proper C es cs /\ distinct cs <= k /\ palette cs k.
  Proof.
    intros W K B. unfold H in B. rewrite map_rev, (proj2 (combine_parts _ _ Length)) in B. setoid_rewrite <- in_rev in B.
    repeat split; [easy | | now apply distinct_within | now apply Forall_forall]. intros v c. rewrite <- held_load. apply W.
  Qed.
End Views.

Lemma graph_valid C es m e : graph C es m -> In e es -> valid C e.
Proof. intros (_ & _ & V & _). rewrite Forall_forall in V. apply V. Qed.
Lemma distinct_rev l : distinct (rev l) = distinct l.
Proof. apply Z.le_antisymm; apply distinct_incl; intros x; now rewrite <- in_rev. Qed.
Lemma distinct_pairs_rev l : distinct_pairs (rev l) = distinct_pairs l.
Proof. apply Z.le_antisymm; apply distinct_pairs_incl; intros x; now rewrite <- in_rev. Qed.
Lemma one_type C w : 0 <= w <= C -> harmonic_type C 1 w = 1.
Proof. unfold harmonic_type. cases; lia. Qed.
