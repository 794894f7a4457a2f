(* Facts about neighbours and walks. *)
From Wecol Require Export Counting Forests.

(* Coq has no excluded middle, but it can try each member of a list. *)
Lemma all_or {A} (P : A -> Prop) (Q : Prop) l :
  (forall x, In x l -> P x \/ Q) -> (forall x, In x l -> P x) \/ Q.
Proof.
  induction l as [|a l IH]; simpl; intros Each; [tauto|].
  destruct (Each a), IH; auto. left. intros x [<-|]; auto.
Qed.

Lemma in_around es x e : In e (around es x) <-> In e es /\ touches x e = true.
Proof. apply filter_In. Qed.
Lemma touches_spec x u v w : touches x (u, v, w) = true <-> u = x \/ v = x.
Proof. simpl. now rewrite orb_true_iff, !Z.eqb_eq. Qed.
Lemma in_ends es x : In x (ends es) <-> exists e, In e es /\ touches x e = true.
Proof.
  unfold ends. rewrite in_flat_map.
  split; intros ([[u v] w] & E & T); exists (u, v, w); rewrite touches_spec in *; simpl in *; tauto.
Qed.
Lemma end_of es e x : In e es -> touches x e = true -> In x (ends es).
Proof. intros. apply in_ends. eauto. Qed.

Definition next_to (es : list edge) (u : Z) : list Z := map (other_end u) (around es u).
Definition subgraph (part es : list edge) : Prop := forall u v, adjacent part u v -> adjacent es u v.
Definition loopless (es : list edge) : Prop := forall u, ~ adjacent es u u.

Lemma adjacent_ends es u v : adjacent es u v -> In u (ends es).
Proof. intros [w [E|E]]; apply (end_of _ _ _ E), touches_spec; auto. Qed.
Lemma adjacent_app a b u v : adjacent (a ++ b) u v <-> adjacent a u v \/ adjacent b u v.
Proof.
  split; [intros [w [[|]%in_app_or|[|]%in_app_or]] | intros [[w [|]]|[w [|]]]]; unfold adjacent; eauto using in_or_app.
Qed.
Lemma adjacent_cons a b w es u v :
  adjacent ((a, b, w) :: es) u v <-> a = u /\ b = v \/ a = v /\ b = u \/ adjacent es u v.
Proof.
  split; [intros [z [[[=]|]|[[=]|]]] | intros [[-> ->]|[[-> ->]|[z ?]]]]; unfold adjacent; simpl; eauto 6.
  exists z. tauto.
Qed.
Lemma adjacent_nil u v : ~ adjacent [] u v.
Proof. now intros [w [|]]. Qed.
Lemma in_next_to es u v : In v (next_to es u) <-> adjacent es u v.
Proof.
  induction es as [|[[a b] w] es IH]; [split; [easy | apply adjacent_nil]|].
  rewrite adjacent_cons, <- IH. unfold next_to. simpl. cases; simpl; cases; intuition congruence.
Qed.
Lemma graph_loopless C es m : graph C es m -> loopless es.
Proof. intros (_ & _ & V & _) u [w E]. rewrite Forall_forall in V. now destruct (V (u, u, w)); [tauto|]. Qed.

Lemma walk_cons es u v rest : walk es (u :: v :: rest) <-> adjacent es u v /\ walk es (v :: rest).
Proof. reflexivity. Qed.
Lemma walk_app es a x b : walk es (a ++ x :: b) <-> walk es (a ++ [x]) /\ walk es (x :: b).
Proof.
  induction a as [|u [|v a] IH]; simpl in *; tauto.
Qed.
Lemma walk_back es u between v : walk es (u :: between ++ [v]) -> walk es (v :: rev between ++ [u]).
Proof.
  revert u. induction between as [|x between IH]; intros u [A%adjacent_sym W]; [now split|].
  cbn [rev]. rewrite <- app_assoc. apply (walk_app es (v :: rev between)). split; [now apply IH | now split].
Qed.
Lemma walk_within part es l : subgraph part es -> walk part l -> walk es l.
Proof. intros S. induction l as [|u [|v l] IH]; auto. intros [A W]. split; [auto | now apply IH]. Qed.
Lemma cycle_within part es u v others : subgraph part es -> cycle part u v others -> cycle es u v others.
Proof. intros S (? & ? & W%(walk_within _ _ _ S)). now split. Qed.
Lemma cycles_within part es y : subgraph part es -> cycles_per_edge es y -> cycles_per_edge part y.
Proof. intros S Few u v cycles N F. apply (Few u v); auto. revert F. apply Forall_impl. intro.
now apply cycle_within. Qed.
Lemma no_cycle_spec es : no_cycle es <-> cycles_per_edge es 0.
Proof.
  split; [intros None u v ? _ [|c ? ?%None]; easy|].
  intros Few u v c Cycle. now apply (Few u v [c]); repeat (constructor; auto).
Qed.
