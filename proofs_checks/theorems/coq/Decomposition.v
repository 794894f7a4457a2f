(* Every graph has blocks and packings, as the colorer of section 4.1 needs them. *)
From Wecol Require Export Walks.

(** * Packings *)

Lemma numbered_bins C : 0 <= C -> forall bins, Forall (fun b => sum id b <= C) bins ->
  exists items : list (Z * Z), map fst items = concat bins /\
    (forall x, In x items -> 1 <= snd x <= Z.of_nat (length bins)) /\
    forall b, sum (fun '(w, bin) => if bin =? b then w else 0) items <= C.
Proof.
  intros P bins. induction 1 as [|ws bins Fits _ (items & All & Range & Load)]; [now exists []|].
  set (new := Z.of_nat (length (ws :: bins))). exists (map (fun w => (w, new)) ws ++ items). split; [|split].
  - now rewrite map_app, map_map, map_id, All.
  - intros x [(w & <- & _)%in_map_iff|X%Range]%in_app_or; unfold new; simpl; lia.
  - intros b. rewrite sum_app, sum_map. destruct (Z.eqb_spec new b); [|rewrite sum_const; apply Load].
    rewrite (sum_zero _ items); [unfold id in Fits; lia|]. intros [w bin] X%Range. unfold new in *. simpl in *.
    cases; lia.
Qed.

Lemma packs_packing C ws m : 0 <= C -> packs C ws m -> exists bs, packing C ws bs /\ distinct bs <= m.
Proof.
  intros P (bins & <- & Same & Fit). destruct (numbered_bins C P bins Fit) as (items & All & Range & Load).
  rewrite <- All in Same. apply Permutation_sym, Permutation_map_inv in Same as (moved & -> & Same).
  exists (map snd moved). split; [split; [now rewrite !map_length|]|].
  - intros b. unfold bin_load. replace (combine _ _) with moved by (clear; induction moved as [|[]]; simpl; congruence).
    now rewrite <- (sum_permuted _ _ _ Same).
  - apply distinct_within; [lia|]. intros b (x & <- & X)%in_map_iff. apply Range. now rewrite Same.
Qed.

Lemma packer_exists C es m : graph C es m -> exists bins, packer C es m bins.
Proof.
  intros (P & PM & _ & Packs).
  enough (forall vs, exists bins, forall v, In v vs \/ around es v = [] ->
            packing C (map weight (around es v)) (bins v) /\ distinct (bins v) <= m) as Listed.
  { destruct (Listed (ends es)) as [bins All]. exists bins. intros v. apply All.
    destruct (around es v) as [|e] eqn:E; auto. left. apply in_ends. exists e. apply in_around. rewrite E. now left. }
  induction vs as [|u vs [bins IH]].
  - exists (fun _ => []). intros v [[] | ->]. repeat split; intros; unfold distinct, bin_load; simpl; lia.
  - destruct (packs_packing C _ m ltac:(lia) (Packs u)) as [bs Here].
    exists (fun v => if u =? v then bs else bins v). intros v V. cases; [now subst | apply IH; simpl in V; tauto].
Qed.

(** * Blocks. A graph that is not one block falls into two parts with at most one vertex in common. *)

Lemma components es : exists name : Z -> Z, forall u v, connected es u v <-> name u = name v.
Proof.
  enough (exists name : Z -> Z, (forall u v, adjacent es u v -> name u = name v) /\
                                forall u v, name u = name v -> connected es u v) as (name & Near & Far).
  { exists name. split; auto. induction 1 as [|x y z ->%Near]; auto. }
  induction es as [|[[a b] w] es (name & Near & Far)].
  - exists (fun v => v). split; [now intros u v ?%adjacent_nil | intros u v ->; constructor].
  - exists (fun v => if name v =? name a then name b else name v). split.
    + intros u v [[<- <-]|[[<- <-]| ->%Near]]%adjacent_cons; cases; congruence.
    + assert (Old : forall u v, name u = name v -> connected ((a, b, w) :: es) u v)
        by eauto using connected_incl with datatypes.
      assert (New : forall u v, name u = name a -> name b = name v -> connected ((a, b, w) :: es) u v).
      { intros u v U%Old V%Old. apply (connected_trans _ _ _ _ U), (one_step _ a b); auto. apply adjacent_cons. auto. }
      intros u v. cases; intros; auto using connected_sym. apply Old. congruence.
Qed.

Definition falls_apart (es : list edge) : Prop := exists a b x,
  Permutation (a ++ b) es /\ a <> [] /\ b <> [] /\ forall v, In v (ends a) -> In v (ends b) -> v = x.

Lemma two_filters {A} (p : A -> bool) l : Permutation (filter p l ++ filter (fun x => negb (p x)) l) l.
Proof. induction l as [|x l IH]; simpl; [|destruct (p x); simpl; [|rewrite <- Permutation_middle]]; auto. Qed.

Lemma block_or_not es : biconnected es \/ falls_apart es.
Proof.
  enough ((forall x, In x (ends es) -> forall u, In u (ends es) -> forall v, In v (ends es) ->
    u <> x -> v <> x -> u <> v -> exists between, walk es (u :: between ++ [v]) /\ ~ In x between) \/ falls_apart es)
    as [All|]; [left; intros x u v; auto | auto |].
  apply all_or. intros x _. apply all_or. intros u (e & E & Eu)%in_ends. apply all_or. intros v (f & F & Fv)%in_ends.
  destruct (Z.eq_dec u x), (Z.eq_dec v x); try tauto.
  set (rest := filter (fun e => negb (touches x e)) es). destruct (components rest) as [name Name].
  destruct (Z.eq_dec (name u) (name v)) as [[|(between & _ & W)]%Name%simple_walk|Apart]; [tauto | left | right].
  - exists between. split; [apply (walk_incl rest); [apply incl_filter | auto]|].
    intros (a & b & ->)%in_split. rewrite <- app_assoc in W. apply (walk_app _ (u :: a)) in W as [_ W].
    assert (In x (ends rest)) as (g & [_ Away]%filter_In & G)%in_ends by (destruct b;
      apply (adjacent_ends _ _ _ (proj1 W))).
    now rewrite G in Away.
  - set (with_u (g : edge) := let '(a, b, _) := g in name (if a =? x then b else a) =? name u).
    assert (Side : forall g z, In g es -> touches z g = true -> z <> x -> with_u g = (name z =? name u)).
    { intros [[a b] w] z G Z%touches_spec N. simpl. f_equal. destruct (Z.eqb_spec a x), Z; try congruence. subst z.
      apply Name, (one_step _ a b); [|constructor]. exists w. left. apply filter_In. simpl. now cases. }
    exists (filter with_u es), (filter (fun g => negb (with_u g)) es), x. split; [apply two_filters | split; [|split]].
    + intros Empty. apply (in_nil (a := e)). rewrite <- Empty, filter_In, (Side e u); auto using Z.eqb_refl.
    + intros Empty. apply (in_nil (a := f)). rewrite <- Empty, filter_In, (Side f v); auto. cases; auto; congruence.
    + intros z (g & [G Yes]%filter_In & Gz)%in_ends (h & [H No]%filter_In & Hz)%in_ends.
      destruct (Z.eq_dec z x); auto. rewrite (Side g z) in Yes by auto. rewrite (Side h z) in No by auto.
      now rewrite Yes in No.
Qed.

Lemma block_end es blocks top part x : blocks_of es blocks -> In (top, part) blocks -> In x (ends part) ->
  In x (ends es).
Proof.
  intros [Same _] B (e & E & T)%in_ends. apply (end_of _ e); auto. rewrite <- Same. apply in_flat_map.
  now exists (top, part).
Qed.

Lemma hang_below a b x root above below : blocks_of a above -> blocks_of b below -> rooted root above ->
  rooted x below ->
  (forall v, In v (ends a) \/ v = root -> In v (ends b) -> v = x) ->
  blocks_of (a ++ b) (above ++ below) /\ rooted root (above ++ below).
Proof.
  intros A B Root X Shared.
  assert (Top : forall v, In v (ends a) \/ v = root -> rooted v below).
  { intros v V top part I E. assert (v = x) as -> by eauto using block_end. eauto. }
  split; [split | intros top part [I|I]%in_app_or; [now apply Root | apply (Top root); auto]].
  - rewrite flat_map_app. apply Permutation_app; [apply A | apply B].
  - pose proof (fun top part v => block_end _ _ top part v A) as Ends. destruct A as [_ A], B as [_ B]. clear Root.
    induction above as [|[top part] above IH]; auto. destruct A as (? & ? & ? & Later). simpl in Ends.
    repeat split; eauto.
    intros top' part' v [I|I]%in_app_or V; [eauto | apply (Top v); eauto].
Qed.

Lemma blocks_exist es root : exists blocks, blocks_of es blocks /\ rooted root blocks.
Proof.
  revert root. induction es as [es IH] using (well_founded_ind (Wf_nat.well_founded_ltof _ (@length edge))).
  intros root. destruct (block_or_not es) as [Block|(a & b & x & Same & A & B & Shared)].
  - destruct es as [|[[u v] w] rest]; [now exists []|]. set (es := _ :: rest) in *.
    exists [(if in_dec Z.eq_dec root (ends es) then root else u, es)]. split.
    + split; [simpl; now rewrite app_nil_r|]. split; [destruct in_dec; [easy | now left] | easy].
    + destruct in_dec; now intros top part [[= <- <-]|[]].
  - assert (Join : forall a b, Permutation (a ++ b) es -> a <> [] -> b <> [] ->
      (forall v, In v (ends a) \/ v = root -> In v (ends b) -> v = x) -> exists blocks,
        blocks_of es blocks /\ rooted root blocks).
    { clear - IH. intros a b Same A B Shared. pose proof (Permutation_length Same) as Sizes.
      rewrite app_length in Sizes.
      rewrite <- length_zero_iff_nil in A, B.
      destruct (IH a ltac:(red; lia) root) as (above & ? & ?), (IH b ltac:(red; lia) x) as (below & ? & ?).
      destruct (hang_below a b x root above below) as [[All ?] ?]; auto. exists (above ++ below).
      now rewrite Same in All. }
    destruct (in_dec Z.eq_dec root (ends a)); [apply (Join a b) | apply (Join b a)]; auto.
    + intros v [| ->]; auto.
    + now rewrite Permutation_app_comm.
    + intros v [| ->]; [auto | tauto].
Qed.

Lemma block_listing_proof : block_listing.
Proof. intros C es m root G. split; [now apply packer_exists | apply blocks_exist]. Qed.
