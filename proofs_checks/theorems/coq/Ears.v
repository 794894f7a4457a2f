(* High degrees in a block put many cycles through each of its edges.
   The block is rebuilt from one edge st by ears. An ear is a path of new vertices between two old
   ones. Each ear closes a new cycle through st, and raises the degrees of just two old vertices. *)
From Wecol Require Export Walks.

Definition times (x : Z) : list Z -> Z := sum (fun z => if z =? x then 1 else 0).
Lemma times_cons x z l : times x (z :: l) = (if z =? x then 1 else 0) + times x l.
Proof. reflexivity. Qed.
Lemma times_once x l : NoDup l -> times x l = if in_dec Z.eq_dec x l then 1 else 0.
Proof.
  intros N. rewrite <- (sum_point Z.eq_dec l x 1 N). apply sum_eq. intros z _. destruct Z.eq_dec; cases; congruence.
Qed.
Lemma times_total xs l : NoDup xs -> sum (fun x => times x l) xs <= Z.of_nat (length l).
Proof.
  intros N. induction l as [|z l IH]; [now rewrite sum_zero|].
  rewrite (sum_eq _ (fun x => (if x =? z then 1 else 0) + times x l)) by (intros; now rewrite Z.eqb_sym).
  rewrite sum_add. fold (times z xs). rewrite times_once by auto. destruct in_dec; simpl; lia.
Qed.

Definition fresh (new old : list Z) : Prop := NoDup new /\ forall x, In x new -> ~ In x old.
Lemma fresh_cons x new old : fresh (x :: new) old <-> ~ In x old /\ fresh new (x :: old).
Proof.
  unfold fresh. rewrite NoDup_cons_iff. simpl. split.
  - intros [[New N] F]. repeat split; auto. intros z Z [->|O]; [auto | now apply (F z); [right|]].
  - intros (New & N & F). repeat split; auto; [intros X%F | intros z [<-|Z%F]]; tauto.
Qed.
Lemma fresh_rev new old : fresh new old -> fresh (rev new) old.
Proof. intros [N F]. split; [now apply NoDup_rev | intros x X%in_rev; auto]. Qed.

(* The edges along a walk. Their weights do not matter. *)
Fixpoint along (u : Z) (rest : list Z) : list edge :=
  match rest with [] => [] | v :: rest => (u, v, 0) :: along v rest end.
Lemma along_spec es rest : forall u, walk es (u :: rest) <-> subgraph (along u rest) es.
Proof.
  induction rest as [|v rest IH]; intros u; [split; [now intros _ a b ?%adjacent_nil | easy]|].
  rewrite walk_cons, IH. unfold subgraph. cbn [along]. setoid_rewrite adjacent_cons.
  split; [intros [A S] a b [[<- <-]|[[<- <-]|]] | split]; auto using adjacent_sym.
Qed.
Lemma along_ends rest : forall u a b, adjacent (along u rest) a b -> In a (u :: rest).
Proof.
  induction rest as [|v rest IH]; intros u a b; [now intros ?%adjacent_nil|].
  intros [|[|?%IH]]%adjacent_cons; simpl in *; tauto.
Qed.
Lemma degree_app a b x : degree (a ++ b) x = degree a x + degree b x.
Proof. unfold degree, around. induction a as [|e a IH]; simpl; [|destruct touches; simpl]; lia. Qed.
Lemma along_degree x q ear : forall p, degree (along p (ear ++ [q])) x <= times x [p; q] + 2 * times x ear.
Proof.
  assert (One : forall u v, degree [(u, v, 0)] x <= times x [u; v]) by (intros; unfold degree; simpl; now cases).
  induction ear as [|z ear IH]; intros p; [specialize (One p q); simpl in *; lia|].
  specialize (One p z). specialize (IH z). cbn [app along].
  pose proof (degree_app [(p, z, 0)] (along z (ear ++ [q])) x). simpl in *. lia.
Qed.

(* Cut a walk at its first old vertex, and leave out its detours. *)
Lemma shorten es old p r : In r old -> forall rest x, walk es (x :: rest ++ [r]) -> ~ In p (x :: rest ++ [r]) ->
  exists ear q, hd q ear = x /\ walk es (ear ++ [q]) /\ fresh ear old /\ In q old /\ q <> p.
