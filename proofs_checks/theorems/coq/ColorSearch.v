(* Can one color reach some value, in a case of a case tree? Cases.v defines the words.

   We line the kinds up, and choose from left to right how many pieces of each the color takes.
   Each kind's value is shared among its vertices, rounding up. For each vertex, a table bounds the
   shares that the kinds still to come can add. A choice is dropped if the goal is then out of
   reach, or if the last kinds cannot fill the room that is left. ColorSearchProof.v shows that no
   color is lost. *)
From Wecol Require Import ZTable Merging Positions RoomTables.

Module OneColor.
  Import Positions RoomTable.

  Record kind := {
    number : Z;
    supply : Z;  (* how many pieces it has *)
    load_at : Z -> Z;
    foes : list Z;  (* the kinds that it is apart from *)
    value : Z
  }.

  Definition cut := (list Z * Z)%type.
  Definition among (a : Z) (l : list Z) : bool := existsb (Z.eqb a) l.
  Definition divide_up (a b : Z) : Z := - (- a / b).

  (* The pieces taken so far: numbers of kinds, each with a count above 0. *)
  Definition taken := list (Z * Z).

  (* At one vertex: the room that is left, and the most that the kinds to come can add in shares. *)
  Definition gauge := (Z * Z)%type.

  (* What a choice does at one vertex: a load, and the table for the kinds after it. Or nothing. *)
  Definition move := option (Z * table).

  (* To take so many pieces of a kind. All that does not depend on the color is worked out once. *)
  Record choice := { of_kind : kind; count : Z; gain : Z; its_cuts : list cut; moves : list move }.

  Definition clashes (k : kind) (n : Z) (before : taken) : bool :=
    existsb (fun foe => if foe =? number k then 1 <? n else among foe (map fst before)) (foes k).

  Definition held (members : list Z) (before : taken) : Z :=
    sum (fun '(a, n) => if among a members then n else 0) before.

  (* What n more pieces in a cut cost. *)
  Definition price (before : taken) (n : Z) (c : cut) : Z :=
    let already := held (fst c) before in snd c * ((already + n) / 2 - already / 2).

  Section Search.
    Variables (C : Z) (vertices : list Z) (cuts : list cut) (spare : Z -> Z).

    (** * The kinds in line *)

    (* As many pieces as there are, and as fit in one color. *)
    Definition copies (k : kind) : Z :=
      fold_right (fun v n => if 0 <? load_at k v then Z.min n (C / load_at k v) else n)
        (supply k) vertices.

    (* A kind with no load anywhere counts at the first vertex. *)
    Definition shares_at (k : kind) : Z -> bool :=
      let loaded v := negb (load_at k v =? 0) in
      if existsb loaded vertices then loaded else Z.eqb (hd 0 vertices).

    Definition sharers (k : kind) : Z :=
      let shares := shares_at k in sum (fun v => Z.b2z (shares v)) vertices.

    Definition share (k : kind) : Z := divide_up (value k) (sharers k).

    (* Vertex by vertex, and the heaviest first. Any order is sound. *)
    Definition rank (k : kind) : Z :=
      let loads := map (load_at k) vertices in
      fold_left (fun bits load => 2 * bits + Z.b2z (load =? 0)) loads 0 * C
      - fold_left Z.max loads 0.

    Definition lined_up (kinds : list kind) : list kind :=
      map snd (Merging.sort (fun a b => fst a <=? fst b) (map (fun k => (rank k, k)) kinds)).

    (* Cells are as fine as two limits allow, on all tables and on one row. The first is higher if
       that gives each room a cell of its own. Any shift is sound. *)
    Definition shift_for (kinds : list kind) : Z :=
      let rows := Z.of_nat (length vertices) + sum (fun k => copies k * sharers k) kinds in
      let cells := if rows * (C + 1) <=? 4500000 then rows * (C + 1) else 2000000 in
      let width := Z.min (cells / rows) (100 * (sum copies kinds + 1)) in
      Z.log2 (C / Z.max 1 width + 1).

    (** * Exact loads, for a spare room that is too small for the tables to see *)

    (* Every load that fits, of some pieces of these kinds. *)
    Definition loads_of (v : Z) (line : list kind) : list Z :=
      let with_kind k loads :=
        flat_map (fun n => filter (Z.geb C) (map (Z.add (n * load_at k v)) loads))
          (below (copies k + 1)) in
      fold_right with_kind [0] line.

    (* These cells are just wider than the spare room. So a load that leaves no more than that is in
       the room's own cell, or in the one below. *)
    Definition may_fill (v : Z) (line : list kind) : Z -> bool :=
      let cell := cell_of (Z.log2 (spare v) + 1) in
      let mark load marks := ZTable.set marks (cell load) true in
      let marks := fold_right mark (ZTable.constant false) (loads_of v line) in
      fun room => ZTable.get marks (cell room) || ZTable.get marks (cell room - 1).

    Definition no_test (room : Z) : bool := true.

    (* For each place in the line, a test of the room at v. Only the last pieces are listed. *)
    Fixpoint tests_along (v listed : Z) (line : list kind) : list (Z -> bool) :=
      match line with
      | [] => []
      | _ :: rest =>
          (if sum copies line <=? listed then may_fill v line else no_test)
          :: tests_along v listed rest
      end.

    (* The lists meet the search in the middle. Any tests are sound, and so are none. *)
    Definition tests_for (shift : Z) (line : list kind) : list (Z -> bool) :=
      let v := hd 0 vertices in
      let pieces := sum copies line in
      if (length vertices =? 1)%nat && (spare v <? 2 ^ shift - 1) && (pieces <=? 48)
      then tests_along v (Z.min 17 (pieces / 2)) line
      else [].

    (** * The tables, from right to left *)

    Section WithShift.
      Variable shift : Z.

      Definition with_kind (k : kind) : Z -> row -> row :=
        let shares := shares_at k in
        let add := with_copies shift (copies k) in
        let part := share k in
        fun v cells => if shares v then add (load_at k v) part cells else cells.

      (* The rows are those of the kinds after k, each with its vertex. *)
      Definition choices (k : kind) (rows : list (Z * row)) : list choice :=
        let shares := shares_at k in
        let move_of_one '(v, cells) :=
          if shares v then Some (load_at k v, ZTable.of_list None cells) else None in
        let moves_of_one := map move_of_one rows in
        let cuts_of_kind := filter (fun c => among (number k) (fst c)) cuts in
        let choose n := {|
          of_kind := k; count := n; gain := n * value k; its_cuts := cuts_of_kind;
          moves := map (option_map (fun '(load, after) => (n * load, after))) moves_of_one
        |} in
        map choose (below (copies k + 1)).

      (* The choices for each kind in the line, and the rows for the whole line. *)
      Fixpoint plan (line : list kind) : list (list choice) * list (Z * row) :=
        match line with
        | [] => ([], map (fun v => (v, row_of_nothing C shift (spare v))) vertices)
        | k :: rest =>
            let (stages, rows) := plan rest in
            let add := with_kind k in
            (choices k rows :: stages, map (fun '(v, cells) => (v, add v cells)) rows)
        end.

      (** * The search, from left to right

          The margin is the value so far, plus all that the gauges promise, less the goal. *)

      Fixpoint advance (ms : list move) (gauges : list gauge) (margin : Z)
          : option (list gauge * Z) :=
        let keep g result :=
          match result with
          | Some (others, margin) => Some (g :: others, margin)
          | None => None
          end in
        match ms, gauges with
        | None :: ms, g :: gauges => keep g (advance ms gauges margin)
        | Some (load, after) :: ms, (room, promised) :: gauges =>
            let room := room - load in
            match most shift after room with
            | Some promise =>
                keep (room, promise) (advance ms gauges (margin + (promise - promised)))
            | None => None
            end
        | _, _ => Some ([], margin)
        end.

      (* The tests are nested with `if`, since `&&` would compute both of its sides. *)
      Definition try_choice (go_on : taken -> list gauge -> Z -> bool)
          (before : taken) (gauges : list gauge) (margin : Z) (c : choice) : bool :=
        match advance (moves c) gauges (margin + gain c) with
        | None => false
        | Some (gauges, margin) =>
            if margin <? 0 then false
            else if count c =? 0 then go_on before gauges margin
            else if clashes (of_kind c) (count c) before then false
            else
              let margin := margin - sum (price before (count c)) (its_cuts c) in
              if margin <? 0 then false
              else go_on ((number (of_kind c), count c) :: before) gauges margin
        end.

      Fixpoint search (spares : list Z) (stages : list (list choice)) (tests : list (Z -> bool))
          (before : taken) (gauges : list gauge) (margin : Z) : bool :=
        match stages with
        | [] => forallb (fun '((room, _), limit) => room <=? limit) (combine gauges spares)
        | options :: later =>
            if hd no_test tests (fst (hd (0, 0) gauges)) then
              let go_on := search spares later (tl tests) in
              if find (try_choice go_on before gauges margin) options then true else false
            else false
        end.

      Definition line_reaches (line : list kind) (goal : Z) : bool :=
        let (stages, rows) := plan line in
        let start := map (fun '(_, cells) => Some (0, ZTable.of_list None cells)) rows in
        match advance start (map (fun _ => (C, 0)) vertices) (- goal) with
        | Some (gauges, margin) =>
            if margin <? 0 then false
            else search (map spare vertices) stages (tests_for shift line) [] gauges margin
        | None => false
        end.
    End WithShift.

    Definition some_color_reaches (kinds : list kind) (goal : Z) : bool :=
      line_reaches (shift_for kinds) (lined_up kinds) goal.
  End Search.
End OneColor.
