(* No theorem is empty: each is applied here to an input that meets its hypotheses. *)
From Wecol Require Import Counting.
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

Definition path := [(1, 2, 6); (2, 3, 6)].
Definition triangle := (3, 1, 6) :: path.

Ltac each_vertex := unfold around, triangle, path; cbn [filter touches]; cases; subst; try lia; cbn [orb].
Lemma both_graphs es m : es = path \/ es = triangle -> 2 <= m -> graph 10 es m.
Proof.
  intros [-> | ->] M; (split; [easy | split; [lia | split; [repeat constructor; easy|]]]);
    intros v; (apply bin_each; [easy | ..]); each_vertex; simpl; try lia; repeat constructor; easy.
Qed.
Definition path_graph := both_graphs path 2 (or_introl eq_refl) (Z.le_refl 2).
Definition triangle_graph := both_graphs triangle 2 (or_intror eq_refl) (Z.le_refl 2).
Lemma two_neighbours : neighbours triangle 2.
Proof. intros v. now each_vertex. Qed.

(* A tree with branches and parallel edges, which come in no order and from either end. *)
Definition branching := [(4, 2, 3); (1, 2, 6); (2, 3, 4); (5, 1, 6); (2, 1, 4); (2, 4, 7)].
Definition visits := [Root 1; Bundle 1 2 [6; 4]; Bundle 1 5 [6]; Bundle 2 4 [3; 7]; Bundle 2 3 [4]].
Lemma branching_graph : graph 10 branching 6.
Proof.
  split; [easy | split; [easy | split; [repeat constructor; easy|]]]. intros v. apply bin_each; [easy | ..].
  - apply Forall_map, (incl_Forall (incl_filter _ _)). now repeat constructor.
  - rewrite map_length. apply (inj_le _ (length branching)). unfold around.
    induction branching as [|e es IH]; simpl; [|destruct touches; simpl]; lia.
Qed.
Lemma branching_has_no_cycle : no_cycle branching.
Proof.
  assert (Ends : forall x y, adjacent branching x y -> y = 1 \/ y = 2 \/ x = if y =? 5 then 1 else 2).
  { intros x y [w A]. simpl in A. decompose sum A; match goal with E : _ = _ |- _ => inversion E end; auto. }
  (* So only 1 and 2 have two neighbours, and a cycle has three vertices that do. *)
  assert (Inner : forall x y z, adjacent branching x y -> adjacent branching y z -> z <> x -> y = 1 \/ y = 2).
  { intros x y z A%Ends [w B]. assert (adjacent branching z y) as Back%Ends by (exists w; tauto). lia. }
  intros u v [|x others] (Some & N & A & B & W); [easy|]. rewrite !NoDup_cons_iff in N.
  assert (v = 1 \/ v = 2) by (apply (Inner u v x); simpl in N; tauto).
  destruct others as [|y [|z others]]; destruct W as [D W]; cbn [In] in N; pose proof (Inner _ _ _ B D).
  2, 3: pose proof (Inner _ _ _ D (proj1 W)).
  1: pose proof (Inner _ _ _ D A).
  all: clear A B D W Ends Inner Some; intuition congruence.
Qed.
Lemma branching_listed : listing branching visits.
Proof.
  split; [simpl; lia|]. apply NoDup_Permutation_bis; [repeat constructor | easy | intros e]; vm_compute; intuition congruence.
Qed.

Definition own_bin (_ : Z) (e : edge) := fst (fst e).
Lemma both_packers es : es = path \/ es = triangle -> packer 10 es 2 own_bin.
Proof.
  intros [-> | ->] v; each_vertex; (split; [easy|]); intros b; cbn [sum fold_right own_bin fst weight snd]; cases; lia.
Qed.

