(* Is every weight a whole number of steps?

   Then the problem with rational weights is the one with those whole numbers, and with the
   capacity rounded down to a step. The step is only a hint: with a wrong one, the check fails. *)
From Coq Require Import Qround Lia.
From Wecol Require Export Problem Proper.

Definition in_steps (step amount : Q) : Z := Qfloor (amount / step).
Definition edges_in_steps (step : Q) (es : list Problem.edge) : list edge :=
  map (fun '(u, v, w) => (u, v, in_steps step w)) es.

Module Scaling.
  Definition is_whole (step : Q) (e : Problem.edge) : bool :=
    Qeq_bool (snd e) (inject_Z (in_steps step (snd e)) * step).

  Lemma rounding step n amount : (0 < step)%Q ->
    (inject_Z n * step <= amount)%Q <-> n <= in_steps step amount.
  Proof.
    intros Positive. unfold in_steps. split; intros Within.
    - rewrite <- (Qfloor_Z n). now apply Qfloor_resp_le, Qle_shift_div_l.
    - rewrite Zle_Qle in Within. apply Qnot_lt_le. intros Over.
      apply (Qlt_not_le _ _ (Qlt_shift_div_r _ _ _ Positive Over)).
      exact (Qle_trans _ _ _ Within (Qfloor_le _)).
  Qed.

  Lemma loads step es x c : forallb (is_whole step) es = true -> forall cs,
    (Problem.load es cs x c == inject_Z (load (edges_in_steps step es) cs x c) * step)%Q.
  Proof.
    unfold load, sum. induction es as [|[[u v] w] es IH]; [easy|].
    intros [Whole%Qeq_bool_eq Rest]%andb_prop [|color cs]; [easy|].
    cbn [Problem.load edges_in_steps map combine fold_right touches weight snd] in *.
    rewrite inject_Z_plus, Qmult_plus_distr_l. apply Qplus_comp; [|exact (IH Rest cs)].
    now destruct (_ && _).
  Qed.
End Scaling.

Definition check_scaling (step : Q) (es : list Problem.edge) : bool :=
  (0 <? Qnum step) && forallb (Scaling.is_whole step) es.

Definition scales (step : Q) (es : list Problem.edge) : Prop :=
  (0 < step)%Q /\
  forall C cs, Problem.proper C es cs <-> proper (in_steps step C) (edges_in_steps step es) cs.

Theorem check_scaling_sound : forall step es, check_scaling step es = true -> scales step es.
Proof.
  intros step es [Numerator%Z.ltb_lt Whole]%andb_prop.
  assert (Positive : (0 < step)%Q) by (unfold Qlt; cbn [Qnum Qden]; lia).
  split; [exact Positive|]. intros C cs. unfold Problem.proper, proper.
  replace (length (edges_in_steps step es)) with (length es) by (symmetry; apply map_length).
  split; intros [Length Loads]; (split; [exact Length|]); intros x c.
  - apply Scaling.rounding; [exact Positive|]. rewrite <- Scaling.loads by exact Whole. apply Loads.
  - rewrite (Scaling.loads step) by exact Whole. now apply Scaling.rounding.
Qed.

Lemma to_steps {step es C cs} : scales step es ->
  Problem.proper C es cs -> proper (in_steps step C) (edges_in_steps step es) cs.
Proof. intros [_ Same]. apply Same. Qed.

Lemma from_steps {step es} C cs : scales step es ->
  proper (in_steps step C) (edges_in_steps step es) cs -> Problem.proper C es cs.
Proof. intros [_ Same]. apply Same. Qed.

(* Left to see this by itself on a long list, Coq would count the colors in quadratic time. *)
Lemma same_distinct cs : Problem.distinct cs = distinct cs.
Proof. reflexivity. Qed.

(** * A bound on the capacity, from one in steps *)

Definition check_rounding (step bound : Q) (n : Z) : bool := Qle_bool bound (inject_Z n * step).

Theorem check_rounding_sound : forall step bound n, check_rounding step bound n = true ->
  forall es, scales step es -> forall C, n <= in_steps step C -> (bound <= C)%Q.
Proof.
  intros step bound n Below%Qle_bool_imp_le es [Positive _] C Needed.
  now apply (Qle_trans _ _ _ Below), Scaling.rounding.
Qed.
