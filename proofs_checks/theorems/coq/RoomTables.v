(* Tables that bound what some pieces can add to one color at one vertex of a case tree.

   A row is about some pieces, each with a load and a share of value. Its cell c is about every
   room r with r / 2^shift = c. It holds at least the most in shares that the pieces can add within
   r, if they must leave at most the spare room. It holds None only if they cannot do that. *)
From Wecol Require Import ZTable Positions.

Module RoomTable.
  Import Positions.

  Definition row := list (option Z).
  Definition table := ZTable.t (option Z).

  (* The better of a cell, and another one with a share added. *)
  Definition better (share : Z) (cell other : option Z) : option Z :=
    match other, cell with
    | None, _ => cell
    | Some rest, None => Some (rest + share)
    | Some rest, Some most =>
        let taken := rest + share in if most <? taken then Some taken else cell
    end.

  (* Cell c + distance of the row becomes the better of itself, and cell c of the source. *)
  Fixpoint improve (share : Z) (distance : nat) (cells source : row) : row :=
    match cells, distance, source with
    | cell :: cells, S distance, _ => cell :: improve share distance cells source
    | cell :: cells, O, other :: source => better share cell other :: improve share O cells source
    | _, _, _ => cells
    end.

  Section Rows.
    Variables C shift : Z.

    Definition cell_of (room : Z) : Z := Z.shiftr room shift.

    Definition row_of_nothing (spare : Z) : row :=
      let last := cell_of spare in
      map (fun cell => if cell <=? last then Some 0 else None) (below (cell_of C + 1)).

    (* One more piece, which is left out or taken. If its load is no whole number of cells, then
       from some rooms in a cell it leads one cell further than from others. *)
    Definition with_piece (load share : Z) (cells : row) : row :=
      let source := if load mod 2 ^ shift =? 0 then cells else improve 0 1 cells cells in
      improve share (Z.to_nat (cell_of load)) cells source.

    Definition with_copies (copies load share : Z) (cells : row) : row :=
      Nat.iter (Z.to_nat copies) (with_piece load share) cells.

    Definition most (cells : table) (room : Z) : option Z :=
      if room <? 0 then None else ZTable.item cells (cell_of room).

    (** * A row allows for every way to take its pieces *)

    Definition at_least (shares : Z) (cell : option Z) : Prop :=
      match cell with Some bound => shares <= bound | None => False end.

    Definition allows (cells : row) (room shares : Z) : Prop :=
      length cells = Z.to_nat (cell_of C + 1) /\
      at_least shares (nth (Z.to_nat (cell_of room)) cells None).

    Lemma improve_length share cells : forall distance source,
      length (improve share distance cells source) = length cells.
    Proof. induction cells; intros [|distance] [|other source]; simpl; auto. Qed.

    Lemma improve_keeps share shares cells : forall distance source c,
      at_least shares (nth c cells None) ->
      at_least shares (nth c (improve share distance cells source) None).
    Proof.
      induction cells as [|cell cells IH]; intros [|distance] [|other source] [|c]; simpl; auto.
      destruct cell, other; simpl; cases; simpl; lia.
    Qed.

    Lemma improve_adds share shares cells : forall distance source c,
      (distance + c < length cells)%nat -> at_least shares (nth c source None) ->
      at_least (shares + share) (nth (distance + c) (improve share distance cells source) None).
    Proof.
      induction cells as [|cell cells IH]; intros distance source c Hc; simpl in Hc; [lia|].
      destruct distance as [|distance]; [|apply IH; lia].
      destruct source as [|other source], c as [|c]; simpl; try tauto.
      - destruct cell, other; simpl; cases; simpl; lia.
      - apply (IH O). lia.
    Qed.

    Hypothesis shift_nonneg : 0 <= shift.

    Lemma cell_of_le a b : 0 <= a <= b -> 0 <= cell_of a <= cell_of b.
    Proof.
      intros Hab. unfold cell_of. rewrite !Z.shiftr_div_pow2 by assumption.
      assert (0 < 2 ^ shift) by (apply Z.pow_pos_nonneg; lia).
      split; [apply Z.div_pos | apply Z.div_le_mono]; lia.
    Qed.

    Lemma cell_of_sum room load :
      cell_of (room + load) = cell_of room + cell_of load \/
      cell_of (room + load) = cell_of room + cell_of load + 1 /\ load mod 2 ^ shift <> 0.
    Proof.
      unfold cell_of. rewrite !Z.shiftr_div_pow2 by assumption.
      assert (Hunit : 0 < 2 ^ shift) by (apply Z.pow_pos_nonneg; lia).
      revert Hunit. generalize (2 ^ shift). intros u Hunit.
      pose proof (Z.div_mod room u). pose proof (Z.mod_pos_bound room u Hunit).
      pose proof (Z.div_mod load u). pose proof (Z.mod_pos_bound load u Hunit).
      destruct (Z_lt_le_dec (room mod u + load mod u) u).
      - left. symmetry. apply Z.div_unique with (room mod u + load mod u); lia.
      - right. split; [|lia]. symmetry. apply Z.div_unique with (room mod u + load mod u - u); lia.
    Qed.

    Lemma row_of_nothing_allows spare room :
      0 <= room <= C -> room <= spare -> allows (row_of_nothing spare) room 0.
    Proof.
      intros Hroom Hspare. pose proof (cell_of_le room C). pose proof (cell_of_le room spare).
      unfold allows, row_of_nothing. rewrite below_seq, map_map.
      set (cell := fun i : nat => if Z.of_nat i <=? cell_of spare then Some 0 else None).
      assert (Hlength : forall n, length (map cell (seq 0 n)) = n)
        by (intros; now rewrite map_length, seq_length).
      split; [apply Hlength|].
      rewrite (nth_indep _ None (cell O)), map_nth, seq_nth by (rewrite ?Hlength; lia).
      unfold cell. cases; simpl; lia.
    Qed.

    Lemma piece_left_out load share cells room shares :
      allows cells room shares -> allows (with_piece load share cells) room shares.
    Proof.
      intros [Hlength Hcell]. unfold with_piece.
      split; [now rewrite improve_length | now apply improve_keeps].
    Qed.

    Lemma piece_taken load share cells room shares : 0 <= room -> 0 <= load -> room + load <= C ->
      allows cells room shares ->
      allows (with_piece load share cells) (room + load) (shares + share).
    Proof.
      intros Hroom Hload Hfits [Hlength Hcell]. unfold with_piece.
      split; [now rewrite improve_length|].
      pose proof (cell_of_le room C). pose proof (cell_of_le load C).
      pose proof (cell_of_le (room + load) C).
      set (distance := Z.to_nat (cell_of load)). set (c := Z.to_nat (cell_of room)) in *.
      destruct (cell_of_sum room load) as [Hsum | [Hsum Hremainder]].
      - replace (Z.to_nat (cell_of (room + load))) with (distance + c)%nat by lia.
        apply improve_adds; [lia|]. cases; auto using improve_keeps.
      - replace (Z.to_nat (cell_of (room + load))) with (distance + (1 + c))%nat by lia.
        apply improve_adds; [lia|]. cases; [contradiction|].
        rewrite <- (Z.add_0_r shares). apply improve_adds; [lia | assumption].
    Qed.

    Lemma copies_taken copies load share cells room shares count :
      0 <= room -> 0 <= load -> 0 <= count <= copies -> room + count * load <= C ->
      allows cells room shares ->
      allows (with_copies copies load share cells) (room + count * load) (shares + count * share).
    Proof.
      intros Hroom Hload Hcount Hfits Hallows. unfold with_copies.
      assert (Hn : 0 <= count <= Z.of_nat (Z.to_nat copies)) by lia.
      clear Hcount. revert count Hn Hfits.
      induction (Z.to_nat copies) as [|n IH]; intros count Hn Hfits; simpl.
      - replace count with 0 by lia. now rewrite !Z.mul_0_l, !Z.add_0_r.
      - destruct (Z.eq_dec count 0); [apply piece_left_out, IH; lia|].
        replace (room + count * load) with (room + (count - 1) * load + load) by lia.
        replace (shares + count * share) with (shares + (count - 1) * share + share) by lia.
        apply piece_taken; try nia. apply IH; lia.
    Qed.

    Lemma most_allowed cells room shares :
      0 <= room -> allows cells room shares ->
      at_least shares (most (ZTable.of_list None cells) room).
    Proof.
      intros Hroom [_ Hcell]. unfold most. rewrite ZTable.item_nth. cases; [lia | assumption].
    Qed.
  End Rows.
End RoomTable.
