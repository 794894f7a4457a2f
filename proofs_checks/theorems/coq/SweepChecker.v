(* A verified checker for a sweep: color the edges one by one in every possible way.

   A state holds some loads of each of the k colors. It "can finish" if the edges that remain can
   be colored on top of those loads. If the graph has a proper coloring, the empty state can
   finish, and a state that can finish leads to another that can. So if no state is left, there
   is no such coloring.

   Forgetting a load only makes more room. So neither the order of the edges nor the choice of
   what to forget needs a proof: they decide only whether the check succeeds, and how soon. *)
From Coq Require Import ZifyBool.
From Wecol Require Import Merging ZTable.

Module SweepCheck.

(** * The checker *)

(* A color lists vertices with their loads. We keep them in order, so that equal colors look so. *)
Definition color := list (Z * Z).
Definition state := list color.

Definition load_at (col : color) (x : Z) : Z := sum (fun '(v, w) => if v =? x then w else 0) col.

Fixpoint add_load (v w : Z) (col : color) : color :=
  match col with
  | [] => [(v, w)]
  | (x, old) :: rest =>
      if v <? x then (v, w) :: col
      else if v =? x then (x, old + w) :: rest
      else (x, old) :: add_load v w rest
  end.

Definition fits (C : Z) (e : edge) (col : color) : bool :=
  let '(u, v, w) := e in (load_at col u + w <=? C) && (load_at col v + w <=? C).
Definition add_edge (e : edge) (col : color) : color :=
  let '(u, v, w) := e in if w =? 0 then col else add_load u w (add_load v w col).
Definition forget (closed : list Z) (col : color) : color :=
  filter (fun '(v, _) => negb (existsb (Z.eqb v) closed)) col.

(* Every way to give the edge to one color of a state. *)
Fixpoint with_edge (C : Z) (e : edge) (s : state) : list state :=
  match s with
  | [] => []
  | col :: others =>
      (if fits C e col then [add_edge e col :: others] else []) ++
      map (cons col) (with_edge C e others)
  end.

(* Colors and states are sorted, so that a state is kept once whatever its colors are called. *)
Section Lexicographic.
  Context {A : Type} (compare : A -> A -> comparison).
  Fixpoint compare_lists (a b : list A) : comparison :=
    match a, b with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: a', y :: b' => match compare x y with Eq => compare_lists a' b' | unequal => unequal end
    end.
End Lexicographic.
Definition compare_loads (p q : Z * Z) : comparison :=
  match fst p ?= fst q with Eq => snd p ?= snd q | unequal => unequal end.
Definition compare_colors : color -> color -> comparison := compare_lists compare_loads.
Definition compare_states : state -> state -> comparison := compare_lists compare_colors.

Fixpoint insert_color (col : color) (s : state) : state :=
  match s with
  | [] => [col]
  | first :: rest =>
      match compare_colors col first with Gt => first :: insert_color col rest | _ => col :: s end
  end.
Definition sort_colors (s : state) : state := fold_right insert_color [] s.

(* A merge sort that drops repeats. Were its fuel to run out, it would only leave some in. *)
Fixpoint union (a : list state) : list state -> list state :=
  fix with_a (b : list state) :=
    match a, b with
    | [], _ => b
    | _, [] => a
    | s :: a', t :: b' =>
        match compare_states s t with
        | Lt => s :: union a' b
        | Eq => s :: union a' b'
        | Gt => t :: with_a b'
        end
    end.
Fixpoint unite_pairs (sets : list (list state)) : list (list state) :=
  match sets with a :: b :: rest => union a b :: unite_pairs rest | _ => sets end.
Fixpoint unite (fuel : nat) (sets : list (list state)) : list state :=
  match fuel with O => concat sets | S less => unite less (unite_pairs sets) end.
Definition without_repeats (states : list state) : list state :=
  unite 64 (map (fun s => [s]) states).

Definition next_states (C : Z) (e : edge) (closed : list Z) (states : list state) : list state :=
  without_repeats
    (map (fun s => sort_colors (map (forget closed) s)) (flat_map (with_edge C e) states)).

(* `closing` has, for each edge of the sweep, the vertices to forget after it. *)
Fixpoint dies_out (C : Z) (es : list edge) (closing : list (list Z)) (states : list state) : bool :=
  match states, es, closing with
  | [], _, _ => true
  | _, e :: es', closed :: closing' => dies_out C es' closing' (next_states C e closed states)
  | _, _, _ => false
  end.

(* A false claim often has far more states than a true one. To say no sooner, we first follow only
   a sample of them. This can only make the answer false, so it needs no proof. *)
Fixpoint every_other {A} (l : list A) : list A :=
  match l with x :: _ :: rest => x :: every_other rest | _ => l end.
Fixpoint sample (halvings : nat) (states : list state) : list state :=
  match halvings, skipn 100 states with
  | S fewer, _ :: _ => sample fewer (every_other states)
  | _, _ => states
  end.
Definition sample_survives (C : Z) (es : list edge) (closing : list (list Z)) (s : state) : bool :=
  let step states '(e, closed) := sample 20 (next_states C e closed states) in
  match fold_left step (combine es closing) [s] with [] => false | _ => true end.

(* The ends of each edge that no later edge has. *)
Definition last_ends (es : list edge) : list (list Z) :=
  let step '(u, v, _) '(later, closing) :=
    (ZTable.set (ZTable.set later v true) u true,
     filter (fun x => negb (ZTable.get later x)) [u; v] :: closing) in
  snd (fold_right step (ZTable.constant false, []) es).

Fixpoint numbered {A} (from : Z) (l : list A) : list (Z * A) :=
  match l with [] => [] | x :: rest => (from, x) :: numbered (from + 1) rest end.

(* All the edges: first those whose positions are in `order`, in that order, and then the rest. *)
Definition in_order (order : list Z) (es : list edge) : list edge :=
  let note '(rank, position) ranks := ZTable.set ranks position rank in
  let ranks := fold_right note (ZTable.constant (Z.of_nat (length order))) (numbered 0 order) in
  let ranked := map (fun '(position, e) => (ZTable.get ranks position, e)) (numbered 0 es) in
  map snd (Merging.sort (fun a b => fst a <=? fst b) ranked).

Definition is_edge (e : edge) : bool := let '(u, v, w) := e in negb (u =? v) && (0 <=? w).

Definition check (C : Z) (es : list edge) (too_few : Z) (order : list Z) : bool :=
  if forallb is_edge es && (too_few <? Z.of_nat (length es)) then
    let sorted := in_order order es in
    let closing := last_ends (firstn (length order) sorted) in
    let empty := repeat [] (Z.to_nat too_few) in
    if sample_survives C sorted closing empty then false else dies_out C sorted closing [empty]
  else false.

(** * What the operations do to loads *)

Lemma add_load_adds v w col x :
  load_at (add_load v w col) x = load_at col x + (if v =? x then w else 0).
Proof.
  unfold load_at. induction col as [|[y old] col IH]; simpl; [lia|].
  destruct (v <? y); simpl; [lia|].
  destruct (Z.eqb_spec v y) as [->|_]; simpl; [destruct (y =? x)|]; lia.
Qed.

Lemma add_edge_adds e col x : is_edge e = true ->
  load_at (add_edge e col) x = load_at col x + (if touches x e then weight e else 0).
Proof.
  destruct e as [[u v] w]. unfold is_edge, add_edge, touches, weight. simpl. intros Edge.
  destruct (Z.eqb_spec w 0); rewrite ?add_load_adds; cases; simpl; lia.
Qed.

Lemma forget_clears closed col x :
  load_at (forget closed col) x = if existsb (Z.eqb x) closed then 0 else load_at col x.
Proof.
  unfold load_at, forget. rewrite sum_filter.
  destruct (existsb (Z.eqb x) closed) eqn:Closed.
  - apply sum_zero. intros [v w] _.
    destruct (Z.eqb_spec v x) as [->|_]; [now rewrite Closed | now destruct (negb _)].
  - apply sum_eq. intros [v w] _.
    destruct (Z.eqb_spec v x) as [->|_]; [now rewrite Closed | now destruct (negb _)].
Qed.

(** * Nothing is lost on the way *)

Lemma with_edge_has C e col before after : fits C e col = true ->
  In (before ++ add_edge e col :: after) (with_edge C e (before ++ col :: after)).
Proof.
  intros Fits. induction before as [|first before IH]; simpl.
  - rewrite Fits. now left.
  - apply in_or_app. right. now apply in_map.
Qed.

Lemma sort_colors_permutes s : Permutation (sort_colors s) s.
Proof.
  assert (Insert : forall col t, Permutation (insert_color col t) (col :: t)).
  { intros col t. induction t as [|first t IH]; simpl; [reflexivity|].
    destruct (compare_colors col first); try reflexivity. rewrite IH. apply perm_swap. }
  induction s as [|col s IH]; simpl; [reflexivity|]. rewrite Insert. now constructor.
Qed.

Lemma compare_lists_eq {A} (compare : A -> A -> comparison) :
  (forall x y, compare x y = Eq -> x = y) -> forall a b, compare_lists compare a b = Eq -> a = b.
Proof.
  intros Same a. induction a as [|x a IH]; intros [|y b]; simpl; try easy.
  destruct (compare x y) eqn:First; try easy. intros Rest. f_equal; auto.
Qed.

Lemma compare_states_eq s t : compare_states s t = Eq -> s = t.
Proof.
  apply compare_lists_eq, compare_lists_eq. intros [v w] [x y]. unfold compare_loads. simpl.
  destruct (Z.compare_spec v x), (Z.compare_spec w y); congruence.
Qed.

Lemma union_keeps s a : forall b, In s a \/ In s b -> In s (union a b).
Proof.
  induction a as [|x a IHa]; intros b; [destruct b; simpl; tauto|].
  induction b as [|y b IHb]; [simpl; tauto|].
  pose proof (IHa b) as Without_y. pose proof (IHa (y :: b)) as With_y.
  simpl in *. destruct (compare_states x y) eqn:Order; simpl; try tauto.
  apply compare_states_eq in Order. subst. tauto.
Qed.

Lemma unite_pairs_keeps s : forall sets, In s (concat sets) -> In s (concat (unite_pairs sets)).
Proof.
  fix IH 1. intros [|a [|b rest]]; try easy. simpl. rewrite !in_app_iff.
  pose proof (union_keeps s a b). pose proof (IH rest). tauto.
Qed.

Lemma without_repeats_keeps s states : In s states -> In s (without_repeats states).
Proof.
  assert (Unite : forall fuel sets, In s (concat sets) -> In s (unite fuel sets)).
  { induction fuel as [|fuel IH]; simpl; auto using unite_pairs_keeps. }
  intros Member. apply Unite, in_concat. exists [s].
  split; [now apply (in_map (fun t => [t])) | now left].
Qed.

Lemma in_order_permutes order es : Permutation (in_order order es) es.
Proof.
  assert (Numbered : forall from, map snd (numbered from es) = es).
  { induction es as [|e es IH]; simpl; intros from; [|rewrite IH]; reflexivity. }
  unfold in_order. rewrite <- Merging.sort_permutes, map_map.
  rewrite (map_ext _ snd), Numbered; [reflexivity|]. now intros [position e].
Qed.

(** * A state that can finish leads to another *)

(* `rest` has the edges that remain, each with its color in some proper coloring. *)
Definition load_to_come (rest : list (edge * Z)) (v c : Z) : Z :=
  sum (fun '(e, name) => if touches v e && (name =? c) then weight e else 0) rest.

(* The state's colors can be given names, among them all that `rest` uses, so that each color has
   room for the edges of its name. *)
Definition can_finish (C : Z) (rest : list (edge * Z)) (s : state) : Prop :=
  exists named : list (Z * color),
    map snd named = s /\ incl (map snd rest) (map fst named) /\
    forall c col v, In (c, col) named -> load_at col v + load_to_come rest v c <= C.

Definition all_edges (rest : list (edge * Z)) := forall e c, In (e, c) rest -> is_edge e = true.

Lemma load_to_come_nonneg rest v c : all_edges rest -> 0 <= load_to_come rest v c.
Proof.
  intros Edges. apply sum_nonneg. intros [[[a b] w] name] Member%Edges.
  unfold is_edge, weight in *. simpl in *. destruct (_ && (name =? c)); lia.
Qed.

Lemma load_to_come_cons e name rest v c : is_edge e = true ->
  load_to_come rest v c <= load_to_come ((e, name) :: rest) v c.
Proof.
  destruct e as [[a b] w]. unfold load_to_come, is_edge, weight. simpl.
  destruct (_ && (name =? c)); lia.
Qed.

Lemma finishes_with_edge C e name rest s : is_edge e = true -> all_edges rest ->
  can_finish C ((e, name) :: rest) s -> exists t, In t (with_edge C e s) /\ can_finish C rest t.
Proof.
  intros Edge Edges (named & <- & Names & Room).
  assert (Named : In name (map fst named)) by (apply Names; now left).
  apply in_map_iff in Named as ([c col] & Same & Member). simpl in Same. subst c.
  assert (Own : forall x, load_at (add_edge e col) x + load_to_come rest x name <= C).
  { intros x. rewrite add_edge_adds by exact Edge. generalize (Room name col x Member).
    unfold load_to_come. simpl. rewrite Z.eqb_refl, andb_true_r. lia. }
  apply in_split in Member as (before & after & ->).
  exists (map snd before ++ add_edge e col :: map snd after). split.
  - rewrite map_app. apply with_edge_has.
    assert (Fits : forall x, touches x e = true -> load_at col x + weight e <= C).
    { intros x Touches. generalize (Own x) (load_to_come_nonneg rest x name Edges).
      rewrite add_edge_adds, Touches by exact Edge. lia. }
    destruct e as [[u v] w]. generalize (Fits u) (Fits v). unfold weight. simpl. lia.
  - exists (before ++ (name, add_edge e col) :: after). rewrite !map_app in *.
    split; [reflexivity|]. split; [intros c Used; apply Names; now right|].
    intros c other x Member. apply in_elt_inv in Member as [[= -> ->] | Member]; [apply Own|].
    generalize (Room c other x) (load_to_come_cons e name rest x c Edge).
    rewrite in_app_iff in *. simpl In. intuition lia.
Qed.

Lemma finishes_after_forgetting C rest closed s : (forall v c, load_to_come rest v c <= C) ->
  can_finish C rest s -> can_finish C rest (map (forget closed) s).
Proof.
  intros Proper (named & <- & Names & Room).
  exists (map (fun p => (fst p, forget closed (snd p))) named). rewrite !map_map.
  split; [reflexivity|]. split; [exact Names|].
  intros c col v ([name old] & [= <- <-] & Member)%in_map_iff. rewrite forget_clears.
  destruct (existsb _ closed); [apply Proper | now apply Room].
Qed.

Lemma finishes_in_any_order C rest s t :
  Permutation t s -> can_finish C rest s -> can_finish C rest t.
Proof.
  intros Sorted (named & <- & Names & Room).
  apply Permutation_map_inv in Sorted as (renamed & -> & Same).
  exists renamed. split; [reflexivity|]. split.
  - intros c Used. rewrite <- Same. now apply Names.
  - intros c col v Member. apply Room. now rewrite Same.
Qed.

Lemma never_dies_out C rest : all_edges rest -> (forall v c, load_to_come rest v c <= C) ->
  forall closing states s, In s states -> can_finish C rest s ->
  dies_out C (map fst rest) closing states = false.
Proof.
  induction rest as [|[e name] rest IH]; intros Edges Proper closing states s Member Finishes.
  - now destruct states.
  - assert (Edge : is_edge e = true) by (apply (Edges e name); now left).
    assert (Edges' : all_edges rest) by (intros f c Later; apply (Edges f c); now right).
    assert (Proper' : forall v c, load_to_come rest v c <= C).
    { intros v c. now rewrite (load_to_come_cons e name rest v c Edge). }
    destruct (finishes_with_edge C e name rest s Edge Edges' Finishes) as (t & Next & Goes_on).
    destruct states as [|first others]; [easy|]. destruct closing as [|closed closing]; [easy|].
    cbn [map fst dies_out].
    apply (IH Edges' Proper' closing _ (sort_colors (map (forget closed) t))).
    + apply without_repeats_keeps, in_map_iff. exists t. split; [reflexivity|].
      apply in_flat_map. now exists s.
    + apply (finishes_in_any_order _ _ _ _ (sort_colors_permutes _)).
      now apply finishes_after_forgetting.
Qed.

(** * The empty state can finish *)

Lemma empty_state_finishes C rest cs k : (forall v c, load_to_come rest v c <= C) ->
  incl (map snd rest) cs -> distinct cs <= k -> can_finish C rest (repeat [] (Z.to_nat k)).
Proof.
  unfold distinct. intros Proper Used Few.
  set (names := nodup Z.eq_dec cs ++ repeat 0 (Z.to_nat k - length (nodup Z.eq_dec cs))).
  assert (Count : Z.to_nat k = length names).
  { unfold names. rewrite app_length, repeat_length. lia. }
  exists (map (fun c => (c, [])) names). rewrite !map_map. cbn [fst snd]. split; [|split].
  - rewrite Count. clear Count. induction names as [|c names IH]; simpl; [|rewrite IH]; reflexivity.
  - intros c Member. rewrite map_id. apply in_or_app. left. now apply nodup_In, Used.
  - intros c col v (name & [= _ <-] & _)%in_map_iff. apply Proper.
Qed.

Lemma edges_of_combine (es : list edge) : forall cs : list Z,
  length cs = length es -> map fst (combine es cs) = es.
Proof. induction es as [|e es IH]; intros [|c cs] [=]; simpl; [|rewrite IH]; easy. Qed.

Theorem sound C es too_few order : check C es too_few order = true ->
  forall cs, proper C es cs -> too_few < distinct cs.
Proof.
  unfold check. destruct (forallb is_edge es) eqn:Edges; [|easy].
  destruct (too_few <? _); [|easy]. cbn [andb]. destruct (sample_survives _ _ _ _); [easy|].
  intros Dies cs [Length Proper].
  apply Z.nle_gt. intros Few.
  (* The coloring, in the order of the sweep. *)
  assert (Sorted : Permutation (in_order order es) (map fst (combine es cs))).
  { rewrite edges_of_combine by exact Length. apply in_order_permutes. }
  apply Permutation_map_inv in Sorted as (rest & Rest & Same). rewrite Rest in Dies.
  assert (Proper' : forall v c, load_to_come rest v c <= C).
  { intros v c. unfold load_to_come. rewrite <- (sum_permuted _ _ _ Same). apply Proper. }
  rewrite never_dies_out with (s := repeat [] (Z.to_nat too_few)) in Dies; try easy.
  - intros e c Member. rewrite <- Same in Member. apply in_combine_l in Member.
    now apply (proj1 (forallb_forall _ _) Edges).
  - now left.
  - apply empty_state_finishes with cs; try assumption.
    intros c ([e name] & <- & Member)%in_map_iff. rewrite <- Same in Member.
    now apply in_combine_r in Member.
Qed.

End SweepCheck.

Definition check_sweep : Z -> list edge -> Z -> list Z -> bool := SweepCheck.check.

Theorem check_sweep_sound : forall C es too_few order, check_sweep C es too_few order = true ->
  forall cs, proper C es cs -> too_few < distinct cs.
Proof. exact SweepCheck.sound. Qed.
