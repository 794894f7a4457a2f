(* The rule behind a certificate: each color holds a value of at most the limit. *)
From Wecol Require Export Counting.

Lemma sum_combine_map {A} (f : A * Z -> Z) (g : Z -> Z) (l : list A) : forall cs,
  sum f (combine l (map g cs)) = sum (fun x => f (fst x, g (snd x))) (combine l cs).
Proof. induction l; intros [|c cs]; simpl; auto. now rewrite IHl. Qed.

Lemma certificate_rule_proof : certificate_rule.
Proof.
  intros C es values limit Values Limit cs [Len Fits].
  destruct (combine_parts values cs) as [Fst Snd]; [congruence|]. rewrite <- Fst at 1.
  rewrite sum_map, (sum_by_key Z.eq_dec snd _ (nodup Z.eq_dec cs)).
  - unfold distinct. rewrite <- sum_const. apply sum_le. intros c _.
    rewrite <- (Limit (map (fun d => if d =? c then 1 else 0) cs)).
    + unfold bin_load. rewrite sum_combine_map. apply sum_le. intros [x d] _. unfold id. simpl.
      destruct Z.eq_dec, (Z.eqb_spec d c); simpl; lia.
    + now rewrite map_length.
    + intros v. rewrite <- (Fits v c). unfold load. rewrite sum_combine_map. apply sum_le. intros [e d] _.
      simpl. now destruct (d =? c).
  - apply NoDup_nodup.
  - intros x I. apply nodup_In. rewrite <- Snd. now apply in_map.
Qed.
