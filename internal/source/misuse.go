package source

import (
	"strings"
)

// Misuse is the error for a wrong command.
func Misuse(format string, args ...any) *Diagnostic {
	return Errorf(Usage, Span{}, format, args...)
}

// Unknown is the error for a name that is not among the valid ones. It reads
// "there is no WHAT", and offers the nearest.
func Unknown(what, name string, valid []string) *Diagnostic {
	problem := Misuse("there is no %s", what)
	switch nearest := Nearest(name, valid, 3); len(nearest) {
	case 0:
	case 1:
		problem.Message += "; the nearest is " + nearest[0]
	default:
		problem.Message += "; the nearest are " + strings.Join(nearest, ", ")
	}
	return problem
}

// AsMisuse makes an error in an expression that the user typed the command's
// fault, not the program's.
func AsMisuse(err error) error {
	problem := *AsDiagnostic(err)
	if problem.Kind == Fault {
		problem.Kind = Usage
	}
	return &problem
}