Ltac hangs := unfold hanging; repeat apply conj;
  [ repeat (apply NoDup_cons; [simpl; intuition congruence|]); apply NoDup_nil
  | repeat (apply NoDup_cons; [simpl; lia|]); apply NoDup_nil
  | simpl; intuition (subst; auto)
  | intros x e f; each_vertex; simpl; intuition (subst; easy)
  | intros x; each_vertex; cbn [filter]; cases; (easy || lia)
  | intros x e f; each_vertex; simpl; cases; simpl; intuition (subst; easy)
  | intros x e before after; each_vertex; cbn [filter]; cases; try lia; simpl; intros E O; decompose sum E; subst; simpl in O;
    do 3 (destruct before as [|? before]; inversion O; subst; simpl; try lia) ].
Lemma path_hangs : hanging 1 path (fun e => fst (fst e)) [1; 2].
Proof. hangs. Qed.
Lemma triangle_hangs : hanging 2 triangle (fun _ => 1) [1].
Proof. hangs. Qed.

Import Theorems.
Example next_fit_consecutive_applies := next_fit_consecutive _ _ _ two_bins 1 (Z.le_refl 1) ltac:(vm_compute; auto).
Example next_fit_bins_applies := next_fit_bins _ _ _ two_bins.
Example typed_next_fit_applies := typed_next_fit _ (combine [1; 2; 1; 2] sizes) _ two_bins.
Example harmonic_weight_applies := harmonic_weight _ _ one_bin.
Example harmonic_bins_applies := harmonic_bins _ (one_kind sizes) _ two_bins.
Example closed_next_fit_applies := closed_next_fit _ _ _ triangle_graph 1.
Example closed_harmonic_applies := closed_harmonic _ _ _ _ triangle_graph two_neighbours 1.
Example online_next_fit_sharp_applies := online_next_fit_sharp _ _ _ _ triangle_graph two_neighbours ltac:(lia).
Example online_next_fit_applies := online_next_fit _ _ _ _ triangle_graph two_neighbours ltac:(lia).
Example online_harmonic_sharp_applies := online_harmonic_sharp _ _ _ _ triangle_graph two_neighbours ltac:(lia).
Example online_harmonic_applies := online_harmonic _ _ _ _ triangle_graph two_neighbours ltac:(lia).
Example tightness_is_out_of_reach_applies := tightness_is_out_of_reach _ _ 200000 _ 1
  (both_graphs triangle 200000 (or_intror eq_refl) ltac:(lia)) two_neighbours ltac:(lia) ltac:(lia) ltac:(lia).
Example first_fit_bound_applies := first_fit_bound _ _ _ triangle_graph.
Example tree_listing_applies := tree_listing _ _ _ 4 branching_graph branching_has_no_cycle.
Example tree_next_fit_applies := tree_next_fit _ _ _ _ branching_graph branching_has_no_cycle branching_listed.
Example tree_harmonic_applies := tree_harmonic _ _ _ _ branching_graph branching_has_no_cycle branching_listed.
Example tree_repaired_applies := tree_repaired _ _ _ _ branching_graph branching_has_no_cycle branching_listed.
Example tree_colorings_applies := tree_colorings _ _ _ branching_graph branching_has_no_cycle.
Example simple_tree_applies := simple_tree _ _ _ _ _ _ path_graph path_hangs (both_packers _ (or_introl eq_refl)).
Example cactus_applies := cactus _ _ _ _ _ _ triangle_graph triangle_hangs (both_packers _ (or_intror eq_refl)).

(* The triangle has a coloring with three colors, and each kind of proof shows that it needs them. *)
Example check_coloring_sound_applies := check_coloring_sound 10 triangle [1; 2; 3] eq_refl.
Example check_certificate_sound_applies := check_certificate_sound 10 triangle [1; 1; 1] 1 3 eq_refl.
Example check_sweep_sound_applies := check_sweep_sound 10 triangle 2 [0; 1; 2] eq_refl.
Example check_case_tree_sound_applies :=
  check_case_tree_sound 10 triangle 2 [1; 2; 3] [[0]; [1]; [2]] [CaseTreeChecker.Leaf [1; 1; 1] []]
    ltac:(vm_compute; reflexivity).