Proof.
  intros R rest x W Avoids.
  assert (Last : exists l, x :: rest ++ [r] = l ++ [r] /\ hd r l = x) by now exists (x :: rest).
  destruct Last as (l & E & <-). rewrite E in W, Avoids. clear E rest.
  assert (Stop : forall q, In q old -> q <> p ->
    exists ear z, hd z ear = q /\ walk es (ear ++ [z]) /\ fresh ear old /\ In z old /\ z <> p).
  { intros q ? ?. exists [], q. repeat split; auto. constructor. }
  induction l as [|x l IH]; simpl in Avoids; [apply Stop; auto|].
  destruct (in_dec Z.eq_dec x old) as [|New]; [apply Stop; auto|].
  assert (adjacent es x (hd r l) /\ walk es (l ++ [r])) as [A W1] by now destruct l.
  destruct IH as (ear & q & Head & Walk & [N F] & Q); auto. clear Stop.
  destruct (in_dec Z.eq_dec x ear) as [(a & b & ->)%in_split|].
  - exists (x :: b), q. rewrite <- app_assoc in Walk. apply walk_app in Walk as [_ Walk].
    split; [easy|]. split; [easy|]. split; [split|easy]; [|auto using in_or_app].
    clear - N. induction a; [easy | inversion N; auto].
  - exists (x :: ear), q. split; [easy|]. split; [rewrite <- Head in A; now destruct ear|].
    split; [split|easy]; [now constructor | intros z [<-|]; auto].
Qed.

