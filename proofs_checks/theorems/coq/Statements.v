(* All that is claimed, to be read beside the paper: D. Sannyasi, "Improved Approximation Algorithms for
   Weighted Edge Coloring of Graphs", arXiv:2012.15056. A statement is a `Definition name := forall ...`,
   and Theorems.v proves each one, with no axioms. Coq does not check what a comment says.

   Part 1 says that colorings exist, and needs nothing but this file. Part 2 is about the algorithms:
   it says what each one takes and returns, and Model.v has their steps. Part 3 is about the checkers.

   Weights are whole numbers over a capacity C: w stands for the paper's w / C, and C for its 1. Any
   finite set of rational weights can be written so; irrational ones are left out. A bound with a fraction
   is multiplied out, so 1000 * k <= 1693 * m says k <= 1.693m. All numbers are integers (Z), and `/`
   rounds down. Z's notation and Coq's library of lists come through the imports below.

   An `Example ..._is` quotes a definition from another file. Its proof is `eq_refl`, which Coq accepts
   only if both sides compute to the same term. *)
From Coq Require Export Permutation.
From Wecol Require Import ColoringChecker CertificateChecker SweepChecker CaseTreeChecker.
From Wecol Require Export Model.

(** * Part 1. Colorings that exist *)

(** ** The problem *)

(* A graph is a list of edges. An edge has two ends, in either order, and a weight. *)
Example edge_is : edge = (Z * Z * Z)%type := eq_refl.
Example weight_is u v w : weight (u, v, w) = w := eq_refl.
Example touches_is x u v w : touches x (u, v, w) = (u =? x) || (v =? x) := eq_refl.
Example other_end_is x u v w : other_end x (u, v, w) = if u =? x then v else u := eq_refl.
Example around_is es v : around es v = filter (touches v) es := eq_refl.

(* The sum of f over a list, and the number of different values in a list. *)
Example sum_is A (f : A -> Z) l : sum f l = fold_right (fun x total => f x + total) 0 l := eq_refl.
Example distinct_is l : distinct l = Z.of_nat (length (nodup Z.eq_dec l)) := eq_refl.

(* A coloring cs lists the edges' colors, in the order of the edges, so it uses `distinct cs` colors.
   It is proper if, at each vertex, the edges of each color weigh at most C. *)
