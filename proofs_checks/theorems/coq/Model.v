(* The colorers of wecol_ref/colorers and wecol_ref/packing, step for step.
   A weight is a whole number over the capacity C. Vertices, colors and bins are integers. *)
From Coq Require Import FMapPositive.
From Wecol Require Export Proper.

Definition other_end (x : Z) (e : edge) : Z := let '(u, v, _) := e in if u =? x then v else u.
Definition around (es : list edge) (v : Z) : list edge := filter (touches v) es.

(** * Python's dicts, with keys of up to three integers *)

Definition code (z : Z) : positive :=
  match z with Z0 => 1 | Zpos p => p~0 | Zneg p => p~1 end%positive.
Definition row {A} (t : PositiveMap.t (PositiveMap.t A)) (a : Z) :=
  match PositiveMap.find (code a) t with Some r => r | None => PositiveMap.empty A end.
Definition table := PositiveMap.t (PositiveMap.t (PositiveMap.t Z)).
Definition no_entries : table := PositiveMap.empty _.
Definition get (t : table) (a b c : Z) : option Z := PositiveMap.find (code c) (row (row t a) b).
Definition set (t : table) (a b c x : Z) : table :=
  PositiveMap.add (code a)
    (PositiveMap.add (code b) (PositiveMap.add (code c) x (row (row t a) b)) (row t a)) t.

(* The table `load`, by vertex and color. *)
Definition used (t : table) (v c : Z) : bool := if get t v 0 c then true else false.
Definition amount (t : table) (v c : Z) : Z := match get t v 0 c with Some x => x | None => 0 end.
Definition put (t : table) (v c w : Z) : table := set t v 0 c (amount t v c + w).

(** * Loops *)

(* next(c for c in count(1) if ok(c)). The proofs show that the fuel never runs out. *)
Fixpoint search (ok : Z -> bool) (fuel : nat) (c : Z) : Z :=
  match fuel with O => c | S less => if ok c then c else search ok less (c + 1) end.
Definition least (ok : Z -> bool) (fuel : nat) : Z := search ok fuel 1.

Fixpoint upto (n : nat) : list Z := match n with O => [] | S k => Z.of_nat n :: upto k end.
Definition range (n : Z) : list Z := upto (Z.to_nat n).  (* n down to 1 *)

Fixpoint feed {S A} (step : S -> A -> S * Z) (s : S) (inputs : list A) : S * list Z :=
  match inputs with
  | [] => (s, [])
  | x :: rest => let '(s1, c) := step s x in let '(s2, cs) := feed step s1 rest in (s2, c :: cs)
  end.

Record state := { opened : table; loads : table; steps : nat }.  (* `steps` is only for fuel *)
Definition initial := {| opened := no_entries; loads := no_entries; steps := 0 |}.

Definition harmonic_type (C M w : Z) : Z := if w * M <=? C then M else C / w.

(* The open color, if there is one and the weight fits there. *)
Definition fitting (C : Z) (t : table) (v : Z) (open : option Z) (w : Z) : option Z :=
  match open with Some c => if amount t v c + w <=? C then Some c else None | None => None end.

(** * Next-Fit (M = 1) and Harmonic. An item is a kind and a weight. *)

Definition pack_item (C M : Z) (s : state * Z) (item : Z * Z) : state * Z * Z :=
  let '(t, num_bins) := s in let '(kind, w) := item in
  let i := harmonic_type C M w in
  let '(b, num_bins) := match fitting C (loads t) 0 (get (opened t) 0 kind i) w with
                        | Some b => (b, num_bins) | None => (num_bins + 1, num_bins + 1) end in
  ({| opened := set (opened t) 0 kind i b; loads := put (loads t) 0 b w; steps := 0 |}, num_bins, b).
Definition pack (C M : Z) (items : list (Z * Z)) : list Z :=
  snd (feed (pack_item C M) (initial, 0) items).

(** * Algorithm 1 (M = 1) and Algorithm 2 *)

Definition add_edge (C M : Z) (s : state) (e : edge) : state * Z :=
  let '(u, v, w) := e in let i := harmonic_type C M w in let t := loads s in
  let c := match fitting C t u (get (opened s) u v i) w with
           | Some c => c
           | None => least (fun c => negb (used t u c) && negb (used t v c)) (steps s + steps s)
           end in
  ({| opened := set (set (opened s) u v i c) v u i c;
      loads := put (put t u c w) v c w; steps := S (steps s) |}, c).
Definition online (C M : Z) (es : list edge) : list Z := snd (feed (add_edge C M) initial es).

(** * First-fit *)

Definition first_fit_edge (C : Z) (s : state) (e : edge) : state * Z :=
  let '(u, v, w) := e in let t := loads s in
  let c := least (fun c => (amount t u c + w <=? C) && (amount t v c + w <=? C)) (steps s) in
  ({| opened := opened s; loads := put (put t u c w) v c w; steps := S (steps s) |}, c).
Definition first_fit (C : Z) (es : list edge) : list Z := snd (feed (first_fit_edge C) initial es).

(** * Algorithm 3 (M = 1), Algorithm 4 and the repair (which does not reserve) *)

(* What `color_forest` asks for: to start a root, or to color the edges from u to one child. *)
Inductive visit := Root (r : Z) | Bundle (u child : Z) (weights : list Z).
Definition bundle (u child : Z) (ws : list Z) : list edge := map (fun w => (u, child, w)) ws.
Definition edges_of (visits : list visit) : list edge :=
  flat_map (fun x => match x with Root _ => [] | Bundle u child ws => bundle u child ws end) visits.

Section Trees.
  Variables (C M : Z) (type_of : Z -> Z) (reserve : bool).

  Definition open_all (s : state) (v : Z) (color : Z -> option Z) : state :=
    let open i t := match color i with Some c => set t v 0 i c | None => t end in
    {| opened := fold_right open (opened s) (range M); loads := loads s; steps := steps s |}.
  Definition start (s : state) (root : Z) : state :=
    open_all s root (fun i => if reserve then Some i else None).
  Definition hand_down (s : state) (u child : Z) : state :=
    open_all s child (fun i => match get (opened s) u 0 i with
                               | Some c => if reserve || used (loads s) child c then Some c else None
                               | None => None end).

  Definition is_open (s : state) (u c : Z) : bool :=
    existsb (fun i => match get (opened s) u 0 i with Some o => o =? c | None => false end) (range M).
  Definition color_edge (s : state) (e : edge) : state * Z :=
    let '(u, child, w) := e in let i := type_of w in let t := loads s in
    let c := match fitting C t u (get (opened s) u 0 i) w with
             | Some c => c
             | None => least (fun c => if used t u c then false else negb (reserve && is_open s u c))
                             (Z.to_nat M + steps s)
             end in
    ({| opened := set (opened s) u 0 i c;
        loads := put (put t u c w) child c w; steps := S (steps s) |}, c).

  Fixpoint color_forest (s : state) (visits : list visit) : list Z :=
    match visits with
    | [] => []
    | Root r :: rest => color_forest (start s r) rest
    | Bundle u child ws :: rest =>
        let '(s1, cs) := feed color_edge s (bundle u child ws) in
        cs ++ color_forest (hand_down s1 u child) rest
    end.
End Trees.

Definition tree_colors (C M : Z) (reserve : bool) := color_forest C M (harmonic_type C M) reserve initial.
Definition algorithm_3 (C : Z) := tree_colors C 1 true.
Definition algorithm_4 (C : Z) := tree_colors C 12 true.
Definition split_type (C w : Z) : Z := if w * 42 <=? C then 9 else harmonic_type C 8 w.
Definition repaired (C : Z) (visits : list visit) : list Z :=
  let first := tree_colors C 7 false visits in
  let second := color_forest C 9 (split_type C) false initial visits in
  if (length (nodup Z.eq_dec first) <=? length (nodup Z.eq_dec second))%nat then first else second.

(** * Section 4.1. A partial coloring gives 0 to an edge that has no color yet. *)

Notation block := (Z * list edge)%type.  (* its top vertex and its edges *)

Definition same (e f : edge) : bool :=
  let '(a, b, w) := e in let '(x, y, z) := f in (a =? x) && (b =? y) && (w =? z).
Definition paint (col : edge -> Z) (e : edge) (c : Z) : edge -> Z :=
  fun f => if same f e then c else col f.
Definition missing (col : edge -> Z) (near : list edge) : Z :=
  least (fun c => negb (existsb (fun f => col f =? c) near)) (length near).

(* sorted(es, key=key, reverse=True), which keeps ties in their order. *)
Fixpoint insert (key : edge -> Z) (e : edge) (es : list edge) : list edge :=
  match es with
  | f :: rest => if key e <? key f then f :: insert key e rest else e :: es
  | [] => [e]
  end.
Definition highest_first (key : edge -> Z) : list edge -> list edge := fold_right (insert key) [].

Definition degree (es : list edge) (v : Z) : Z := Z.of_nat (length (around es v)).
Definition crowding (es : list edge) (e : edge) : Z := let '(u, v, _) := e in degree es u + degree es v.
Definition block_edge (es : list edge) (col : edge -> Z) (e : edge) : edge -> Z :=
  let '(u, v, _) := e in
  if col e =? 0 then paint col e (missing col (around es u ++ around es v)) else col.
Definition color_block (es : list edge) : (edge -> Z) -> edge -> Z :=
  fold_left (block_edge es) (highest_first (crowding es) es).

Section Blocks.
  (* `bins v` is the packer's answer at v: a bin for each of the edges there, in their order. *)
  Variables (C : Z) (es : list edge) (bins : Z -> list Z).

  Definition bin (v : Z) (e : edge) : Z :=
    match find (fun x => same (fst x) e) (combine (around es v) (bins v)) with
    | Some (_, b) => b | None => 0 end.
  Definition extend_edge (v : Z) (col : edge -> Z) (e : edge) : edge -> Z :=
    if col e =? 0 then
      let c := match find (fun f => negb (col f =? 0) && (bin v f =? bin v e)) (rev (around es v)) with
               | Some f => col f | None => missing col (around es v) end in
      paint col e c
    else col.
  (* The Python skips a top that it has extended before, where this changes nothing. *)
  Definition extend (v : Z) : (edge -> Z) -> edge -> Z := fold_left (extend_edge v) (around es v).

  Definition one_color_does : bool :=
    let light v := sum weight (around es v) <=? C in
    forallb (fun e => light (fst (fst e)) && light (snd (fst e))) es.
  Definition color_by_blocks (blocks : list block) : list Z :=
    let step col (b : block) := color_block (snd b) (extend (fst b) col) in
    map (if one_color_does then fun _ => 1 else fold_left step blocks (fun _ => 0)) es.
End Blocks.