Section OneEdge.
  Variables (s t : Z).
  Notation round others := (s :: t :: others ++ [s]).

  (* Any ear from p to q, now or later, is part of a cycle through st. *)
  Definition tied (part : list edge) (old : list Z) (p q : Z) : Prop :=
    forall later ear, subgraph part later -> walk later (p :: ear ++ [q]) -> fresh ear old ->
    exists others, NoDup (s :: t :: others) /\ walk later (round others) /\
                   forall es, walk es (round others) -> walk es (p :: ear ++ [q]).

  Lemma tied_sym part old p q : tied part old p q -> tied part old q p.
  Proof.
    intros T later ear S W%walk_back F%fresh_rev. destruct (T _ _ S W F) as (others & N & Round & Has).
    exists others. split; [|split]; auto. intros es H%Has%walk_back. now rewrite rev_involutive in H.
  Qed.
  Lemma tied_more part part' old old' p q :
    tied part old p q -> subgraph part part' -> incl old old' -> tied part' old' p q.
  Proof. intros T S I later ear S' W [N F]. apply T; [intros u v A; auto | auto | split; auto]. intros x X%F O.
  auto. Qed.
  Lemma tied_step part old p q x :
    tied part old p q -> adjacent part p x -> ~ In x old -> tied part (x :: old) x q.
  Proof.
    intros T A New later ear S W F.
    destruct (T later (x :: ear) S) as (others & N & Round & Has); [split; auto | now apply fresh_cons |].
    exists others. split; [|split]; auto. now intros es [_ H]%Has.
  Qed.

  Lemma tied_along part all r q x ear : forall old p, tied part old p r -> walk part (p :: ear ++ [q]) ->
    fresh ear old -> incl ear all -> incl old all -> In x ear -> tied part all x r.
  Proof.
    induction ear as [|z ear IH]; [easy|]. intros old p T [A W] [New F]%fresh_cons [Z E]%incl_cons_inv O X.
    apply (tied_step _ _ _ _ z) in T; auto. apply (incl_cons Z) in O.
    destruct X as [<-|X]; [now apply (tied_more _ _ _ _ _ _ T) | now apply (IH _ _ T)].
  Qed.
  Lemma tied_inside part all q a b ear : forall old p, tied part old p q -> walk part (p :: ear ++ [q]) ->
    fresh ear old -> incl ear all -> incl old all -> In a ear -> In b ear -> a <> b -> tied part all a b.
  Proof.
    induction ear as [|z ear IH]; [easy|]. intros old p T [A W] [New F]%fresh_cons [Z E]%incl_cons_inv O.
    apply (tied_step _ _ _ _ z) in T; auto. apply (incl_cons Z) in O.
    assert (Back : forall x, In x ear -> tied part all x z).
    { intros x X%in_rev. apply (tied_along _ _ _ z _ (rev ear) (z :: old) q); auto using tied_sym, walk_back, fresh_rev.
      intros k K%in_rev. auto. }
    intros [<-|Ia] [<-|Ib] Differ; [easy | auto using tied_sym | auto | now apply (IH _ _ T)].
  Qed.

  Variables (es : list edge) (y : Z).
  Hypotheses (Edge : adjacent es s t) (Loopless : loopless es) (Block : biconnected es).

  (* `tips` lists the two ends of each ear so far. *)
  Record built (part : list edge) (old tips : list Z) (cycles : list (list Z)) : Prop := {
    inside : subgraph part es;
    has_edge : adjacent part s t;
    all_old : forall u v, adjacent part u v -> In u old;
    old_once : NoDup old;
    all_tied : forall p q, In p old -> In q old -> p <> q -> tied part old p q;
    different : NoDup cycles;
    all_cycles : Forall (cycle part s t) cycles;
    two_tips : length tips = (2 * length cycles)%nat;
    few_tips : forall x, times x tips <= Z.of_nat (length cycles);
    degrees : forall x, degree part x + times x [s; t] <= 2 * times x old + times x tips }.

  Lemma ends_differ : s <> t.
  Proof. intros E. apply (Loopless t). now rewrite <- E at 1. Qed.

  Lemma first_edge : built [(s, t, 0)] [s; t] [] [].
  Proof.
    pose proof ends_differ. assert (A : adjacent [(s, t, 0)] s t) by (apply adjacent_cons; auto).
    assert (T : tied [(s, t, 0)] [s; t] t s).
    { intros later ear S W F. exists ear. split; [|split; [split; auto | now intros ? []]].
      destruct F as [N F]. repeat constructor; auto; [intros [|I%F] | intros I%F]; simpl in *; auto. }
    split; auto using NoDup_nil; try easy.
    - now apply (along_spec es [t] s).
    - apply (along_ends [t] s).
    - repeat constructor; simpl; lia.
    - intros p q [<-|[<-|[]]] [<-|[<-|[]]]; (easy || auto using tied_sym).
    - intros x. unfold degree. simpl. now cases.
  Qed.

  Lemma add_ear part old tips cycles p ear q : built part old tips cycles ->
    In p old -> In q old -> p <> q -> fresh ear old -> walk es (p :: ear ++ [q]) -> ~ walk part (p :: ear ++ [q]) ->
    exists c, built (along p (ear ++ [q]) ++ part) (ear ++ old) (p :: q :: tips) (c :: cycles).
  Proof.
    intros [] P Q Differ F W New. set (part' := _ ++ part).
    assert (S : subgraph part part') by (intros u v A; apply adjacent_app; auto).
    assert (W' : walk part' (p :: ear ++ [q])) by (apply along_spec; intros u v A; apply adjacent_app; auto).
    destruct (all_tied0 p q P Q Differ part' ear S W' F) as (c & N & Round & Has).
    assert (Old : forall a b, In a old -> In b old -> a <> b -> tied part' old a b).
    { intros a b Ia Ib D. now apply (tied_more _ _ _ _ _ _ (all_tied0 a b Ia Ib D)). }
    assert (Mixed : forall a b, In a ear -> In b old -> tied part' (ear ++ old) a b).
    { intros a b Ia Ib. destruct (Z.eq_dec p b) as [<-|].
      - apply (tied_along _ _ _ p _ (rev ear) old q); auto using walk_back, fresh_rev with datatypes;
          [|now apply -> in_rev].
        intros k K%in_rev. auto with datatypes.
      - apply (tied_along _ _ _ q _ ear old p); auto with datatypes. }
    exists c. split; auto.
    - apply along_spec in W. intros u v [|]%adjacent_app; auto.
    - intros u v [A%along_ends|A%all_old0]%adjacent_app; simpl in A; rewrite in_app_iff in *; simpl in A;
        intuition congruence.
    - destruct F as [Once F]. clear - Once F old_once0. induction Once; simpl in *; auto.
      constructor; [intros [|O]%in_app_or; [easy | apply (F x); auto] | auto].
    - intros a b [Ia|Ia]%in_app_or [Ib|Ib]%in_app_or D; auto using tied_sym.
      + apply (tied_inside _ _ q _ _ ear old p); auto with datatypes.
      + apply (tied_more _ _ _ _ _ _ (Old a b Ia Ib D)); [easy | auto with datatypes].
    - constructor; auto. rewrite Forall_forall in all_cycles0. intros (_ & _ & R)%all_cycles0. auto.
    - constructor; [split; auto | revert all_cycles0; apply Forall_impl; intro; now apply cycle_within].
      intros ->. apply New, Has. simpl. auto using adjacent_sym.
    - simpl. lia.
    - intros x. specialize (few_tips0 x). simpl. cases; lia.
    - intros x. specialize (degrees0 x). pose proof (along_degree x q ear p). unfold part', times in *.
      rewrite degree_app, sum_app. simpl in *. lia.
  Qed.

  Lemma next_ear part old tips cycles : built part old tips cycles ->
    subgraph es part \/ exists part' old' tips' c, built part' old' tips' (c :: cycles).
  Proof.
    intros B. pose proof ends_differ as Differ. set (More := exists _, _).
    assert (In s old /\ In t old) as [Os Ot] by (destruct B; eauto using adjacent_sym).
    assert (In s (ends es) /\ In t (ends es)) as [Es Et] by eauto using adjacent_ends, adjacent_sym.
    destruct (all_or (fun p => forall x, In x (next_to es p) -> In x (next_to part p)) More old) as [Closed|]; auto.
    - intros p P. apply all_or. intros x A%in_next_to.
      destruct (in_dec Z.eq_dec x (next_to part p)) as [|New]; [auto | right]. rewrite in_next_to in New.
      assert (x <> p) by (intros ->; now apply Loopless in A).
      assert (exists ear q, hd q ear = x /\ walk es (ear ++ [q]) /\ fresh ear old /\ In q old /\ q <> p)
        as (ear & q & <- & W & F & Q & D).
      { destruct (in_dec Z.eq_dec x old); [exists [], x; repeat split; auto; constructor|].
        assert (exists r, In r old /\ In r (ends es) /\ r <> p) as (r & R & ? & ?)
          by (destruct (Z.eq_dec s p); [exists t | exists s]; intuition congruence).
        destruct (Block p x r) as (between & W & Avoids); eauto using adjacent_ends, adjacent_sym; [congruence|].
        apply (shorten es old p r R between x W). simpl. rewrite in_app_iff. simpl. tauto. }
      destruct (add_ear _ _ _ _ p ear q B) as [c ?]; auto; [now destruct ear | destruct ear; now intros [] | red;
        eauto].
    - left. setoid_rewrite in_next_to in Closed. intros u v A. apply Closed; auto.
      destruct (Z.eq_dec u t) as [->|]; auto. destruct (Z.eq_dec s u) as [<-|]; auto.
      destruct (Block t s u) as (between & W & _); eauto using adjacent_ends.
      assert (Step : forall a b, In a old -> adjacent es a b -> In b old) by (destruct B; eauto using adjacent_sym).
      clear - W Os Step. revert Os W. generalize s. induction between; intros z O [A W]; eauto.
  Qed.

  (* There are at most y ears, so they run out. *)
  Lemma all_ears : cycles_per_edge es y ->
    exists part old tips cycles, built part old tips cycles /\ subgraph es part /\ Z.of_nat (length cycles) <= y.
  Proof.
    intros Few. assert (Bound : forall part old tips cycles, built part old tips cycles ->
      Z.of_nat (length cycles) <= y).
    { intros part old tips cycles []. now apply (cycles_within part es y inside0 Few s t). }
    enough (Grow : forall n, exists part old tips cycles,
      built part old tips cycles /\ (subgraph es part \/ length cycles = n)).
    { destruct (Grow (S (Z.to_nat y))) as (part & old & tips & cycles & B & Done). pose proof (Bound _ _ _ _ B).
      destruct Done; [eauto 7 | lia]. }
    induction n as [|n (part & old & tips & cycles & B & [| <-])]; [pose proof first_edge | |]; eauto 7.
    destruct (next_ear _ _ _ _ B) as [|(? & ? & ? & ? & ?)]; eauto 7.
  Qed.

  Theorem block_degrees : simple es -> cycles_per_edge es y ->
    degree es s <= y + 1 /\
    forall xs, NoDup (s :: t :: xs) -> sum (fun x => degree es x - 2) (s :: t :: xs) <= 2 * y - 2.
  Proof.
    intros Simple (part & old & tips & cycles & [] & All & Few)%all_ears.
    assert (Each : forall x, degree es x - 2 + times x [s; t] <= times x tips).
    { intros x. specialize (degrees0 x). rewrite (times_once x old) in degrees0 by auto.
      enough (degree es x <= degree part x) by (destruct in_dec; lia).
      unfold degree. rewrite <- !(map_length (other_end x)). apply inj_le, NoDup_incl_length; auto.
      intros z A%in_next_to. now apply in_next_to, All. }
    split; [specialize (Each s); specialize (few_tips0 s); revert Each; simpl; cases; lia|].
    intros xs N. pose proof (times_total _ tips N) as Total.
    rewrite <- (sum_le _ _ _ (fun x _ => Each x)), sum_add in Total.
    enough (2 <= sum (fun x => times x [s; t]) (s :: t :: xs)) by lia.
    assert (0 <= sum (fun x => times x [s; t]) xs) by (apply sum_nonneg; intros; simpl; cases; lia).
    simpl in *. cases; lia.
  Qed.
End OneEdge.

(** * What the greedy pass over a block sees *)

Lemma another (l avoid : list Z) : NoDup l -> (length avoid < length l)%nat -> exists x, In x l /\ ~ In x avoid.
Proof.
  intros N Longer. destruct (all_or (fun x => In x avoid) (exists x, In x l /\ ~ In x avoid) l) as [All|]; auto.
  - intros x X. destruct (in_dec Z.eq_dec x avoid); eauto.
  - apply (NoDup_incl_length N) in All. lia.
Qed.

Section Greedy.
  Variables (es : list edge) (y top : Z).
  Hypotheses (Loopless : loopless es) (Block : biconnected es) (Simple : simple es) (Few : cycles_per_edge es y).

  (* When the edge ab has its turn, these are the far ends of the colored edges at a. *)
  Definition earlier (a b : Z) (far : list Z) : Prop := adjacent es a b /\ NoDup (b :: far) /\
    forall x, In x far -> adjacent es a x /\ (x = top \/ degree es b <= degree es x).

  Lemma earlier_at_one_end a b far : earlier a b far -> Z.of_nat (length far) < degree es a <= y + 1.
  Proof.
    intros (A & N & Far). split; [|now apply (block_degrees a b)].
    apply NoDup_incl_length with (l' := next_to es a) in N.
    - unfold next_to in N. rewrite map_length in N. unfold degree. simpl in N. lia.
    - intros x [<-|X%Far]; now apply in_next_to.
  Qed.

  (* Too many would make a, b and one or two of their neighbours exceed `block_degrees`. *)
  Lemma earlier_at_both_ends a b at_a at_b : earlier a b at_a -> earlier b a at_b ->
    Z.of_nat (length at_a) + Z.of_nat (length at_b) <= y + 1.
  Proof.
    assert (Wlog : forall a b at_a at_b, earlier a b at_a -> earlier b a at_b -> (length at_a <= length at_b)%nat ->
                   Z.of_nat (length at_a) + Z.of_nat (length at_b) <= y + 1).
    2: { intros A B. pose proof (Wlog _ _ _ _ A B). pose proof (Wlog _ _ _ _ B A). lia. }
    clear a b at_a at_b. intros a b at_a at_b A B Fewer. apply Z.nlt_ge. intros Many.
    pose proof (earlier_at_one_end _ _ _ A) as Da. pose proof (earlier_at_one_end _ _ _ B) as Db.
    destruct A as (A & [Nb Na]%NoDup_cons_iff & Fa), B as (_ & [Na' Nb']%NoDup_cons_iff & Fb).
    destruct (block_degrees a b es y A Loopless Block Simple Few) as [_ Total].
    assert (Apart : forall u v, adjacent es u v -> u <> v) by now intros u v ? ->; apply (Loopless v).
    destruct (another at_a [top] Na) as (z & Z & Zt); [simpl; lia|]. destruct (Fa z Z) as [Za%Apart Dz].
    assert (z <> b) by congruence. apply Apart in A. destruct (Nat.lt_ge_cases 2 (length at_b)) as [Three|].
    - destruct (another at_b [top; z] Nb' Three) as (x & X & Xt). destruct (Fb x X) as [Xb%Apart Dx].
      assert (x <> a) by congruence. simpl in Zt, Xt.
      assert (N : NoDup [a; b; z; x]) by (repeat constructor; simpl; lia). apply Total in N. simpl in N. lia.
    - assert (N : NoDup [a; b; z]) by (repeat constructor; simpl; lia). apply Total in N. simpl in N, Zt. lia.
  Qed.
End Greedy.
