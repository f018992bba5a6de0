package machines

import (
	"lockstep/internal/source"
	"lockstep/machines/internal/logic"
)

type (
	// ElfProgram is some Elf files that have been loaded. Its queries run on the search machine.
	ElfProgram = logic.Program
	// ElfOptions say what loading does about queries.
	ElfOptions = logic.Options
	// ElfQueries says what becomes of each %query.
	ElfQueries = logic.Queries
)

// What can become of a %query.
const (
	CheckQueries = logic.Check // it must have its number of solutions
	PrintQueries = logic.Print // the same, and they are written
	SkipQueries  = logic.Skip
	DebugQueries = logic.Debug // it is skipped, and a %solve that fails is left to be debugged
)

// ExplicitStage names the listing of an Elf signature after reconstruction.
const ExplicitStage = logic.ExplicitStage

// LoadElf loads Elf files in order. A configuration stands for the files that it lists.
func LoadElf(files []*source.File, options ElfOptions) (*ElfProgram, error) {
	return logic.Load(files, options)
}
