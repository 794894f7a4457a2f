(* A multigraph with no cycle can be listed from its roots down, and the list stands for the graph. *)
From Wecol Require Export Sums Statements.

(** * Neither the order of the edges matters, nor that of their ends *)

Lemma touches_undirected x e : touches x (undirected e) = touches x e.
Proof. destruct e as [[u v] w]. simpl. cases; auto; lia. Qed.
Lemma weight_undirected e : weight (undirected e) = weight e.
Proof. now destruct e as [[]]. Qed.

Lemma same_weights es fs v : same_edges es fs ->
  Permutation (map weight (around es v)) (map weight (around fs v)).
Proof.
  assert (E : forall l, map weight (around l v) =
                        flat_map (fun e => if touches v e then [weight e] else []) (map undirected l)).
  { induction l as [|e l IH]; simpl; auto. rewrite touches_undirected, weight_undirected, <- IH. now destruct touches. }
  rewrite !E. apply Permutation_flat_map.
Qed.

Lemma same_graph C es fs m : same_edges fs es -> graph C es m -> graph C fs m.
Proof.
  intros Same (P & M & Valid & Packs). repeat split; auto.
  - set (valid := fun '(u, v, w) => _) in *.
    assert (E : forall l, Forall valid l <-> Forall valid (map undirected l)).
    { intros l. rewrite Forall_map. split; apply Forall_impl; intros [[u v] w]; simpl; lia. }
    apply E. apply E in Valid. revert Valid. now apply Permutation_Forall.
  - intros v. destruct (Packs v) as (bins & N & All & Fit). exists bins. now rewrite (same_weights _ _ v Same).
Qed.

Lemma load_undirected es v c : forall cs, load (map undirected es) cs v c = load es cs v c.
Proof.
  unfold load. induction es as [|e es IH]; intros [|]; simpl; auto. now rewrite IH, touches_undirected, weight_undirected.
Qed.

Lemma same_coloring C es fs cs : same_edges es fs -> proper C es cs ->
  exists ds, proper C fs ds /\ distinct ds <= distinct cs.
Proof.
  intros Same%Permutation_sym [Length Fits].
  assert (Edges : forall (l : list edge) (ks : list Z), length ks = length l -> l = map fst (combine l ks)).
  { induction l; intros [|] [=]; simpl; f_equal; auto. }
  rewrite (Edges (map undirected es) cs) in Same by now rewrite map_length.
  apply Permutation_map_inv in Same as (colored & E & Same). exists (map snd colored). repeat split.
  - rewrite <- (map_length undirected), E. now rewrite !map_length.
  - intros v c. specialize (Fits v c). rewrite <- load_undirected in Fits |- *. rewrite E. unfold load in *.
    replace (combine _ _) with colored; [now rewrite <- (sum_permuted _ _ _ Same)|].
    clear. induction colored as [|[]]; simpl; congruence.
  - apply distinct_incl. intros c ([e k] & <- & I)%in_map_iff. rewrite <- Same in I. now apply in_combine_r in I.
Qed.

(** * With no cycle, only their own edges connect two neighbours *)

Inductive connected (es : list edge) : Z -> Z -> Prop :=
  | arrived x : connected es x x
  | one_step x y z : adjacent es x y -> connected es y z -> connected es x z.

Lemma adjacent_sym es u v : adjacent es u v -> adjacent es v u.
Proof. intros [w A]. exists w. tauto. Qed.
Lemma adjacent_incl es fs u v : incl es fs -> adjacent es u v -> adjacent fs u v.
Proof. intros I [w [|]]; exists w; auto. Qed.
Lemma connected_incl es fs x y : incl es fs -> connected es x y -> connected fs x y.
Proof. induction 2; eauto using connected, adjacent_incl. Qed.
Lemma connected_trans es x y z : connected es x y -> connected es y z -> connected es x z.
Proof. induction 1; eauto using connected. Qed.
Lemma connected_sym es x y : connected es x y -> connected es y x.
Proof. induction 1; eauto using connected, connected_trans, adjacent_sym. Qed.
Lemma walk_incl es fs l : incl es fs -> walk es l -> walk fs l.
Proof. intros I. induction l as [|u [|v l] IH]; auto. intros [A W]. split; eauto using adjacent_incl. Qed.

(* A walk that comes back to a vertex can start there instead. *)
Lemma simple_walk es x z : connected es x z ->
  x = z \/ exists others, NoDup (z :: x :: others) /\ walk es (x :: others ++ [z]).
Proof.
  induction 1 as [|x y z A _ IH]; auto. destruct (Z.eq_dec x z) as [|Apart]; auto. right.
  destruct IH as [->|(others & N & W)].
  - exists []. split; [repeat constructor; simpl; lia | now split].
  - destruct (in_dec Z.eq_dec x (y :: others)) as [(before & after & E)%in_split|New].
    + exists after. rewrite app_comm_cons in W. rewrite E in N, W. clear - N W.
      induction before as [|b before IH]; auto. apply IH; [now apply (NoDup_remove_1 [z]) in N|].
      simpl in W. destruct (_ ++ [z]); [easy | apply W].
    + exists (y :: others). split; [|now split]. inversion N. repeat (constructor; auto). now intros [|].
Qed.

Lemma bridge es rest u v : no_cycle es -> incl rest es -> u <> v -> adjacent es u v ->
  ~ adjacent rest u v -> ~ connected rest v u.
Proof.
  intros Acyclic I Apart A Gone [|(others & N & W)]%simple_walk; [congruence|].
  apply (Acyclic u v others). split; [|split; [|split]]; auto.
  - intros ->. apply Gone, adjacent_sym, W.
  - exact (walk_incl _ _ _ I W).
Qed.

(** * Listing the edges, one bundle at a time *)

Lemma take_bundle u v es : exists ws rest, same_edges (bundle u v ws ++ rest) es /\ incl rest es /\
  ~ adjacent rest u v.
Proof.
  unfold same_edges. induction es as [|[[a b] w] es (ws & rest & Same & I & Gone)].
  - exists [], []. repeat split; try easy. now intros [w [|]].
  - assert ((a = u /\ b = v \/ a = v /\ b = u) \/ ~ (a = u /\ b = v \/ a = v /\ b = u)) as [Ends|Ends] by lia.
    + exists (w :: ws), rest. repeat split; auto using incl_tl. apply Permutation_cons; auto.
      simpl. do 2 f_equal; lia.
    + exists ws, ((a, b, w) :: rest). repeat split.
      * rewrite <- Permutation_middle. now apply perm_skip.
      * apply incl_cons; [now left | now apply incl_tl].
      * intros [x [[[=]|]|[[=]|]]]; try lia; apply Gone; exists x; auto.
Qed.

Section Listing.
  Variable es : list edge.
  Hypotheses (Acyclic : no_cycle es) (Loopless : forall u, ~ adjacent es u u).

  (* The edges that are left connect no two vertices that have been seen. *)
  Definition separated seen todo := forall x y, In x seen -> In y seen -> connected todo x y -> x = y.
  Definition can_list seen todo := exists visits, forest seen visits /\ same_edges (edges_of visits) todo.

  Lemma separated_cons seen todo v : separated seen todo -> (forall x, In x seen -> ~ connected todo x v) ->
    separated (v :: seen) todo.
  Proof.
    intros Old New x y [<-|X] [<-|Y] Joined; auto; [apply connected_sym in Joined|]; now apply New in Joined.
  Qed.

  Lemma go_down seen todo u v : incl todo es -> separated seen todo -> In u seen -> adjacent todo u v ->
    (forall rest, (length rest < length todo)%nat -> incl rest es -> separated (v :: seen) rest -> can_list (v :: seen) rest) ->
    can_list seen todo.
  Proof.
    intros I Sep U A IH. pose proof (adjacent_incl _ _ _ _ I A) as Edge.
    assert (Apart : u <> v) by (intros <-; now apply Loopless in Edge).
    destruct (take_bundle u v todo) as (ws & rest & Same & Less & Gone). pose proof (incl_tran Less I) as I1.
    destruct (IH rest) as (visits & F & Listed); auto.
    - pose proof (Permutation_length Same) as L. rewrite !map_length, app_length in L. destruct ws; simpl in L; [|lia].
      elim Gone. destruct A as [w A]. exists w.
      assert (Kept : In (undirected (u, v, w)) (map undirected rest)).
      { apply (Permutation_in _ (Permutation_sym Same)). destruct A as [A|A]; apply (in_map undirected) in A; auto.
        simpl in *. now rewrite Z.min_comm, Z.max_comm. }
      apply in_map_iff in Kept as ([[a b] x] & [= Min Max ->] & Kept).
      assert (a = u /\ b = v \/ a = v /\ b = u) as [[-> ->]|[-> ->]] by lia; auto.
    - apply separated_cons; [intros x y X Y Joined; eauto using connected_incl|]. intros x X Joined.
      assert (x = u) as -> by (apply Sep; eauto using connected, connected_trans, connected_incl, adjacent_sym).
      now apply (bridge es rest u v), connected_sym.
    - exists (Bundle u v ws :: visits). repeat split; auto.
      + intros V. apply Apart, Sep; eauto using connected.
      + unfold same_edges in *. rewrite <- Same. simpl. rewrite !map_app. now apply Permutation_app_head.
  Qed.

  (* Go down an edge from a vertex that has been seen. If there is none, start a new root. *)
  Lemma list_all n : forall seen todo, (length todo < n)%nat -> incl todo es -> separated seen todo -> can_list seen todo.
  Proof.
    induction n as [|n IH]; intros seen todo L I Sep; [lia|].
    assert (Down : forall seen u v, separated seen todo -> In u seen -> adjacent todo u v -> can_list seen todo).
    { intros s u v S U A. apply (go_down s todo u v); auto. intros. apply IH; auto. lia. }
    destruct (Exists_dec (fun e => In (fst (fst e)) seen \/ In (snd (fst e)) seen) todo) as [Some|None].
    { intros [[a b] w]. simpl. destruct (in_dec Z.eq_dec a seen), (in_dec Z.eq_dec b seen); tauto. }
    - apply Exists_exists in Some as ([[a b] w] & E & [U|U]); [apply (Down _ a b) | apply (Down _ b a)]; auto; exists w; auto.
    - assert (Done : forall x y, In x seen -> ~ adjacent todo x y).
      { intros x y X [w [E|E]]; apply None, Exists_exists; eexists; split; try exact E; auto. }
      destruct todo as [|[[r v] w] others]; [exists []; split; constructor|].
      assert (A : adjacent ((r, v, w) :: others) r v) by (exists w; simpl; auto).
      destruct (Down (r :: seen) r v) as (visits & F & Listed); simpl; auto.
      + apply separated_cons; auto. intros x X Joined. inversion Joined; subst; eapply Done; eauto.
      + exists (Root r :: visits). split; [split; [exact (fun R => Done r v R A)|] |]; auto.
  Qed.
End Listing.

Lemma tree_listing_proof : tree_listing.
Proof.
  intros C es m root (_ & _ & Valid & _) Acyclic. rewrite Forall_forall in Valid.
  destruct (list_all es Acyclic) with (n := S (length es)) (seen := [root]) (todo := es) as (visits & F & Listed);
    auto using incl_refl.
  - now intros u [w [E|E]]; apply Valid in E.
  - now intros x y [<-|[]] [<-|[]].
  - exists visits. split; simpl; auto.
Qed.
