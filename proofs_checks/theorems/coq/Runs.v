(* What one vertex sees: Next-Fit within each group of items. All of the counting is done here. *)
From Wecol Require Export Counting.

Record item := { key : Z * Z; size : Z; color : Z }.

Definition colors (h : list item) := map color h.
Definition ncolors h := distinct (colors h).
Definition group k h := filter (fun i => if pair_dec (key i) k then true else false) h.
Definition held h c := sum (fun i => if color i =? c then size i else 0) h.
Definition latest h k := match group k h with [] => None | i :: _ => Some (color i) end.

(* An item takes its group's latest color or a new one, and a new one only if it does not fit.
   In a tree, a group's first color may have been closed by the parent: there `excused` is 1. *)
Inductive run (C excused : Z) : list item -> Prop :=
| run_nil : run C excused []
| run_same i h : run C excused h -> latest h (key i) = Some (color i) -> run C excused (i :: h)
| run_new i h : run C excused h -> ~ In (color i) (colors h) ->
    (forall c, latest h (key i) = Some c -> ncolors (group (key i) h) <= excused \/ C < held h c + size i) ->
    run C excused (i :: h).

Lemma in_group i k h : In i (group k h) <-> In i h /\ key i = k.
Proof. unfold group. rewrite filter_In. destruct pair_dec; intuition congruence. Qed.
Lemma group_cons i k h : group k (i :: h) = if pair_dec (key i) k then i :: group k h else group k h.
Proof. simpl. now destruct pair_dec. Qed.
Lemma latest_cons i h k : latest (i :: h) k = if pair_dec (key i) k then Some (color i) else latest h k.
Proof. unfold latest. rewrite group_cons. now destruct pair_dec. Qed.
Lemma latest_some h k c : latest h k = Some c -> exists i, In i h /\ key i = k /\ color i = c.
Proof.
  unfold latest. destruct (group k h) as [|i] eqn:E; intros [=]. exists i.
  assert (In i (group k h)) as []%in_group by (rewrite E; now left). auto.
Qed.
Lemma latest_used h k c : latest h k = Some c -> In c (colors h).
Proof. intros (i & H & _ & <-)%latest_some. now apply in_map. Qed.
Lemma latest_none h k : latest h k = None -> group k h = [].
Proof. unfold latest. now destruct group. Qed.
Lemma held_unused h c : ~ In c (colors h) -> held h c = 0.
Proof. intros H. apply sum_zero. intros i Hi. cases; auto. subst. now apply (in_map color) in Hi. Qed.
Lemma held_cons i h c : held (i :: h) c = (if color i =? c then size i else 0) + held h c.
Proof. reflexivity. Qed.
Lemma ncolors_cons i h :
  ncolors (i :: h) = if in_dec Z.eq_dec (color i) (colors h) then ncolors h else ncolors h + 1.
Proof. apply distinct_cons. Qed.
Lemma group_colors k h : incl (colors (group k h)) (colors h).
Proof. apply incl_map, incl_filter. Qed.

Section Run.
  Variables (C excused : Z).
  Notation run := (run C excused).

  Lemma run_tail i h : run (i :: h) -> run h.
  Proof. now inversion 1. Qed.

  Lemma one_group h : run h -> forall a b, In a h -> In b h -> color a = color b -> key a = key b.
  Proof.
    induction 1 as [|i h R IH L|i h R IH N _]; simpl; [tauto| |].
    - apply latest_some in L as (j & J & K & E).
      intros a b [<-|A] [<-|B] Q; auto; rewrite <- K; apply IH; congruence.
    - intros a b [<-|A] [<-|B] Q; auto; exfalso; apply N; solve [rewrite Q; now apply in_map | rewrite <- Q; now apply in_map].
  Qed.

  Lemma held_in_group h k c : run h -> latest h k = Some c -> held h c = held (group k h) c.
  Proof.
    intros R (j & J & K & E)%latest_some. unfold held, group. rewrite sum_filter. apply sum_eq.
    intros i I. destruct pair_dec as [|Other]; auto. cases; auto. elim Other. rewrite <- K. apply (one_group h); congruence.
  Qed.

  (* One group's sizes, with its number of colors and the contents of the open one. *)
  Inductive chain : list Z -> Z -> list Z -> Prop :=
  | chain_first w : chain [w] 1 [w]
  | chain_same w ws n b : chain ws n b -> chain (w :: ws) n (w :: b)
  | chain_new w ws n b : chain ws n b -> n <= excused \/ C < sum id b + w -> chain (w :: ws) (n + 1) [w].

  Lemma group_chain h k : run h -> let g := group k h in forall c, latest h k = Some c ->
    exists b, chain (map size g) (ncolors g) b /\ sum id b = held g c.
  Proof.
    induction 1 as [|i h R IH L|i h R IH N Full]; [discriminate| |]; intros g c; subst g;
      rewrite latest_cons, group_cons; (destruct pair_dec as [<-|]; [intros [= <-] | apply IH]);
      rewrite ncolors_cons, held_cons, Z.eqb_refl; destruct in_dec as [Old|New].
    - destruct (IH _ L) as (b & Ch & <-). exists (size i :: b). split; [now constructor | auto].
    - elim New. unfold latest in L. destruct group; inversion L. now left.
    - elim N. now apply group_colors in Old.
    - exists [size i]. rewrite (held_unused _ _ New). split; auto.
      destruct (latest h (key i)) as [o|] eqn:L.
      + destruct (IH _ eq_refl) as (b & Ch & E). apply (chain_new _ _ _ b); auto.
        rewrite E, <- held_in_group; auto.
      + rewrite (latest_none _ _ L). constructor.
  Qed.

  (* Next-Fit: closed colors pair off, each pair over C. *)
  Lemma chain_pairs ws n b : 0 <= excused -> 0 < C -> chain ws n b -> Forall (fun w => 0 <= w) ws ->
    0 <= sum id b <= sum id ws /\ exists p, 0 <= p /\
      (n - excused <= 2 * p /\ p * (C + 1) <= sum id ws \/
       n - excused <= 2 * p + 1 /\ p * (C + 1) + sum id b <= sum id ws).
  Proof.
    intros X P. induction 1; intros V; inversion V; subst; simpl; change (id w) with w.
    - split; [|exists 0]; lia.
    - destruct IHchain as (B & p & Hp); auto. split; [|exists p]; lia.
    - destruct IHchain as (B & p & Hp & [|]); auto; (split; [lia|]); try solve [exists p; lia].
      destruct H0; [exists 0 | exists (p + 1)]; lia.
  Qed.

  Lemma group_pairs h k : 0 <= excused -> 0 < C -> run h -> Forall (fun w => 0 <= w <= C) (map size h) ->
    let g := group k h in (C + 1) * ((ncolors g - excused) / 2) <= sum size g.
  Proof.
    intros X P R V g.
    enough (exists p, ncolors g - excused <= 2 * p + 1 /\ p * (C + 1) <= sum size g) as (p & A & B).
    { assert ((ncolors g - excused) / 2 < p + 1) by (apply Z.div_lt_upper_bound; lia). nia. }
    destruct (latest h k) eqn:L.
    - destruct (group_chain h k R _ L) as (b & Ch & _). apply chain_pairs in Ch as (B & p & Hp); auto.
      + exists p. rewrite sum_map in Hp. change (fun x => id (size x)) with size in Hp. subst g. lia.
      + rewrite Forall_map, Forall_forall in *. intros i [I _]%in_group. now apply V.
    - exists 0. subst g. rewrite (latest_none _ _ L). change (ncolors []) with 0. simpl. lia.
  Qed.

  (* Harmonic: a color that closed for lack of room counts V, and any other at least `low`. *)
  Lemma group_value h k (P : Z -> Prop) f V low : 0 <= excused <= 1 -> 0 <= low <= V -> run h ->
    (forall i, In i (group k h) -> P (size i)) -> (forall w, P w -> low <= f w) ->
    (forall b w, Forall P b -> P w -> C < sum id b + w -> V <= sum f b) ->
    let g := group k h in g <> [] -> V * ncolors g <= sum f (map size g) + (1 + excused) * (V - low).
  Proof.
    intros X Low R Class Each Full g Filled.
    destruct (latest h k) eqn:L; [|now apply latest_none in L].
    destruct (group_chain h k R _ L) as (b & Ch & _). fold g in Ch.
    assert (Ps : Forall P (map size g)) by now apply Forall_map, Forall_forall.
    revert Ps Ch. generalize (map size g) (ncolors g). clear - X Low Each Full. intros ws n Ps Ch.
    enough (Forall P b /\ 1 <= n /\ low <= sum f b <= sum f ws /\
            sum f b + V * (n - 1) - excused * (V - low) <= sum f ws) by (intuition lia).
    induction Ch; inversion Ps as [|? ? Pw Pws]; subst; pose proof (Each w Pw); simpl.
    - repeat split; auto; nia.
    - destruct IHCh as (? & ? & ? & ?); auto. repeat split; auto; lia.
    - destruct IHCh as (Pb & ? & ? & ?); auto. repeat split; auto; try lia.
      destruct H as [|Over]; [assert (n = 1 /\ excused = 1) as [-> ->] by lia | specialize (Full b w Pb Pw Over)]; lia.
  Qed.
End Run.

(** * From the groups to the whole vertex *)

Lemma sum_groups f keys h : NoDup keys -> (forall i, In i h -> In (key i) keys) ->
  sum f h = sum (fun k => sum f (group k h)) keys.
Proof.
  intros N H. rewrite (sum_by_key pair_dec key f keys h N H). apply sum_eq. intros k _.
  unfold group. rewrite sum_filter. apply sum_eq. intros. now destruct pair_dec.
Qed.

Lemma ncolors_groups keys h : (forall i, In i h -> In (key i) keys) ->
  ncolors h <= sum (fun k => ncolors (group k h)) keys.
Proof.
  intros H. transitivity (distinct (flat_map (fun k => colors (group k h)) keys)).
  - apply distinct_incl. intros c (i & <- & I)%in_map_iff. apply in_flat_map. exists (key i).
    split; auto. now apply in_map, in_group.
  - apply distinct_flat_map.
Qed.

Definition nopen h := distinct_pairs (map key h).

Lemma closed_by_group h : let keys := nodup pair_dec (map key h) in
  NoDup keys /\ (forall i, In i h -> In (key i) keys) /\
  ncolors h - nopen h <= sum (fun k => ncolors (group k h) + -1) keys.
Proof.
  intros keys. assert (H : forall i, In i h -> In (key i) keys) by (intros; now apply nodup_In, in_map).
  repeat split; auto; try apply NoDup_nodup. apply ncolors_groups in H.
  rewrite sum_add, sum_const. unfold nopen, distinct_pairs. fold keys. lia.
Qed.

Theorem next_fit_closed C m h : 0 < C -> 1 <= m -> run C 0 h -> light C m (map size h) ->
  ncolors h - nopen h <= 2 * m - 2.
Proof.
  intros P M R L. destruct (closed_by_group h) as (N & Cover & ->). set (keys := nodup _ _) in *.
  set (pairs k := (ncolors (group k h) - 0) / 2). transitivity (2 * sum pairs keys).
  - rewrite <- sum_scale. apply sum_le. intros k _. unfold pairs. Z.div_mod_to_equations. lia.
  - enough ((C + 1) * sum pairs keys <= m * C) by nia.
    rewrite <- (light_volume _ _ _ L), sum_map, (sum_groups _ keys h), <- sum_scale by auto.
    apply sum_le. intros k _. apply (group_pairs C 0); auto; solve [lia | apply L].
Qed.

Lemma nopen_le h M : 0 <= M -> (forall i, In i h -> 1 <= snd (key i) <= M) ->
  nopen h <= M * distinct (map (fun i => fst (key i)) h).
Proof.
  intros P H. unfold nopen, distinct_pairs, distinct. set (firsts := nodup Z.eq_dec _).
  assert (I : incl (map key h) (list_prod firsts (range M))).
  { intros k (i & <- & I)%in_map_iff. rewrite (surjective_pairing (key i)).
    apply in_prod; [apply nodup_In, (in_map (fun i => fst (key i))) | apply in_range]; auto. }
  apply (nodup_incl_length pair_dec) in I. rewrite prod_length, range_length in I. nia.
Qed.