Example load_is es cs v c : load es cs v c =
  sum (fun '(e, color) => if touches v e && (color =? c) then weight e else 0) (combine es cs) := eq_refl.
Example proper_is C es cs : proper C es cs =
  (length cs = length es /\ forall v c, load es cs v c <= C) := eq_refl.

(* The weights pack into m bins, of which some may stay empty. *)
Definition packs (C : Z) (ws : list Z) (m : Z) : Prop :=
  exists bins, Z.of_nat (length bins) = m /\ Permutation (concat bins) ws /\
               Forall (fun b => sum id b <= C) bins.

(* A multigraph with no loop, in which the edges at each vertex pack into m bins. Each theorem holds for
   every such m, and so for the least, which is the paper's m. The same goes for y and t below. *)
Definition graph (C : Z) (es : list edge) (m : Z) : Prop :=
  0 < C /\ 1 <= m /\ Forall (fun '(u, v, w) => u <> v /\ 0 <= w <= C) es /\
  forall v, packs C (map weight (around es v)) m.

(** ** Kinds of graph. None need be connected. *)

(* Definition 3: no vertex has two edges to the same neighbour. *)
Definition simple (es : list edge) : Prop := forall v, NoDup (map (other_end v) (around es v)).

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

(* No edge lies on more than y cycles. With y = 1, that is the paper's "edge disjoint cycles". *)
Definition cycles_per_edge (es : list edge) (y : Z) : Prop :=
  forall u v cycles, NoDup cycles -> Forall (cycle es u v) cycles -> Z.of_nat (length cycles) <= y.

(** ** The statements *)

(* Theorem 10 is the second of these. Its proof begins with the first, and ends by claiming the third. *)
Definition simple_colorings := forall C es m, graph C es m -> simple es ->
  (no_cycle es -> exists cs, proper C es cs /\ distinct cs <= m) /\
  (cycles_per_edge es 1 -> exists cs, proper C es cs /\ distinct cs <= m + 1) /\
  (forall y, cycles_per_edge es y -> exists cs, proper C es cs /\ distinct cs <= m + y).

(* Theorem 11: a multigraph tree has colorings with 2m and with 1.693m + 12 colors. *)
Definition tree_colorings := forall C es m, graph C es m -> no_cycle es ->
  (exists cs, proper C es cs /\ distinct cs <= 2 * m) /\
  (exists cs, proper C es cs /\ 1000 * distinct cs <= 1693 * m + 12000).

(** * Part 2. The algorithms

   Where the paper's algorithms are given a palette, the models take the least color that will do, and
   so need neither m nor t. `distinct` only counts colors. `palette` says that they lie in 1, ..., k. *)

Definition palette (cs : list Z) (k : Z) : Prop := Forall (fun c => 1 <= c <= k) cs.

(** ** Bin packing (sections 2.1 and 2.2)

   `pack C M xs` is Harmonic with M types, which for M = 1 is Next-Fit. It takes items, each a pair of a
   kind and a weight, and lists their bins, which it numbers from 1. The kinds are what Lemma 5 calls
   types. *)

Definition items (C : Z) (ws : list Z) (m : Z) : Prop :=
  0 < C /\ 1 <= m /\ Forall (fun w => 0 <= w <= C) ws /\ packs C ws m.
Definition one_kind (ws : list Z) : list (Z * Z) := map (pair 0) ws.

(* A packing bs lists a bin for each weight, and overfills none. *)
Definition bin_load (ws bs : list Z) (b : Z) : Z :=
  sum (fun '(w, its_bin) => if its_bin =? b then w else 0) (combine ws bs).
Definition packing (C : Z) (ws bs : list Z) : Prop :=
  length bs = length ws /\ forall b, bin_load ws bs b <= C.

(* Type i < M is the weights in (1/(i + 1), 1/i], and type M is those up to 1/M. *)
Example harmonic_type_is C M w : harmonic_type C M w = if w * M <=? C then M else C / w := eq_refl.

(* The condition of Lemma 5: two items in one bin have the same kind and the same type. *)
Definition unmixed (C M : Z) (xs : list (Z * Z)) (bs : list Z) : Prop :=
  forall b kind w kind' w', In (kind, w, b) (combine xs bs) -> In (kind', w', b) (combine xs bs) ->
  kind = kind' /\ harmonic_type C M w = harmonic_type C M w'.

(* Definition 4: each pair of a kind and a type that occurs has one open bin. In an unmixed packing
   those bins are all different, and the rest are closed. *)
Definition pair_dec (a b : Z * Z) : {a = b} + {a <> b}. repeat decide equality. Defined.
Definition distinct_pairs (l : list (Z * Z)) : Z := Z.of_nat (length (nodup pair_dec l)).
Definition open_bins (C M : Z) (xs : list (Z * Z)) : Z :=
  distinct_pairs (map (fun '(kind, w) => (kind, harmonic_type C M w)) xs).
Definition closed_bins C M xs : Z := distinct (pack C M xs) - open_bins C M xs.

(* In the proof of Lemma 1: two consecutive bins weigh over 1. *)
Definition next_fit_consecutive := forall C ws m, items C ws m ->
  let bs := pack C 1 (one_kind ws) in
  forall b, 1 <= b -> In (b + 1) bs -> bin_load ws bs b + bin_load ws bs (b + 1) > C.
(* Lemma 1. *)
Definition next_fit_bins := forall C ws m, items C ws m ->
  packing C ws (pack C 1 (one_kind ws)) /\ distinct (pack C 1 (one_kind ws)) <= 2 * m - 1.
(* Lemma 5, which allows 2m - 1 closed bins beside the one that is open for each kind. *)
Definition typed_next_fit := forall C xs m, items C (map snd xs) m ->
  packing C (map snd xs) (pack C 1 xs) /\ unmixed C 1 xs (pack C 1 xs) /\
  closed_bins C 1 xs <= 2 * m - 2.

(* Not in the paper: no bin counts more than 391/231 = 1.69264..., if an item of type i < 12 counts 1/i
   and a smaller one 12/11 of its weight. The counts are in units of 1 / (27720 C). *)
Definition harmonic_weight := forall C ws, items C ws 1 ->
  let counts w := let i := harmonic_type C 12 w in if i <? 12 then C * (27720 / i) else 30240 * w in
  231 * sum counts ws <= 391 * (27720 * C).
(* Corollary 6, with 391/231 for its 1.693. With one kind, this is what is true of Lemma 2, which
   leaves out the open bins. *)
Definition harmonic_bins := forall C xs m, items C (map snd xs) m ->
  packing C (map snd xs) (pack C 12 xs) /\ unmixed C 12 xs (pack C 12 xs) /\
  231 * closed_bins C 12 xs <= 391 * m /\ open_bins C 12 xs <= 12 * distinct (map fst xs).
(* Lemma 2 as printed is false: 0.6 and 0.4 fit in one bin, and Harmonic takes two. *)
Example against_lemma_2 : pack 10 12 (one_kind [6; 4]) = [1; 2] := eq_refl.

(** ** Online (section 3)

   `online C M es` is the coloring by Algorithm 1 for M = 1, and by Algorithm 2 for M = 12. The edges
   arrive in the order of es. Every prefix of an input is an input, so these hold at every instant.
   `first_fit C es` gives each edge the least color with room at both ends. *)

(* What "online" means in section 3: no later edge or item has any effect on an earlier one's color. *)
Definition no_lookahead := forall C M,
  (forall es later, firstn (length es) (online C M (es ++ later)) = online C M es) /\
  (forall es later, firstn (length es) (first_fit C (es ++ later)) = first_fit C es) /\
  (forall xs later, firstn (length xs) (pack C M (xs ++ later)) = pack C M xs).

(* No vertex has more than t neighbours. *)
Definition neighbours (es : list edge) (t : Z) : Prop :=
  forall v, distinct (map (other_end v) (around es v)) <= t.

(* Definition 4: at a vertex, the edges are the items, the neighbours the kinds, and the colors the bins. *)
Definition items_at (es : list edge) (v : Z) : list (Z * Z) :=
  map (fun e => (other_end v e, weight e)) (around es v).
Definition colors_at C M (es : list edge) (v : Z) : list Z :=
  map snd (filter (fun x => touches v (fst x)) (combine es (online C M es))).
Definition open_at C M es v : Z := open_bins C M (items_at es v).
Definition closed_at C M es v : Z := distinct (colors_at C M es v) - open_at C M es v.

(* Lemma 7, which allows 2m - 1. *)
Definition closed_next_fit := forall C es m, graph C es m -> forall v,
  unmixed C 1 (items_at es v) (colors_at C 1 es v) /\ closed_at C 1 es v <= 2 * m - 2.
(* Corollary 6 at a vertex, with 391/231 for its 1.693. *)
Definition closed_harmonic := forall C es m t, graph C es m -> neighbours es t -> forall v,
  unmixed C 12 (items_at es v) (colors_at C 12 es v) /\
  231 * closed_at C 12 es v <= 391 * m /\ open_at C 12 es v <= 12 * t.

(* Theorem 8, for Next-Fit. *)
Definition online_next_fit := forall C es m t, graph C es m -> neighbours es t -> 1 <= t ->
  proper C es (online C 1 es) /\ distinct (online C 1 es) <= 4 * m + 2 * t /\
  palette (online C 1 es) (4 * m + 2 * t).
(* Theorem 8, for Harmonic: 3.386m + 24t. *)
Definition online_harmonic := forall C es m t, graph C es m -> neighbours es t -> 1 <= t ->
  proper C es (online C 12 es) /\ 1000 * distinct (online C 12 es) <= 3386 * m + 24000 * t /\
  palette (online C 12 es) (3386 * m / 1000 + 24 * t).
(* Not in the paper: 4m + 2t - 5. *)
Definition online_next_fit_sharp := forall C es m t, graph C es m -> neighbours es t -> 1 <= t ->
  proper C es (online C 1 es) /\ distinct (online C 1 es) <= 4 * m + 2 * t - 5.
(* Not in the paper: 782m/231 + 24t - 1. *)
Definition online_harmonic_sharp := forall C es m t, graph C es m -> neighbours es t -> 1 <= t ->
  proper C es (online C 12 es) /\ 231 * distinct (online C 12 es) <= 782 * m + 231 * (24 * t - 1).

(* The paper's m itself. *)
Definition least_m (C : Z) (es : list edge) (m : Z) : Prop :=
  graph C es m /\ forall k, graph C es k -> m <= k.
(* Corollary 9. Against any proper coloring cs, the ratios are at most 4 + 2/q and 3.386 + 24/q where
   t <= m/q. If t = o(m), then q can be taken as large as one likes. *)
Definition competitive_ratios := forall C es m t q cs,
  least_m C es m -> es <> [] -> neighbours es t -> 1 <= t -> 1 <= q -> q * t <= m -> proper C es cs ->
  m <= distinct cs /\
  q * distinct (online C 1 es) <= (4 * q + 2) * distinct cs /\
  1000 * q * distinct (online C 12 es) <= (3386 * q + 24000) * distinct cs.

(* The contrary of section 3.3, which claims 3.386m - e colors where m is far above t and e. This
   refutes the constant 3.386. Whether 782/231 = 3.38528... is tight is not stated. *)
Definition tightness_is_out_of_reach := forall C es m t e, graph C es m -> neighbours es t ->
  1 <= t -> 100000 * t <= m -> 100000 * e <= m ->
  1000 * distinct (online C 12 es) < 3386 * m - 1000 * e.

(* Not in the paper, which cites 5m. *)
Definition first_fit_bound := forall C es m, graph C es m ->
  proper C es (first_fit C es) /\ distinct (first_fit C es) <= 5 * m - 2.

(** ** Simple graphs (section 4.1)

   `color_by_blocks C es bins blocks` goes through the graph's blocks from the roots down, and follows a
   packing at each vertex. It is given both. The order of the blocks replaces the paper's breadth-first
   search. The paper has no rule for a clash, so the rule is ours. *)

(* `bins v` packs the edges at v into at most m bins. *)
Definition packer (C : Z) (es : list edge) (m : Z) (bins : Z -> list Z) : Prop :=
  forall v, packing C (map weight (around es v)) (bins v) /\ distinct (bins v) <= m.

(* Without any one of its vertices, the graph is still connected. A single edge is such a graph. *)
Definition ends (es : list edge) : list Z := flat_map (fun '(u, v, _) => [u; v]) es.
Definition biconnected (es : list edge) : Prop :=
  forall x u v, In x (ends es) -> In u (ends es) -> In v (ends es) -> u <> x -> v <> x -> u <> v ->
  exists between, walk es (u :: between ++ [v]) /\ ~ In x between.

(* The blocks (the biconnected components) share out the edges. Each comes with one of its vertices, its
   top, and meets the blocks before it nowhere else. *)
Example block_is : block = (Z * list edge)%type := eq_refl.
Fixpoint top_down (blocks : list block) : Prop :=
  match blocks with
  | [] => True
  | (top, es) :: later =>
      In top (ends es) /\ biconnected es /\ top_down later /\
      forall top' es' x, In (top', es') later -> In x (ends es) -> In x (ends es') -> x = top'
  end.
Definition blocks_of (es : list edge) (blocks : list block) : Prop :=
  Permutation (flat_map snd blocks) es /\ top_down blocks.
Definition rooted (root : Z) (blocks : list block) : Prop :=
  forall top es, In (top, es) blocks -> In root (ends es) -> root = top.

(* Not in the paper: every graph has packings, and blocks from any root. The colorer may follow any. *)
Definition block_listing := forall C es m root, graph C es m ->
  (exists bins, packer C es m bins) /\ (exists blocks, blocks_of es blocks /\ rooted root blocks).

(* In the proof of Theorem 10: a simple tree. *)
Definition simple_tree := forall C es m bins blocks,
  graph C es m -> simple es -> no_cycle es -> packer C es m bins -> blocks_of es blocks ->
  let cs := color_by_blocks C es bins blocks in proper C es cs /\ distinct cs <= m.
(* Theorem 10. *)
Definition cactus := forall C es m bins blocks,
  graph C es m -> simple es -> cycles_per_edge es 1 -> packer C es m bins -> blocks_of es blocks ->
  let cs := color_by_blocks C es bins blocks in proper C es cs /\ distinct cs <= m + 1.
(* The last paragraph of section 4.1, in the proof of Theorem 10. *)
Definition few_cycles := forall C es m y bins blocks,
  graph C es m -> simple es -> cycles_per_edge es y -> packer C es m bins -> blocks_of es blocks ->
  let cs := color_by_blocks C es bins blocks in proper C es cs /\ distinct cs <= m + y.

(** ** Multigraph trees (section 4.2)

   `algorithm_3`, `algorithm_4` and `repaired` take a list of visits, and color its edges in that order.
   A visit starts a root, or has the weights of all the edges from a vertex u to one child. *)

Example edges_of_is (visits : list visit) : edges_of visits = flat_map (fun x => match x with
  | Root _ => []
  | Bundle u child ws => map (fun w => (u, child, w)) ws
  end) visits := eq_refl.

(* The visits go from the roots down: each root and each child is a vertex not seen before. *)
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

(* Not in the paper: every multigraph tree has a listing from any root. The algorithms may follow any. *)
Definition tree_listing := forall C es m root, graph C es m -> no_cycle es ->
  exists visits, listing es (Root root :: visits).

(* Theorem 11, for Algorithm 3. *)
Definition tree_next_fit := forall C es m visits, graph C es m -> no_cycle es -> listing es visits ->
  proper C (edges_of visits) (algorithm_3 C visits) /\ distinct (algorithm_3 C visits) <= 2 * m /\
  palette (algorithm_3 C visits) (2 * m).
(* Not in the paper: Algorithm 4 uses 391m/231 + 18 colors. The paper's 1.693m + 12 is false of it, but
   that is not stated in Coq. The witness is tests/cases/harmonic-tree-counterexample.csv, which has
   m = 12 and gets 37 colors. `wecol prove tree-harmonic` runs that tree through the Python. *)
Definition tree_harmonic := forall C es m visits, graph C es m -> no_cycle es -> listing es visits ->
  proper C (edges_of visits) (algorithm_4 C visits) /\
  231 * distinct (algorithm_4 C visits) <= 391 * m + 231 * 18 /\
  palette (algorithm_4 C visits) (391 * m / 231 + 18).
(* The 1.693m + 12 of Theorem 11, by an algorithm of ours. *)
Definition tree_repaired := forall C es m visits, graph C es m -> no_cycle es -> listing es visits ->
  proper C (edges_of visits) (repaired C visits) /\
  1000 * distinct (repaired C visits) <= 1693 * m + 12000.

(** * Part 3. The checkers of results

   Whatever one of them accepts is true, for any input at all. So what the arguments mean decides only
   whether a checker accepts. For each one, Examples.v has an input that it does accept. *)

(* Not in the paper: cs is the coloring to check. *)
Definition check_coloring_sound := forall C es cs,
  check_coloring C es cs = true -> proper C es cs.
(* Not in the paper: a certificate that k colors are needed. `values` has a number for each edge. No
   color can hold more than `limit` of that value, and the total is over k - 1 times the limit. *)
Definition check_certificate_sound := forall C es values limit k,
  check_certificate C es values limit k = true -> forall cs, proper C es cs -> k <= distinct cs.
(* Not in the paper: a sweep tries every way to color with `too_few` colors, edge by edge. `order`
   lists the edges' positions in es, from 0, in the order in which it takes them. *)
Definition check_sweep_sound := forall C es too_few order,
  check_sweep C es too_few order = true -> forall cs, proper C es cs -> too_few < distinct cs.
(* Not in the paper: a case tree rules out `too_few` colors by the loads at `vertices` alone. `kinds`
   groups the positions of interchangeable edges, and `steps` lists the tree's splits and leaves. *)
Definition check_case_tree_sound := forall C es too_few vertices kinds steps,
  check_case_tree C es too_few vertices kinds steps = true ->
  forall cs, proper C es cs -> too_few < distinct cs.
