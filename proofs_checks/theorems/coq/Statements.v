(* All that is claimed. Theorems.v proves each statement below, with no axioms.
   Proper.v defines the problem, Model.v the algorithms, and each checker has a file of its own. *)
From Coq Require Export Permutation.
From Wecol Require Import ColoringChecker CertificateChecker SweepChecker CaseTreeChecker.
From Wecol Require Export Model.

(** * Definitions *)

Definition pair_dec (a b : Z * Z) : {a = b} + {a <> b}. repeat decide equality. Defined.
Definition distinct_pairs (l : list (Z * Z)) : Z := Z.of_nat (length (nodup pair_dec l)).

(* The weights pack into m bins. Each theorem holds for every such m, and so for the least. *)
Definition packs (C : Z) (ws : list Z) (m : Z) : Prop :=
  exists bins, Z.of_nat (length bins) = m /\ Permutation (concat bins) ws /\
               Forall (fun b => sum id b <= C) bins.
Definition items (C : Z) (ws : list Z) (m : Z) : Prop :=
  0 < C /\ 1 <= m /\ Forall (fun w => 0 <= w <= C) ws /\ packs C ws m.

(* A loopless multigraph in which the edges at each vertex pack into m bins. *)
Definition graph (C : Z) (es : list edge) (m : Z) : Prop :=
  0 < C /\ 1 <= m /\ Forall (fun '(u, v, w) => u <> v /\ 0 <= w <= C) es /\
  forall v, packs C (map weight (around es v)) m.
Definition neighbours (es : list edge) (t : Z) : Prop :=
  forall v, distinct (map (other_end v) (around es v)) <= t.

Definition adjacent (es : list edge) (u v : Z) : Prop :=
  exists w, In (u, v, w) es \/ In (v, u, w) es.
Fixpoint walk (es : list edge) (vertices : list Z) : Prop :=
  match vertices with
  | u :: (v :: _) as rest => adjacent es u v /\ walk es rest
  | _ => True
  end.
(* A cycle through the edge uv goes from u to v, and by one or more other vertices back to u.
   It is known by the list of those, so parallel edges make no cycle. *)
Definition cycle (es : list edge) (u v : Z) (others : list Z) : Prop :=
  others <> [] /\ NoDup (u :: v :: others) /\ walk es (u :: v :: others ++ [u]).
Definition no_cycle (es : list edge) : Prop := forall u v others, ~ cycle es u v others.

Definition bin_load (ws bs : list Z) (b : Z) : Z :=
  sum (fun '(w, bin) => if bin =? b then w else 0) (combine ws bs).
Definition packing (C : Z) (ws bs : list Z) : Prop :=
  length bs = length ws /\ forall b, bin_load ws bs b <= C.

(* Each group (a kind or neighbour, with a type) has one open bin or color. The rest are closed. *)
Definition open_bins (C M : Z) (xs : list (Z * Z)) : Z :=
  distinct_pairs (map (fun '(kind, w) => (kind, harmonic_type C M w)) xs).
Definition closed_bins C M xs : Z := distinct (pack C M xs) - open_bins C M xs.
Definition open_at C M (es : list edge) (v : Z) : Z :=
  open_bins C M (map (fun e => (other_end v e, weight e)) (around es v)).
Definition closed_at C M (es : list edge) (v : Z) : Z :=
  distinct (map snd (filter (fun x => touches v (fst x)) (combine es (online C M es))))
  - open_at C M es v.
Definition one_kind (ws : list Z) : list (Z * Z) := map (pair 0) ws.

(* A forest, visited from the roots down: each root and each child is a vertex not seen before. *)
Fixpoint forest (seen : list Z) (visits : list visit) : Prop :=
  match visits with
  | [] => True
  | Root r :: rest => ~ In r seen /\ forest (r :: seen) rest
  | Bundle u child _ :: rest => In u seen /\ ~ In child seen /\ forest (child :: seen) rest
  end.
(* A listing visits exactly the graph's edges, in any order, and each from either end. *)
Definition undirected (e : edge) : edge := let '(u, v, w) := e in (Z.min u v, Z.max u v, w).
Definition same_edges (es fs : list edge) : Prop := Permutation (map undirected es) (map undirected fs).
Definition listing (es : list edge) (visits : list visit) : Prop :=
  forest [] visits /\ same_edges (edges_of visits) es.

(* A simple graph whose blocks hang from their tops, listed from the roots down. Apart from the
   blocks that hang from it, a vertex lies in one block, where it has at most d edges.
   Every tree is such a graph with d = 1, and every cactus with d = 2. *)
Definition hanging (d : Z) (es : list edge) (top : edge -> Z) (tops : list Z) : Prop :=
  let above x := filter (fun e => negb (top e =? x)) (around es x) in
  NoDup es /\ NoDup tops /\ (forall e, In e es -> In (top e) tops) /\
  (forall x e f, In e (around es x) -> In f (around es x) -> other_end x e = other_end x f -> e = f) /\
  (forall x, Z.of_nat (length (above x)) <= d) /\
  (forall x e f, In e (above x) -> In f (above x) -> top e = top f) /\
  (forall x e before after, In e (above x) -> tops = before ++ top e :: after -> ~ In x before).
Definition packer (C : Z) (es : list edge) (m : Z) (bin : Z -> edge -> Z) : Prop :=
  forall v, distinct (map (bin v) (around es v)) <= m /\
            forall b, sum (fun e => if bin v e =? b then weight e else 0) (around es v) <= C.

(** * Bin packing *)

Definition next_fit_consecutive := forall C ws m, items C ws m ->
  let bs := pack C 1 (one_kind ws) in
  forall b, 1 <= b -> In (b + 1) bs -> bin_load ws bs b + bin_load ws bs (b + 1) > C.
Definition next_fit_bins := forall C ws m, items C ws m ->
  packing C ws (pack C 1 (one_kind ws)) /\ distinct (pack C 1 (one_kind ws)) <= 2 * m - 1.
Definition typed_next_fit := forall C xs m, items C (map snd xs) m ->
  packing C (map snd xs) (pack C 1 xs) /\ closed_bins C 1 xs <= 2 * m - 2.

(* In units of 1 / (27720 C), an item of type i < 12 counts 1/i, and a smaller one 12w/11. *)
Definition harmonic_weight := forall C ws, items C ws 1 ->
  let counts w := let i := harmonic_type C 12 w in if i <? 12 then C * (27720 / i) else 30240 * w in
  231 * sum counts ws <= 391 * (27720 * C).
Definition harmonic_bins := forall C xs m, items C (map snd xs) m ->
  packing C (map snd xs) (pack C 12 xs) /\ 231 * closed_bins C 12 xs <= 391 * m /\
  open_bins C 12 xs <= 12 * distinct (map fst xs).

(** * Online. Every prefix of an input is an input, so these hold at every instant. *)

Definition closed_next_fit := forall C es m, graph C es m -> forall v, closed_at C 1 es v <= 2 * m - 2.
Definition closed_harmonic := forall C es m t, graph C es m -> neighbours es t ->
  forall v, 231 * closed_at C 12 es v <= 391 * m /\ open_at C 12 es v <= 12 * t.

Definition online_next_fit_sharp := forall C es m t, graph C es m -> neighbours es t -> 1 <= t ->
  proper C es (online C 1 es) /\ distinct (online C 1 es) <= 4 * m + 2 * t - 5.
Definition online_next_fit := forall C es m t, graph C es m -> neighbours es t -> 1 <= t ->
  proper C es (online C 1 es) /\ distinct (online C 1 es) <= 4 * m + 2 * t.
Definition online_harmonic_sharp := forall C es m t, graph C es m -> neighbours es t -> 1 <= t ->
  proper C es (online C 12 es) /\ 231 * distinct (online C 12 es) <= 782 * m + 231 * (24 * t - 1).
Definition online_harmonic := forall C es m t, graph C es m -> neighbours es t -> 1 <= t ->
  proper C es (online C 12 es) /\ 1000 * distinct (online C 12 es) <= 3386 * m + 24000 * t.

(* Section 3.3 claims 3.386m - e colors, where m is far above t and e. *)
Definition tightness_is_out_of_reach := forall C es m t e, graph C es m -> neighbours es t ->
  1 <= t -> 100000 * t <= m -> 100000 * e <= m ->
  1000 * distinct (online C 12 es) < 3386 * m - 1000 * e.

Definition first_fit_bound := forall C es m, graph C es m ->
  proper C es (first_fit C es) /\ distinct (first_fit C es) <= 5 * m - 2.

(** * Multigraph trees. Each has a listing, and the algorithms may follow any one. *)

Definition tree_listing := forall C es m root, graph C es m -> no_cycle es ->
  exists visits, listing es (Root root :: visits).
Definition tree_next_fit := forall C es m visits, graph C es m -> no_cycle es -> listing es visits ->
  proper C (edges_of visits) (algorithm_3 C visits) /\ distinct (algorithm_3 C visits) <= 2 * m.
Definition tree_harmonic := forall C es m visits, graph C es m -> no_cycle es -> listing es visits ->
  proper C (edges_of visits) (algorithm_4 C visits) /\
  231 * distinct (algorithm_4 C visits) <= 391 * m + 231 * 18.
Definition tree_repaired := forall C es m visits, graph C es m -> no_cycle es -> listing es visits ->
  proper C (edges_of visits) (repaired C visits) /\
  1000 * distinct (repaired C visits) <= 1693 * m + 12000.

(* Theorem 11, of the graph as it is given. *)
Definition tree_colorings := forall C es m, graph C es m -> no_cycle es ->
  (exists cs, proper C es cs /\ distinct cs <= 2 * m) /\
  (exists cs, proper C es cs /\ 1000 * distinct cs <= 1693 * m + 12000).

(** * Simple graphs *)

Definition simple_tree := forall C es m top tops bin,
  graph C es m -> hanging 1 es top tops -> packer C es m bin ->
  let cs := color_by_blocks C es top bin tops in proper C es cs /\ distinct cs <= m.
Definition cactus := forall C es m top tops bin,
  graph C es m -> hanging 2 es top tops -> packer C es m bin ->
  let cs := color_by_blocks C es top bin tops in proper C es cs /\ distinct cs <= m + 1.

(** * The checkers of results. Whatever one of them accepts is true, for any input at all. *)

Definition check_coloring_sound := forall C es cs,
  check_coloring C es cs = true -> proper C es cs.
Definition check_certificate_sound := forall C es values limit k,
  check_certificate C es values limit k = true -> forall cs, proper C es cs -> k <= distinct cs.
Definition check_sweep_sound := forall C es too_few order,
  check_sweep C es too_few order = true -> forall cs, proper C es cs -> too_few < distinct cs.
Definition check_case_tree_sound := forall C es too_few vertices kinds steps,
  check_case_tree C es too_few vertices kinds steps = true ->
  forall cs, proper C es cs -> too_few < distinct cs.
