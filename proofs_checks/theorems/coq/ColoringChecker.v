(* Is a coloring proper, and how many colors does it use? *)
From Wecol Require Export ZTable.

Module Coloring.
  (* For each vertex and color, the weight of the edges seen so far. *)
  Definition loads := ZTable.t (ZTable.t Z).
  Definition no_loads : loads := ZTable.constant (ZTable.constant 0).
  Definition get_load (seen : loads) (v c : Z) : Z := ZTable.get (ZTable.get seen v) c.
  Definition set_load (seen : loads) (v c total : Z) : loads :=
    ZTable.set seen v (ZTable.set (ZTable.get seen v) c total).

  (* Add one edge after another. Each must have a color, and fit at both ends. *)
  Fixpoint all_fit (C : Z) (seen : loads) (es : list edge) (cs : list Z) : bool :=
    match es, cs with
    | [], [] => true
    | (u, v, w) :: es, c :: cs =>
        let at_u := get_load seen u c + w in
        let at_v := get_load seen v c + w in
        if (at_u <=? C) && (at_v <=? C)
        then all_fit C (set_load (set_load seen u c at_u) v c at_v) es cs
        else false
    | _, _ => false
    end.

  (* Which colors occur, and their number. *)
  Fixpoint tally (cs : list Z) : ZTable.t bool * Z :=
    match cs with
    | [] => (ZTable.constant false, 0)
    | c :: cs =>
        let (occurs, count) := tally cs in
        if ZTable.get occurs c then (occurs, count) else (ZTable.set occurs c true, count + 1)
    end.

  Lemma get_set_load seen v c total x d :
    get_load (set_load seen v c total) x d =
    if (v =? x) && (c =? d) then total else get_load seen x d.
  Proof.
    unfold get_load, set_load. rewrite ZTable.get_set.
    destruct (Z.eqb_spec v x) as [-> | _]; [apply ZTable.get_set | reflexivity].
  Qed.

  Lemma all_fit_sound C es : forall cs seen,
    all_fit C seen es cs = true -> (forall x d, get_load seen x d <= C) ->
    length cs = length es /\ forall x d, get_load seen x d + load es cs x d <= C.
  Proof.
    unfold load. induction es as [|[[u v] w] es IH]; intros [|c cs] seen Fit Within;
      try discriminate; simpl in *.
    - split; [reflexivity|]. intros x d. now rewrite Z.add_0_r.
    - destruct (Z.leb_spec (get_load seen u c + w) C); [|discriminate].
      destruct (Z.leb_spec (get_load seen v c + w) C); [|discriminate].
      destruct (IH _ _ Fit) as [Length Loads].
      + intros x d. rewrite !get_set_load. cases; simpl; auto.
      + split; [congruence|]. intros x d. generalize (Loads x d). rewrite !get_set_load.
        cases; subst; simpl; lia.
  Qed.

  Lemma tally_sound cs :
    (forall c, ZTable.get (fst (tally cs)) c = true <-> In c cs) /\ snd (tally cs) = distinct cs.
  Proof.
    induction cs as [|c cs [Occurs Count]]; simpl.
    - split; [|reflexivity]. intros c. now rewrite ZTable.get_constant.
    - rewrite distinct_cons. destruct (tally cs) as [occurs count]. simpl in *.
      destruct (in_dec Z.eq_dec c cs) as [Old | New].
      + rewrite (proj2 (Occurs c) Old). split; [|exact Count].
        intros d. simpl. rewrite Occurs. intuition congruence.
      + rewrite <- Occurs in New. apply not_true_is_false in New. rewrite New. simpl.
        split; [|lia]. intros d. rewrite ZTable.get_set, <- Occurs. cases; tauto.
  Qed.
End Coloring.

Definition check_coloring (C : Z) (es : list edge) (cs : list Z) : bool :=
  (0 <=? C) && Coloring.all_fit C Coloring.no_loads es cs.

(* The same number as `distinct`, which takes quadratic time. *)
Definition count_colors (cs : list Z) : Z := snd (Coloring.tally cs).

Theorem check_coloring_sound : forall C es cs, check_coloring C es cs = true -> proper C es cs.
Proof.
  intros C es cs [Capacity Fit]%andb_prop.
  assert (Empty : forall x d, Coloring.get_load Coloring.no_loads x d = 0).
  { intros x d. unfold Coloring.get_load, Coloring.no_loads. now rewrite !ZTable.get_constant. }
  destruct (Coloring.all_fit_sound _ _ _ _ Fit) as [Length Loads].
  - intros x d. rewrite Empty. now apply Z.leb_le.
  - split; [exact Length|]. intros x d. specialize (Loads x d). now rewrite Empty in Loads.
Qed.

Theorem count_colors_sound : forall cs, count_colors cs = distinct cs.
Proof. apply Coloring.tally_sound. Qed.

(** * Do k colors suffice? A yes rests on a coloring, and a no on a proof that more are needed. *)

Definition check_count (cs : list Z) (k : Z) : bool := count_colors cs <=? k.

Theorem check_count_sound : forall cs k, check_count cs k = true -> distinct cs <= k.
Proof. intros cs k Few. rewrite <- count_colors_sound. now apply Z.leb_le. Qed.

Definition check_too_few (k needed : Z) : bool := k <? needed.

Theorem check_too_few_sound : forall k needed, check_too_few k needed = true -> k < needed.
Proof. apply Z.ltb_lt. Qed.
