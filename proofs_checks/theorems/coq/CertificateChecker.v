(* Does a certificate prove that k colors are needed?

   It gives each edge a value, and claims that no color can hold more than `limit`. If so, and the
   total value is more than k - 1 times the limit, then k - 1 colors cannot hold it. *)
From Coq Require Import ZifyBool.
From Wecol Require Export OneVertex SeveralVertices.

Module Certificate.
  Import Knapsack Bundles.

  (* If the edges that have a value all meet at one vertex, that vertex alone limits a color. *)
  Definition meet_at_one_vertex (bs : list bundle) : bool :=
    match bs with
    | [] => false
    | b :: _ => forallb (meets (low b)) bs || forallb (meets (high b)) bs
    end.

  Definition limit_holds (C : Z) (es : list edge) (values : list Z) (limit : Z) : bool :=
    let bs := singles 0 es values in
    if meet_at_one_vertex bs then OneVertex.within C limit (map snd (flat_map members bs))
    else SeveralVertices.within C limit (gather bs).
End Certificate.

Definition check_certificate (C : Z) (es : list edge) (values : list Z) (limit k : Z) : bool :=
  if (0 <? C) && forallb (fun e => 0 <=? weight e) es && (length values =? length es)%nat &&
     (0 <=? limit) && (limit * (k - 1) <? sum (fun x => x) values)
  then Certificate.limit_holds C es values limit
  else false.

Module CertificateProof.
  Import Knapsack Bundles Certificate.

  (** * No color holds more than the limit *)

  Lemma taken_at_common_vertex color measure x bs :
    forallb (meets x) bs = true -> taken_at color measure x bs = sum (taken color measure) bs.
  Proof. rewrite forallb_forall. intros Meet. apply sum_eq. now intros b ->%Meet. Qed.

  Lemma all_taken_is_a_set color bs :
    has_set (map snd (flat_map members bs))
      (sum (taken color size) bs) (sum (taken color value) bs).
  Proof.
    apply (has_set_eq _ _ _ _ _ (shares_are_a_set color _));
      induction bs as [|b bs IH]; simpl; now rewrite ?sum_app, ?IH.
  Qed.

  Lemma limit_holds_sound C es values limit color :
    limit_holds C es values limit = true -> 0 < C -> 0 <= limit ->
    (forall x, taken_at color size x (singles 0 es values) <= C) ->
    sum (taken color value) (singles 0 es values) <= limit.
  Proof.
    unfold limit_holds. generalize (singles 0 es values). intros bs Check Capacity Limit Fits.
    destruct (meet_at_one_vertex bs) eqn:Meet.
    - apply (OneVertex.within_sound _ _ _ _ _ Check Capacity Limit (all_taken_is_a_set color bs)).
      destruct bs as [|b rest]; [discriminate|].
      apply orb_prop in Meet as [Meet | Meet];
        now rewrite <- (taken_at_common_vertex _ _ _ _ Meet).
    - rewrite <- gather_keeps_taken. apply (SeveralVertices.within_sound _ _ _ _ Check).
      intros x. now rewrite gather_keeps_taken_at.
  Qed.

  (** * From a coloring to what each color takes *)

  Definition value_of_color (values cs : list Z) (c : Z) : Z :=
    sum (fun entry => if Z.eq_dec (snd entry) c then fst entry else 0) (combine values cs).

  (* From `start` on, `color` tells the positions at which cs has the color c. *)
  Definition marks (color : nat -> bool) (start : nat) (cs : list Z) (c : Z) : Prop :=
    forall i, color (i + start)%nat = (nth i cs c =? c).

  Lemma marks_cons color start d cs c :
    marks color start (d :: cs) c -> color start = (d =? c) /\ marks color (S start) cs c.
  Proof.
    intros Marks. split; [apply (Marks O)|]. intros i. rewrite Nat.add_succ_r. apply (Marks (S i)).
  Qed.

  Lemma singles_of_color color c x es : Forall (fun e => 0 <= weight e) es ->
    forall start values cs, length values = length es -> length cs = length es ->
    marks color start cs c ->
    taken_at color size x (singles start es values) <= load es cs x c /\
    value_of_color values cs c <= sum (taken color value) (singles start es values).
  Proof.
    unfold load, value_of_color.
    induction 1 as [|[[u v] w] es Weight _ IH]; intros start [|y values] [|d cs]; try easy.
    intros [= Values] [= Colors] [First Marks]%marks_cons.
    destruct (IH _ _ _ Values Colors Marks) as [Size Value]. simpl in *.
    destruct (Z.ltb_spec 0 y).
    - set (member := (start, Item w y)).
      assert (Usable : usable (Item w y) = true) by (unfold usable; simpl; lia).
      assert (Meets : meets x (Bundle (Z.min u v) (Z.max u v) [member]) = (u =? x) || (v =? x)).
      { unfold meets. simpl. clear. lia. }
      rewrite taken_at_cons, Meets. simpl. unfold taken at 1 2, share. simpl.
      rewrite First, Usable. clear - Size Value.
      destruct (_ || _), (Z.eq_dec d c), (Z.eqb_spec d c); simpl; lia.
    - destruct Z.eq_dec, (_ && _); lia.
  Qed.

  Lemma value_of_color_within C es values limit cs c :
    limit_holds C es values limit = true -> 0 < C -> 0 <= limit ->
    Forall (fun e => 0 <= weight e) es -> length values = length es -> proper C es cs ->
    value_of_color values cs c <= limit.
  Proof.
    intros Check Capacity Limit Weights Values [Colors Loads].
    pose (color i := nth i cs c =? c).
    assert (Marks : marks color 0 cs c) by (intros i; now rewrite Nat.add_0_r).
    pose proof (fun x => singles_of_color color c x es Weights _ _ _ Values Colors Marks) as Taken.
    rewrite (proj2 (Taken 0)). apply (limit_holds_sound C); try assumption.
    intros x. now rewrite (proj1 (Taken x)).
  Qed.

  Lemma total_by_color values cs : length values = length cs ->
    sum (fun x => x) values = sum (value_of_color values cs) (nodup Z.eq_dec cs).
  Proof.
    intros Length. unfold value_of_color. rewrite <- (sum_by_key Z.eq_dec snd fst).
    - revert cs Length. induction values as [|x values IH]; intros [|c cs]; try easy.
      intros [= Length]. simpl. now rewrite (IH cs).
    - apply NoDup_nodup.
    - intros [x c] Listed. apply nodup_In. apply (in_combine_r _ _ _ _ Listed).
  Qed.
End CertificateProof.

Theorem check_certificate_sound : forall C es values limit k,
  check_certificate C es values limit k = true -> forall cs, proper C es cs -> k <= distinct cs.
Proof.
  unfold check_certificate. intros C es values limit k Check cs Proper.
  destruct (_ && _) eqn:Conditions; [|discriminate].
  rewrite !andb_true_iff, forallb_forall, Nat.eqb_eq, !Z.ltb_lt, Z.leb_le in Conditions.
  destruct Conditions as ((((Capacity & Weights) & Length) & Limit) & Total).
  enough (sum (fun x => x) values <= limit * distinct cs) by nia.
  rewrite (CertificateProof.total_by_color values cs) by now rewrite (proj1 Proper).
  unfold distinct. rewrite <- sum_const. apply sum_le. intros c _.
  apply (CertificateProof.value_of_color_within C es); try assumption.
  apply Forall_forall. intros e Listed. now apply Z.leb_le, Weights.
Qed.
