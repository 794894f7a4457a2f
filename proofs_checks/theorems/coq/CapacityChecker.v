(* Is a capacity the least at which k colors suffice?

   The other checkers judge the coloring at that capacity, and a proof at one less. What is left is
   here: the step from one capacity to all that are smaller. *)
From Coq Require Import Lia.
From Wecol Require Export Sums ColoringChecker.

Definition needs_capacity (es : list edge) (k bound : Z) : Prop :=
  forall C other, proper C es other -> distinct other <= k -> bound <= C.

(** * A bound from a proof that more colors are needed at one less *)

Definition check_more_colors (k needed : Z) : bool := k <? needed.

Theorem check_more_colors_sound : forall k needed, check_more_colors k needed = true ->
  forall es less, (forall other, proper less es other -> needed <= distinct other) ->
  needs_capacity es k (less + 1).
Proof.
  intros k needed More%Z.ltb_lt es less Needed C other [Length Loads] Few.
  destruct (Z.le_gt_cases C less) as [Small|]; [|lia].
  enough (needed <= distinct other) by lia.
  apply Needed. split; [exact Length|]. intros v c. specialize (Loads v c). lia.
Qed.

(** * A bound from one edge *)

Definition check_heavy_edge (es : list edge) (bound : Z) : bool :=
  forallb (fun e => 0 <=? weight e) es && ((bound <=? 0) || existsb (fun e => bound <=? weight e) es).

Module HeavyEdge.
  Lemma has_color (es : list edge) (cs : list Z) e :
    length cs = length es -> In e es -> exists c, In (e, c) (combine es cs).
  Proof.
    revert cs. induction es as [|first es IH]; intros [|c cs]; try easy.
    intros [= Length] [->|Listed].
    - exists c. now left.
    - destruct (IH cs Length Listed) as [color Colored]. exists color. now right.
  Qed.
End HeavyEdge.

Theorem check_heavy_edge_sound : forall es bound, check_heavy_edge es bound = true ->
  forall k, needs_capacity es k bound.
Proof.
  intros es bound [Weights Heavy]%andb_prop k C cs [Length Loads] _.
  rewrite forallb_forall in Weights.
  assert (Terms : forall v c (x : edge * Z), In x (combine es cs) ->
    0 <= (let '(e, color) := x in if touches v e && (color =? c) then weight e else 0)).
  { intros v c [e color] Listed%in_combine_l. apply Weights, Z.leb_le in Listed.
    now destruct (touches v e && (color =? c)). }
  apply orb_prop in Heavy as [Nothing%Z.leb_le | (e & Listed & Heavy%Z.leb_le)%existsb_exists].
  - pose proof (sum_nonneg _ _ (Terms 0 0)) as Empty. specialize (Loads 0 0).
    unfold load in Loads. lia.
  - destruct (HeavyEdge.has_color es cs e Length Listed) as [c Colored], e as [[u v] w].
    apply (Z.le_trans _ _ _ Heavy), (Z.le_trans _ (load es cs u c)); [|apply Loads].
    refine (Z.le_trans _ _ _ _ (term_le_sum _ _ _ (Terms u c) Colored)).
    unfold touches. now rewrite !Z.eqb_refl.
Qed.
