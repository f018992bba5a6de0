package machine

import (
	"iter"

	"lockstep/internal/source"
)

// DerivationKey is the key of the section in which a Deriver shows its
// derivation so far, as a tree. The path to the node that is due is Unfolded,
// and that node is marked Current.
const DerivationKey = "derivation"

// OpenGoals is the name of the Size in which a Deriver counts the nodes that it has begun.
const OpenGoals = "goals"

// Deriver is a machine whose steps complete the nodes of a derivation,
// premises before conclusions.
type Deriver interface {
	// Concluded gives the node that the latest step completed. There is none at
	// step 0, or after a step of an evaluation that can never complete one.
	Concluded(ViewOptions) (Inference, bool)
}

// Prover is a machine that may take back its steps, so that a derivation is known only once it is whole.
type Prover interface {
	// Proved yields the nodes of the derivation that the latest step completed, if any, premises first.
	Proved(ViewOptions) iter.Seq[Inference]
}

// Inference is a node of a derivation.
type Inference struct {
	Number   int64  // the step that completed it, or for a Prover the one that began it
	Judgment string // e ↪ v, or η ⊢ F ↪ W
	Rule     *Rule
	Premises []int64 // their numbers, from left to right
	Span     source.Span
}
