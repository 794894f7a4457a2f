(* Counts, tables and loops: the facts that all proofs about the colorers need. *)
From Coq Require Import FMapPositive.
From Wecol Require Export Sums Statements.

(** * Counting distinct values *)

Lemma distinct_pairs_incl a b : incl a b -> distinct_pairs a <= distinct_pairs b.
Proof. intros H. apply inj_le, nodup_incl_length. intros x. rewrite nodup_In. apply H. Qed.

Lemma in_upto c k : In c (upto k) <-> 1 <= c <= Z.of_nat k.
Proof. induction k; simpl; [lia|]. split; [intros [|I%IHk] | rewrite IHk]; lia. Qed.
Lemma in_range c n : In c (range n) <-> 1 <= c <= n.
Proof. unfold range. rewrite in_upto. lia. Qed.
Lemma range_length n : length (range n) = Z.to_nat n.
Proof. unfold range. induction (Z.to_nat n); simpl; auto. Qed.
Lemma range_nodup n : NoDup (range n).
Proof.
  unfold range. induction (Z.to_nat n) as [|k]; constructor; auto.
  fold upto. rewrite in_upto. lia.
Qed.
Lemma distinct_within cs k : 0 <= k -> (forall c, In c cs -> 1 <= c <= k) -> distinct cs <= k.
Proof.
  intros. rewrite (distinct_le_length cs (range k)), range_length; [lia|].
  intros c Hc. apply in_range. auto.
Qed.

Lemma pigeonhole n l : (forall c, 1 <= c <= n -> In c l) -> n <= distinct l.
Proof.
  intros H. assert (I : incl (range n) (nodup Z.eq_dec l)) by (intros c Hc%in_range; now apply nodup_In, H).
  apply (NoDup_incl_length (range_nodup n)) in I. rewrite range_length in I. unfold distinct. lia.
Qed.
Lemma distinct_flat_map {A} (f : A -> list Z) l : distinct (flat_map f l) <= sum (fun x => distinct (f x)) l.
Proof. induction l; simpl; [reflexivity|]. rewrite distinct_app. lia. Qed.

(** * The least color *)

Lemma search_spec ok fuel : forall from, let c := search ok fuel from in
  from <= c /\ (forall d, from <= d < c -> ok d = false) /\ (ok c = true \/ c = from + Z.of_nat fuel).
Proof.
  induction fuel; simpl; intros; [repeat split; lia|].
  destruct (ok from) eqn:E; [repeat split; auto; lia|].
  destruct (IHfuel (from + 1)) as (A & B & D). split; [lia | split; [|intuition lia]].
  intros d Hd. destruct (Z.eq_dec d from); [congruence | apply B; lia].
Qed.

(* By pigeonhole, a search ends within one more than the colors that can stop it. *)
Lemma least_spec ok fuel blocked :
  (forall c, 1 <= c -> ok c = false -> In c blocked) -> distinct blocked <= Z.of_nat fuel ->
  let c := least ok fuel in
  ok c = true /\ 1 <= c <= distinct blocked + 1 /\ forall d, 1 <= d < c -> ok d = false.
Proof.
  intros B F c. destruct (search_spec ok fuel 1) as (Low & Skipped & Stop). fold (least ok fuel) c in Low, Skipped, Stop.
  assert (P : forall n, (forall d, 1 <= d <= n -> ok d = false) -> n <= distinct blocked).
  { intros n H. apply pigeonhole. intros d Hd. apply B; [lia | auto]. }
  assert (c - 1 <= distinct blocked) by (apply P; intros; apply Skipped; lia).
  repeat split; auto; try lia. destruct (ok c) eqn:E; auto.
  assert (c <= distinct blocked); [|intuition lia].
  apply P. intros d Hd. destruct (Z.eq_dec d c); [congruence | apply Skipped; lia].
Qed.

(** * Tables *)

Lemma find_add {A} a b (x : A) t : PositiveMap.find (code b) (PositiveMap.add (code a) x t)
  = if a =? b then Some x else PositiveMap.find (code b) t.
Proof.
  cases; [subst; apply PositiveMap.gss | apply PositiveMap.gso]. destruct a, b; simpl; congruence.
Qed.
Lemma row_add {A} a b (r : PositiveMap.t A) t :
  row (PositiveMap.add (code a) r t) b = if a =? b then r else row t b.
