(* Each statement of Statements.v, with its proof. *)
From Wecol Require Import Online FirstFit Trees Blocks.
From Wecol Require ColoringChecker CertificateChecker SweepChecker CaseTreeChecker CapacityChecker.

Theorem next_fit_consecutive : Statements.next_fit_consecutive.
Proof. exact next_fit_consecutive_proof. Qed.
Theorem next_fit_bins : Statements.next_fit_bins.
Proof. exact next_fit_bins_proof. Qed.
Theorem typed_next_fit : Statements.typed_next_fit.
Proof. exact typed_next_fit_proof. Qed.
Theorem harmonic_weight : Statements.harmonic_weight.
Proof. exact harmonic_weight_proof. Qed.
Theorem harmonic_bins : Statements.harmonic_bins.
Proof. exact harmonic_bins_proof. Qed.
Theorem closed_next_fit : Statements.closed_next_fit.
Proof. exact closed_next_fit_proof. Qed.
Theorem closed_harmonic : Statements.closed_harmonic.
Proof. exact closed_harmonic_proof. Qed.
Theorem online_next_fit_sharp : Statements.online_next_fit_sharp.
Proof. exact online_next_fit_sharp_proof. Qed.
Theorem online_next_fit : Statements.online_next_fit.
Proof. exact online_next_fit_proof. Qed.
Theorem online_harmonic_sharp : Statements.online_harmonic_sharp.
Proof. exact online_harmonic_sharp_proof. Qed.
Theorem online_harmonic : Statements.online_harmonic.
Proof. exact online_harmonic_proof. Qed.
Theorem tightness_is_out_of_reach : Statements.tightness_is_out_of_reach.
Proof. exact tightness_is_out_of_reach_proof. Qed.
Theorem first_fit_bound : Statements.first_fit_bound.
Proof. exact first_fit_bound_proof. Qed.
Theorem tree_next_fit : Statements.tree_next_fit.
Proof. exact tree_next_fit_proof. Qed.
Theorem tree_harmonic : Statements.tree_harmonic.
Proof. exact tree_harmonic_proof. Qed.
Theorem tree_repaired : Statements.tree_repaired.
Proof. exact tree_repaired_proof. Qed.
Theorem simple_tree : Statements.simple_tree.
Proof. exact simple_tree_proof. Qed.
Theorem cactus : Statements.cactus.
Proof. exact cactus_proof. Qed.
Theorem check_coloring_sound : Statements.check_coloring_sound.
Proof. exact ColoringChecker.check_coloring_sound. Qed.
Theorem check_certificate_sound : Statements.check_certificate_sound.
Proof. exact CertificateChecker.check_certificate_sound. Qed.
Theorem check_sweep_sound : Statements.check_sweep_sound.
Proof. exact SweepChecker.check_sweep_sound. Qed.
Theorem check_case_tree_sound : Statements.check_case_tree_sound.
Proof. exact CaseTreeChecker.check_case_tree_sound. Qed.
