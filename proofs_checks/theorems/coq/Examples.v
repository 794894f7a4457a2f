(* No theorem is empty: each is applied here to an input that meets its hypotheses. *)
From Wecol Require Import Ears.
From Wecol Require Theorems.

Lemma bin_each C ws m : 0 < C -> Forall (fun w => w <= C) ws -> Z.of_nat (length ws) <= m -> packs C ws m.
Proof.
  intros P V L. exists (map (fun w => [w]) ws ++ repeat [] (Z.to_nat m - length ws)). repeat split.
  - rewrite app_length, map_length, repeat_length. lia.
  - generalize (Z.to_nat m - length ws)%nat. intros n. clear. induction ws; simpl; auto. now induction n.
  - apply Forall_app. split; [rewrite Forall_map; revert V; apply Forall_impl; unfold id; simpl; lia|].
    apply Forall_forall. intros b ->%repeat_spec. simpl. lia.
Qed.

Definition sizes := [6; 5; 4; 5].
Lemma two_bins : items 10 sizes 2.
Proof.
  repeat split; try easy; [repeat constructor; easy|]. exists [[6; 4]; [5; 5]].
  repeat split; [repeat constructor | repeat constructor; easy].
Qed.
Lemma one_bin : items 100 [51; 34] 1.
Proof. repeat split; try easy; [|exists [[51; 34]]; repeat split]; repeat constructor; easy. Qed.

(** * The hypotheses about a given graph, by computing *)

Lemma at_each_vertex es (P : Z -> list edge -> Prop) :
  (forall v, P v []) -> Forall (fun v => P v (around es v)) (ends es) -> forall v, P v (around es v).
Proof.
  rewrite Forall_forall. intros Isolated Others v. destruct (around es v) as [|e] eqn:E; auto.
  rewrite <- E. apply Others, in_ends. exists e. apply in_around. rewrite E. now left.
Qed.
Ltac each := repeat (apply Forall_cons || apply Forall_nil).

