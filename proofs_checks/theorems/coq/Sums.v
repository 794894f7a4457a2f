(* Facts about sums, and about the number of distinct values in a list. *)
From Coq Require Export Lia Permutation.
From Wecol Require Export Proper.

(* Split on every comparison of integers in the goal. *)
Ltac cases := repeat match goal with
  | |- context [?a =? ?b] => destruct (Z.eqb_spec a b)
  | |- context [?a <=? ?b] => destruct (Z.leb_spec a b)
  | |- context [?a <? ?b] => destruct (Z.ltb_spec a b)
  end.
Global Arguments Z.add : simpl never.
Global Arguments Z.sub : simpl never.
Global Arguments Z.mul : simpl never.
Global Arguments Z.div : simpl never.
Global Arguments Z.of_nat : simpl never.

(** * Sums *)

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (l : list A).

  Lemma sum_app f l1 l2 : sum f (l1 ++ l2) = sum f l1 + sum f l2.
  Proof. induction l1; simpl; lia. Qed.
  Lemma sum_permuted f l1 l2 : Permutation l1 l2 -> sum f l1 = sum f l2.
  Proof. induction 1; simpl; lia. Qed.
  Lemma sum_rev f l : sum f (rev l) = sum f l.
  Proof. apply sum_permuted, Permutation_sym, Permutation_rev. Qed.
  Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
  Proof. induction l; simpl; intros; [lia | apply Z.add_le_mono; auto]. Qed.
  Lemma sum_eq f g l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
  Proof. induction l; simpl; intros; f_equal; auto. Qed.
  Lemma sum_add f g l : sum (fun x => f x + g x) l = sum f l + sum g l.
  Proof. induction l; simpl; lia. Qed.
  Lemma sum_scale k f l : sum (fun x => k * f x) l = k * sum f l.
  Proof. induction l; simpl; lia. Qed.
  Lemma sum_const k l : sum (fun _ => k) l = k * Z.of_nat (length l).
  Proof. induction l; simpl; lia. Qed.
  Lemma sum_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
  Proof. intros H. apply (sum_le (fun _ => 0)) in H. rewrite sum_const in H. lia. Qed.
  Lemma sum_zero f l : (forall x, In x l -> f x = 0) -> sum f l = 0.
  Proof. intros H. rewrite (sum_eq _ _ _ H), sum_const. lia. Qed.
  Lemma sum_filter f p l : sum f (filter p l) = sum (fun x => if p x then f x else 0) l.
  Proof. induction l; simpl; [|destruct (p a); simpl]; lia. Qed.
  Lemma sum_map {B} (f : B -> Z) (g : A -> B) l : sum f (map g l) = sum (fun x => f (g x)) l.
  Proof. induction l; simpl; lia. Qed.
  Lemma term_le_sum f l x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= sum f l.
  Proof.
    intros H Hx. destruct (in_split _ _ Hx) as (a & b & ->). rewrite sum_app. simpl.
    assert (0 <= sum f a /\ 0 <= sum f b); [|lia].
    split; apply sum_nonneg; intros; apply H, in_or_app; simpl; auto.
  Qed.
End Sums.

Section ByKey.
  Context {A K : Type} (dec : forall a b : K, {a = b} + {a <> b}) (key : A -> K).

  Lemma sum_point (keys : list K) k x : NoDup keys ->
    sum (fun j => if dec k j then x else 0) keys = if in_dec dec k keys then x else 0.
  Proof.
    induction 1; [reflexivity|]. cbn [sum fold_right]. unfold sum in IHNoDup. rewrite IHNoDup.
    destruct (dec k x0), (in_dec dec k l), (in_dec dec k (x0 :: l)); simpl in *; subst; intuition (try lia; congruence).
  Qed.

  Lemma sum_by_key f keys l : NoDup keys -> (forall x, In x l -> In (key x) keys) ->
    sum f l = sum (fun k => sum (fun x => if dec (key x) k then f x else 0) l) keys.
  Proof.
    intros N. induction l; simpl; intros H; [now rewrite sum_zero|].
    rewrite sum_add, <- IHl, sum_point by auto. destruct in_dec; [lia | exfalso; auto].
  Qed.
End ByKey.

(** * Counting distinct values *)

Lemma distinct_cons c l : distinct (c :: l) = if in_dec Z.eq_dec c l then distinct l else distinct l + 1.
Proof. unfold distinct. simpl. destruct in_dec; simpl; lia. Qed.
Lemma distinct_nonneg l : 0 <= distinct l.
Proof. unfold distinct. lia. Qed.
Lemma nodup_incl_length {A} dec (a b : list A) : incl a b -> (length (nodup dec a) <= length b)%nat.
Proof. intros H. apply NoDup_incl_length; [apply NoDup_nodup|]. intros x. rewrite nodup_In. apply H. Qed.
Lemma distinct_le_length a b : incl a b -> distinct a <= Z.of_nat (length b).
Proof. intros. now apply inj_le, nodup_incl_length. Qed.
Lemma distinct_incl a b : incl a b -> distinct a <= distinct b.
Proof. intros H. apply distinct_le_length. intros x. rewrite nodup_In. apply H. Qed.
Lemma distinct_app a b : distinct (a ++ b) <= distinct a + distinct b.
Proof.
  unfold distinct at 2 3. rewrite <- Nat2Z.inj_add, <- app_length. apply distinct_le_length.
  intros x. now rewrite !in_app_iff, !nodup_In.
Qed.
Lemma distinct_positive c l : In c l -> 1 <= distinct l.
Proof. intros. apply (distinct_incl [c]). now intros x [<-|[]]. Qed.