Proof. unfold row. rewrite find_add. now cases. Qed.
Lemma get_set t a b c x i j k :
  get (set t a b c x) i j k = if (a =? i) && (b =? j) && (c =? k) then Some x else get t i j k.
Proof.
  unfold get, set. rewrite row_add. destruct (Z.eqb_spec a i); auto. rewrite row_add. subst.
  destruct (Z.eqb_spec b j); auto. subst. apply find_add.
Qed.
Lemma get_empty a b c : get no_entries a b c = None.
Proof. unfold get, row, no_entries. now rewrite !PositiveMap.gempty. Qed.
Lemma amount_put t v c w x d : amount (put t v c w) x d = amount t x d + if (v =? x) && (c =? d) then w else 0.
Proof. unfold put, amount at 1. rewrite get_set. cases; subst; simpl; fold (amount t x d); lia. Qed.
Lemma used_put t v c w x d : used (put t v c w) x d = (v =? x) && (c =? d) || used t x d.
Proof. unfold put, used at 1. rewrite get_set. cases; auto; lia. Qed.
Global Opaque get set.

(** * Loops. A history lists each input with its color, the newest first. *)

Lemma feed_invariant {S A} (step : S -> A -> S * Z) (I : S -> list (A * Z) -> Prop) inputs :
  (forall s h x, In x inputs -> I s h -> I (fst (step s x)) ((x, snd (step s x)) :: h)) ->
  forall s h, I s h -> let r := feed step s inputs in
  length (snd r) = length inputs /\ I (fst r) (rev (combine inputs (snd r)) ++ h).
Proof.
  induction inputs as [|x rest IH]; simpl; intros Step s h Hs; [auto|].
  pose proof (Step s h x (or_introl eq_refl) Hs) as H1. destruct (step s x) as [s1 c].
  apply IH in H1; [|auto]. simpl in H1. destruct (feed step s1 rest). simpl in *.
  rewrite <- app_assoc. intuition auto.
Qed.

Lemma feed_prefix {S A} (step : S -> A -> S * Z) inputs later : forall s,
  firstn (length inputs) (snd (feed step s (inputs ++ later))) = snd (feed step s inputs).
Proof.
  induction inputs as [|x rest IH]; intros s; [easy|]. cbn [app feed length]. destruct (step s x) as [s1 c].
  specialize (IH s1). do 2 destruct feed. simpl in *. congruence.
Qed.

Lemma combine_parts {A B} (a : list A) : forall b : list B, length b = length a ->
  map fst (combine a b) = a /\ map snd (combine a b) = b.
Proof. induction a; intros [|] [=]; simpl; auto. destruct (IHa l); auto. split; congruence. Qed.

(** * What a packing into m bins implies *)

(* Any way of counting weights that no bin takes above R comes to at most m R. *)
Definition light (C m : Z) (ws : list Z) : Prop :=
  Forall (fun w => 0 <= w <= C) ws /\
  forall f R, (forall w, 0 <= w <= C -> 0 <= f w) ->
    (forall b, Forall (fun w => 0 <= w <= C) b -> sum id b <= C -> sum f b <= R) -> sum f ws <= m * R.

Lemma packs_light C ws m : Forall (fun w => 0 <= w <= C) ws -> packs C ws m -> light C m ws.
Proof.
  intros V (bins & <- & P & Fit). split; auto. intros f R _ Bin.
  rewrite <- (sum_permuted _ _ _ P). rewrite <- P in V. clear P.
  induction Fit; simpl in *; [lia|]. apply Forall_app in V as [V1 V2].
  rewrite sum_app. specialize (Bin x V1 H). specialize (IHFit V2). lia.
Qed.
Lemma light_permuted C m a b : Permutation a b -> light C m a -> light C m b.
Proof. intros P [V L]. split; [now rewrite <- P|]. intros. rewrite <- (sum_permuted _ _ _ P). auto. Qed.
Lemma light_tail C m w ws : light C m (w :: ws) -> light C m ws.
Proof.
  intros [V L]. inversion V. split; auto. intros f R P B. specialize (L f R P B). specialize (P w).
  simpl in L. lia.
Qed.
Lemma light_volume C m ws : light C m ws -> sum id ws <= m * C.
Proof. intros [_ L]. apply L; auto. unfold id. lia. Qed.