Lemma low_degrees es m : 1 <= m -> Forall (fun '(u, v, w) => u <> v /\ 0 <= w <= 10) es ->
  Forall (fun v => degree es v <= m) (ends es) -> graph 10 es m.
Proof.
  intros P Valid Low. repeat split; auto. intros v. apply bin_each; [easy | |].
  - apply Forall_map, (incl_Forall (incl_filter _ _)). revert Valid. apply Forall_impl. now intros [[]].
  - rewrite map_length. apply (at_each_vertex es (fun _ l => Z.of_nat (length l) <= m)); auto. simpl. lia.
Qed.
Ltac is_graph := apply low_degrees; now each.
Ltac is_simple es := refine (at_each_vertex es (fun v l => NoDup (map (other_end v) l)) (fun _ => NoDup_nil _) _);
  each; vm_compute; repeat constructor; simpl; lia.

(* The ways from v to u by new vertices. Each but the edge itself closes a cycle through uv. *)
Fixpoint ways (es : list edge) (fuel : nat) (old : list Z) (v u : Z) : list (list Z) :=
  match fuel with
  | O => []
  | S less => flat_map (fun x => if x =? u then [[]] else if in_dec Z.eq_dec x old then []
                                 else map (cons x) (ways es less (x :: old) x u)) (nodup Z.eq_dec (next_to es v))
  end.
Lemma all_ways es u others : forall fuel old v, (length others < fuel)%nat -> In u old -> fresh others old ->
  walk es (v :: others ++ [u]) -> In others (ways es fuel old v u).
Proof.
  induction others as [|x others IH]; intros [|fuel] old v Short U F [A%in_next_to W]; simpl in Short; try lia;
    apply in_flat_map; eexists; (split; [apply nodup_In, A|]).
  - rewrite Z.eqb_refl. now left.
  - apply fresh_cons in F as [New F]. cases; [congruence|]. destruct in_dec; [easy|].
    apply in_map, IH; auto with datatypes. lia.
Qed.
Lemma count_cycles es y : 0 <= y -> let count u v := length (ways es (S (length (ends es))) [v; u] v u) in
  forallb (fun u => forallb (fun v => Z.of_nat (count u v) <=? y + 1) (next_to es u)) (ends es) = true ->
    cycles_per_edge es y.
Proof.
  intros P count Counts u v [|c cycles] Once All; [easy|]. rewrite forallb_forall in Counts.
  rewrite Forall_forall in All.
  destruct (All c (or_introl eq_refl)) as (_ & _ & A & _). specialize (Counts u (adjacent_ends _ _ _ A)).
  rewrite forallb_forall in Counts. specialize (Counts v (proj2 (in_next_to _ _ _) A)). apply Z.leb_le in Counts.
  enough (length ([] :: c :: cycles) <= count u v)%nat by (cbn [length] in *; lia).
  apply NoDup_incl_length; [constructor; [now intros []%All | easy]|]. intros others [<-|(_ & N & _ & W)%All].
  - apply all_ways; simpl; auto using adjacent_sym; [lia | split; [constructor | easy]].
  - assert (F : fresh (u :: v :: others) []) by now split. do 2 apply fresh_cons, proj2 in F.
    apply all_ways; simpl; auto. apply le_n_S, NoDup_incl_length; [apply F|]. intros x (a & b & ->)%in_split.
    rewrite <- app_assoc in W. apply (walk_app _ (v :: a)) in W as [_ W].
    destruct b; apply (adjacent_ends _ _ _ (proj1 W)).
Qed.
Ltac has_few_cycles := apply count_cycles; [easy | vm_compute; reflexivity].

(** * The inputs *)

Definition path := [(1, 2, 6); (2, 3, 6)].
Definition triangle := (3, 1, 6) :: path.
Definition clique := [(4, 1, 6); (2, 4, 6); (3, 4, 6)] ++ triangle.
(* A tree with branches and parallel edges, which come in no order and from either end. *)
Definition branching := [(4, 2, 3); (1, 2, 6); (2, 3, 4); (5, 1, 6); (2, 1, 4); (2, 4, 7)].
Definition visits := [Root 1; Bundle 1 2 [6; 4]; Bundle 1 5 [6]; Bundle 2 4 [3; 7]; Bundle 2 3 [4]].

Lemma path_graph : graph 10 path 2. Proof. is_graph. Qed.
Lemma triangle_graph : graph 10 triangle 2. Proof. is_graph. Qed.
Lemma roomy_triangle : graph 10 triangle 200000. Proof. is_graph. Qed.
Lemma clique_graph : graph 10 clique 3. Proof. is_graph. Qed.
Lemma branching_graph : graph 10 branching 5. Proof. is_graph. Qed.

Lemma triangle_needs_two : least_m 10 triangle 2.
Proof.
  split; [exact triangle_graph|]. intros k (_ & _ & _ & P). enough (12 <= k * 10) by lia.
  apply (light_volume _ _ [6; 6]), packs_light, (P 1). now each.
Qed.

Lemma path_is_simple : simple path. Proof. is_simple path. Qed.
Lemma triangle_is_simple : simple triangle. Proof. is_simple triangle. Qed.
Lemma clique_is_simple : simple clique. Proof. is_simple clique. Qed.

Lemma path_has_no_cycle : no_cycle path. Proof. apply no_cycle_spec. has_few_cycles. Qed.
Lemma branching_has_no_cycle : no_cycle branching. Proof. apply no_cycle_spec. has_few_cycles. Qed.
Lemma one_cycle : cycles_per_edge triangle 1. Proof. has_few_cycles. Qed.
Lemma four_cycles : cycles_per_edge clique 4. Proof. has_few_cycles. Qed.
(* An edge of the clique lies on two triangles and two squares, and the definition counts them all. *)
Lemma not_three_cycles : ~ cycles_per_edge clique 3.
Proof.
  intros Few. apply (Few 1 2 [[3]; [4]; [3; 4]; [4; 3]]); [repeat constructor; simpl; intuition congruence | | easy].
  each; (split; [easy | split; [repeat constructor; simpl; lia | repeat split; apply in_next_to; vm_compute; auto]]).
Qed.

Lemma two_neighbours : neighbours triangle 2.
Proof. refine (at_each_vertex triangle (fun v l => distinct (map (other_end v) l) <= 2) _ _); now each. Qed.
Lemma branching_listed : listing branching visits.
Proof.
  split; [simpl; lia|]. apply NoDup_Permutation_bis; [repeat constructor | easy | intros e]; vm_compute;
    intuition congruence.
Qed.

(** * The theorems *)

Import Theorems.
Example next_fit_consecutive_applies := next_fit_consecutive _ _ _ two_bins 1 (Z.le_refl 1) ltac:(vm_compute; auto).
Example next_fit_bins_applies := next_fit_bins _ _ _ two_bins.
Example typed_next_fit_applies := typed_next_fit _ (combine [1; 2; 1; 2] sizes) _ two_bins.
Example harmonic_weight_applies := harmonic_weight _ _ one_bin.
Example harmonic_bins_applies := harmonic_bins _ (one_kind sizes) _ two_bins.
Example no_lookahead_applies := proj1 (no_lookahead 10 12) path triangle.
Example closed_next_fit_applies := closed_next_fit _ _ _ triangle_graph 1.
Example closed_harmonic_applies := closed_harmonic _ _ _ _ triangle_graph two_neighbours 1.
Example online_next_fit_sharp_applies := online_next_fit_sharp _ _ _ _ triangle_graph two_neighbours ltac:(lia).
Example online_next_fit_applies := online_next_fit _ _ _ _ triangle_graph two_neighbours ltac:(lia).
Example online_harmonic_sharp_applies := online_harmonic_sharp _ _ _ _ triangle_graph two_neighbours ltac:(lia).
Example online_harmonic_applies := online_harmonic _ _ _ _ triangle_graph two_neighbours ltac:(lia).
Example competitive_ratios_applies := competitive_ratios _ _ _ _ 1 _ triangle_needs_two ltac:(easy)
  two_neighbours ltac:(lia) ltac:(lia) ltac:(lia) (check_coloring_sound 10 triangle [1; 2; 3] eq_refl).
Example tightness_is_out_of_reach_applies := tightness_is_out_of_reach _ _ 200000 _ 1
  roomy_triangle two_neighbours ltac:(lia) ltac:(lia) ltac:(lia).
Example first_fit_bound_applies := first_fit_bound _ _ _ triangle_graph.
Example tree_listing_applies := tree_listing _ _ _ 4 branching_graph branching_has_no_cycle.
Example tree_next_fit_applies := tree_next_fit _ _ _ _ branching_graph branching_has_no_cycle branching_listed.
Example tree_harmonic_applies := tree_harmonic _ _ _ _ branching_graph branching_has_no_cycle branching_listed.
Example tree_repaired_applies := tree_repaired _ _ _ _ branching_graph branching_has_no_cycle branching_listed.
Example tree_colorings_applies := tree_colorings _ _ _ branching_graph branching_has_no_cycle.
Example block_listing_applies := block_listing _ _ _ 4 clique_graph.
Example simple_colorings_applies := proj2 (proj2 (simple_colorings _ _ _ clique_graph clique_is_simple)) _ four_cycles.

Ltac by_blocks G theorem :=
  destruct (block_listing _ _ _ 1 G) as ([bins ?] & blocks & ? & _); eexists; eapply theorem; eauto using G.
Example simple_tree_applies : exists cs, proper 10 path cs /\ distinct cs <= 2.
Proof. by_blocks path_graph simple_tree; [exact path_is_simple | exact path_has_no_cycle]. Qed.
Example cactus_applies : exists cs, proper 10 triangle cs /\ distinct cs <= 2 + 1.
Proof. by_blocks triangle_graph cactus; [exact triangle_is_simple | exact one_cycle]. Qed.
Example few_cycles_applies : exists cs, proper 10 clique cs /\ distinct cs <= 3 + 4.
Proof. by_blocks clique_graph few_cycles; [exact clique_is_simple | exact four_cycles]. Qed.

(* The triangle has a coloring with three colors, and each kind of proof shows that it needs them. *)
Example check_coloring_sound_applies := check_coloring_sound 10 triangle [1; 2; 3] eq_refl.
Example check_certificate_sound_applies := check_certificate_sound 10 triangle [1; 1; 1] 1 3 eq_refl.
Example check_sweep_sound_applies := check_sweep_sound 10 triangle 2 [0; 1; 2] eq_refl.
Example check_case_tree_sound_applies :=
  check_case_tree_sound 10 triangle 2 [1; 2; 3] [[0]; [1]; [2]] [CaseTreeChecker.Leaf [1; 1; 1] []]
    ltac:(vm_compute; reflexivity).
