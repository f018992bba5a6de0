package logic

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"lockstep/internal/source"
	"lockstep/internal/subject"
	"lockstep/machines/internal/search"
)

var (
	countPattern = regexp.MustCompile(`^\$?(step|depth)\s*(<=|>=|<>|<|>|=)\s*(\d+)$`)
	valuePattern = regexp.MustCompile(`^([A-Z_]\S*)\s+(=|<>)\s+(\S.*)$`)
)

// Condition reads a comparison: of step or depth with a number, or of a variable with a term as print writes it.
func (*searching) Condition(text string) (subject.Condition, error) {
	text = strings.Join(strings.Fields(text), " ")
	parts := valuePattern.FindStringSubmatch(text)
	if parts != nil {
		return valueCondition{parts[1], parts[2], parts[3]}, nil
	}
	parts = countPattern.FindStringSubmatch(text)
	if parts == nil {
		return nil, source.Misuse("%q is not a condition on a search", text).Note("Write one like depth > 3, step >= 100 or V = s z.")
	}
	n, err := strconv.ParseInt(parts[3], 10, 64)
	if err != nil {
		return nil, source.Misuse("the number %s is too large", parts[3])
	}
	return countCondition{parts[1], parts[2], n}, nil
}

type countCondition struct {
	count, relation string
	bound           int64
}

func (countCondition) NeedsScope() bool { return false }

func (c countCondition) Holds(in subject.State) bool {
	n := in.Step
	if c.count == "depth" {
		n = int64(in.Depth)
	}
	return strings.Contains(c.relation, [...]string{"<", "=", ">"}[1+cmp.Compare(n, c.bound)])
}

type valueCondition struct{ variable, relation, term string }

func (valueCondition) NeedsScope() bool { return true }

func (c valueCondition) Holds(in subject.State) bool {
	v, found := search.ScopeOf(in.Machine).Lookup(c.variable)
	return found && (v.Value.Write(len(c.term)+1) == c.term) == (c.relation == "=")
}
