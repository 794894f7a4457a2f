(* Can one color hold more value than a limit, if the edges do not all meet at one vertex?

   We choose a set from the frontier of one bundle after another, in every way. A partial color is
   dropped if the outlook shows that it cannot pass the limit, or if another one beats it. *)
From Coq Require Import ZifyBool.
From Wecol Require Export Outlook.

Module SeveralVertices.
  Import Merging Knapsack Bundles Outlook.

  (* Its loads at some vertices, and its value. To forget a load is sound, as that leaves more room.
     Vertices are listed by their latest bundle, so partial colors agree on their order. *)
  Record partial_color := { loads : list (Z * Z); held : Z }.
  Definition no_edges : partial_color := {| loads := []; held := 0 |}.

  Fixpoint load_at (x : Z) (l : list (Z * Z)) : Z :=
    match l with [] => 0 | (y, load) :: rest => if y =? x then load else load_at x rest end.

  (* A load matters only while its vertex has something to come. *)
  Definition matters (later : outlook) (entry : Z * Z) : bool :=
    (0 <? snd entry) && (0 <? most (index_at later (fst entry))).

  Definition with_set (later : outlook) (b : bundle) (p : partial_color) (set : item) :=
    let raised x := (x, load_at x (loads p) + size set) in
    let others := filter (fun entry => negb (meets (fst entry) b)) (loads p) in
    {| loads := filter (matters later) (raised (low b) :: raised (high b) :: others);
       held := held p + value set |}.

  Definition is_hopeful (C limit : Z) (later : outlook) (p : partial_color) : bool :=
    2 * (limit + 1 - held p) <=? twice_the_gain C later (loads p).

  Definition extensions C limit later (b : bundle) (choices : list item) (p : partial_color) :=
    let room := C - Z.max (load_at (low b) (loads p)) (load_at (high b) (loads p)) in
    let fitting := filter (fun set => size set <=? room) choices in
    filter (is_hopeful C limit later) (map (with_set later b p) fitting).

  Fixpoint no_heavier (l1 l2 : list (Z * Z)) : bool :=
    match l1, l2 with
    | [], [] => true
    | (x, a) :: l1, (y, b) :: l2 => if (x =? y) && (a <=? b) then no_heavier l1 l2 else false
    | _, _ => false
    end.

  Definition beats (p q : partial_color) : bool :=
    (held q <=? held p) && no_heavier (loads p) (loads q).

  Fixpoint compare_loads (l1 l2 : list (Z * Z)) : comparison :=
    match l1, l2 with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | (x, a) :: l1, (y, b) :: l2 =>
        match x ?= y with
        | Eq => match a ?= b with Eq => compare_loads l1 l2 | differ => differ end
        | differ => differ
        end
    end.

  (* This order brings equal loads together, the best value first. *)
  Definition before (p q : partial_color) : bool :=
    match compare_loads (loads p) (loads q) with
    | Lt => true
    | Eq => held q <=? held p
    | Gt => false
    end.

  (* The hopeful partial colors of these bundles, or None if one is past the limit.
     The head is decided last. *)
  Fixpoint hopeful_colors C limit (bs : list bundle) later : option (list partial_color) :=
    match bs with
    | [] => Some (filter (is_hopeful C limit later) [no_edges])
    | b :: earlier =>
        match hopeful_colors C limit earlier (also_to_come C b later) with
        | Some partial_colors =>
            let choices := with_items C (items_of b) nothing in
            let extended := flat_map (extensions C limit later b choices) partial_colors in
            if existsb (fun p => limit <? held p) extended then None
            else Some (unbeaten beats (sort before extended))
        | None => None
        end
    end.

  Definition within (C limit : Z) (bs : list bundle) : bool :=
    forallb (fun b => negb (low b =? high b)) bs &&
    match hopeful_colors C limit bs none_to_come with Some [] => true | _ => false end.

  (** * A color past the limit would leave a trace at every step *)

  Lemma NoDup_keys_filter keep (l : list (Z * Z)) :
    NoDup (map fst l) -> NoDup (map fst (filter keep l)).
  Proof.
    induction l as [|entry l IH]; simpl; [easy|]. intros [Absent Distinct]%NoDup_cons_iff.
    destruct (keep entry); [|auto]. constructor; [|auto].
    contradict Absent. revert Absent. apply incl_map, incl_filter.
  Qed.

  Section Color.
    Variables (color : nat -> bool) (C limit : Z).

    (* With what the color takes from the bundles to come, p fits and passes the limit. *)
    Definition passes (to_come : list bundle) (p : partial_color) : Prop :=
      leave_room color C to_come (loads p) /\ limit < held p + sum (taken color value) to_come.

    Lemma passes_is_hopeful later to_come p :
      foresees_color color later to_come -> passes to_come p -> is_hopeful C limit later p = true.
    Proof.
      intros Later [Room Value]. pose proof (twice_the_gain_bounds _ _ _ _ _ Later Room) as Gain.
      unfold is_hopeful. lia.
    Qed.

    Lemma no_heavier_keys l1 : forall l2, no_heavier l1 l2 = true -> map fst l1 = map fst l2.
    Proof.
      induction l1 as [|[x a] l1 IH]; intros [|[y b] l2]; simpl; try easy.
      destruct (_ && _) eqn:First; [|easy]. intros Rest. f_equal; [lia | auto].
    Qed.

    Lemma no_heavier_leaves_room to_come l1 l2 :
      no_heavier l1 l2 = true -> leave_room color C to_come l2 -> leave_room color C to_come l1.
    Proof.
      intros Lighter [Distinct Room]. split; [now rewrite (no_heavier_keys _ _ Lighter)|].
      clear Distinct. revert l1 Lighter.
      induction Room as [|[y b] l2 Fits _ IH]; intros [|[x a] l1]; simpl; try easy.
      destruct (Z.eqb_spec x y) as [-> | _]; [|easy]. destruct (Z.leb_spec a b); [|easy].
      constructor; [lia | auto].
    Qed.

    Lemma beats_passes to_come p q : beats p q = true -> passes to_come q -> passes to_come p.
    Proof.
      intros [Held Lighter]%andb_prop [Room Value].
      split; [now apply (no_heavier_leaves_room _ _ _ Lighter) | lia].
    Qed.

    Lemma room_at_an_end b to_come l x :
      leave_room color C (b :: to_come) l -> taken_at color size x (b :: to_come) <= C ->
      meets x b = true -> load_at x l + taken color size b + taken_at color size x to_come <= C.
    Proof.
      intros [_ Room] Fits End. enough (load_at x l + taken_at color size x (b :: to_come) <= C).
      - rewrite taken_at_cons, End in *. lia.
      - induction Room as [|[y load] l Entry _ IH]; cbn [load_at]; cases; now subst.
    Qed.

    Lemma with_set_passes later b to_come p set :
      low b <> high b -> (forall x, taken_at color size x (b :: to_come) <= C) ->
      size set <= taken color size b -> taken color value b <= value set ->
      passes (b :: to_come) p -> passes to_come (with_set later b p set).
    Proof.
      intros Ends Fits Size Value [Room Passes]. split; [|simpl in *; lia].
      pose proof (fun x => room_at_an_end _ _ _ x Room (Fits x)) as AtEnd.
      destruct Room as [Distinct Room]. cbn [with_set loads].
      set (others := filter _ (loads p)).
      assert (Others : forall x, In x (map fst others) -> meets x b = false).
      { intros x (entry & <- & [_ Away]%filter_In)%in_map_iff. now apply negb_true_iff. }
      assert (meets (low b) b = true /\ meets (high b) b = true) as [Low High]
        by (unfold meets; lia).
      split.
      - apply NoDup_keys_filter. simpl. constructor; [|constructor].
        + intros [Loop | Other%Others]; congruence.
        + intros Other%Others. congruence.
        + now apply NoDup_keys_filter.
      - apply (incl_Forall (incl_filter _ _)). constructor; [|constructor].
        + apply AtEnd in Low. lia.
        + apply AtEnd in High. lia.
        + rewrite Forall_forall in *. intros [x load] [Entry%Room Away%negb_true_iff]%filter_In.
          simpl in Away. now rewrite taken_at_cons, Away in Entry.
    Qed.

    Lemma some_extension_passes later b to_come p :
      low b <> high b -> (forall x, taken_at color size x (b :: to_come) <= C) ->
      foresees_color color later to_come -> passes (b :: to_come) p ->
      Exists (passes to_come) (extensions C limit later b (with_items C (items_of b) nothing) p).
    Proof.
      intros Ends Fits Later Passes.
      assert (Room : forall x, meets x b = true ->
                taken color size b <= C /\ load_at x (loads p) + taken color size b <= C).
      { intros x End. generalize (room_at_an_end _ _ _ x (proj1 Passes) (Fits x) End).
        generalize (Fits x) (taken_at_nonneg color x to_come). rewrite taken_at_cons, End. lia. }
      destruct (Room (low b)) as [Alone Low]; [unfold meets; lia|].
      destruct (Room (high b)) as [_ High]; [unfold meets; lia|].
      assert (Covered : covers (with_items C (items_of b) nothing)
                          (taken color size b + 0) (taken color value b + 0)).
      { apply with_items_covers; [apply nothing_covers | apply taken_is_a_set | lia | lia]. }
      apply Exists_exists in Covered as (set & Listed & Size & Value).
      apply (with_set_passes later _ _ _ set) in Passes; try assumption; try lia.
      apply Exists_exists. exists (with_set later b p set). split; [|exact Passes].
      apply filter_In. split; [|now apply (passes_is_hopeful _ to_come)].
      apply in_map, filter_In. split; [exact Listed | lia].
    Qed.

    Lemma some_hopeful_color_passes bs : Forall (fun b => low b <> high b) bs ->
      forall later to_come kept, hopeful_colors C limit bs later = Some kept ->
      foresees_color color later to_come ->
      (forall x, taken_at color size x bs + taken_at color size x to_come <= C) ->
      limit < sum (taken color value) bs + sum (taken color value) to_come ->
      Exists (passes to_come) kept.
    Proof.
      induction 1 as [|b bs Ends _ IH]; cbn [hopeful_colors filter];
        intros later to_come kept Search Later Fits Value.
      - assert (Passes : passes to_come no_edges) by (split; [split; constructor | exact Value]).
        rewrite (passes_is_hopeful _ _ _ Later Passes) in Search. injection Search as <-. now left.
      - destruct (hopeful_colors _ _ bs _) as [partial_colors|] eqn:Earlier; [|discriminate].
        destruct existsb; [discriminate|]. injection Search as <-.
        assert (Rest : forall x, taken_at color size x (b :: to_come) <= C).
        { intros x. generalize (Fits x) (taken_at_nonneg color x bs). rewrite !taken_at_cons. lia. }
        apply unbeaten_keeps; [apply beats_passes|].
        eapply Permutation_Exists; [apply sort_permutes|]. apply Exists_flat_map.
        apply Exists_impl with (P := passes (b :: to_come)).
        + intros p. now apply some_extension_passes.
        + apply (IH _ _ _ Earlier).
          * now apply also_to_come_foresees.
          * intros x. generalize (Fits x). rewrite !taken_at_cons. lia.
          * simpl in *. lia.
    Qed.

    Theorem within_sound bs : within C limit bs = true ->
      (forall x, taken_at color size x bs <= C) -> sum (taken color value) bs <= limit.
    Proof.
      intros [Ends Check]%andb_prop Fits. apply Z.nlt_ge. intros Value.
      destruct hopeful_colors as [[|]|] eqn:Search; try discriminate.
      apply (Exists_nil (passes [])). apply some_hopeful_color_passes with (2 := Search).
      - rewrite forallb_forall in Ends. apply Forall_forall. intros b Listed%Ends. lia.
      - apply none_to_come_foresees.
      - intros x. now rewrite Z.add_0_r.
      - now rewrite Z.add_0_r.
    Qed.
  End Color.
End SeveralVertices.
