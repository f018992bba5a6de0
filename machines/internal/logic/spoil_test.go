package logic_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lockstep/demos"
	"lockstep/internal/source"
	"lockstep/machines/internal/logic"
)

// proof is a demo's declarations, each on one line and without its period.
type proof []string

func (p proof) text() string { return strings.Join(p, ".\n") + ".\n" }

var (
	comment  = regexp.MustCompile(`%[% ].*`)
	clause   = regexp.MustCompile(`^\S+ : (\S+) `)
	variable = regexp.MustCompile(`\b[A-Z][\w']*`)
	blocks   = regexp.MustCompile(`^%worlds \([^)]+\)`)
)

func proofs() (all []proof) {
	for _, demo := range demos.All() {
		if !strings.Contains(demo.Text(), "\n%total") {
			continue
		}
		var p proof
		for declaration := range strings.SplitSeq(comment.ReplaceAllString(demo.Text(), ""), ".") {
			words := strings.Fields(declaration)
			if len(words) > 0 && words[0] != "%query" {
				p = append(p, strings.Join(words, " "))
			}
		}
		all = append(all, p)
	}
	return all
}

// checkedAt gives the place of the %total that a clause is a case of, or -1.
func (p proof) checkedAt(i int) int {
	head := clause.FindStringSubmatch(p[i])
	if head == nil || strings.HasSuffix(p[i], "type") {
		return -1
	}
	return slices.IndexFunc(p, func(d string) bool { return strings.HasPrefix(d, "%total") && strings.Contains(d, "("+head[1]+" ") })
}

type spoiled struct{ how, text string }

// spoilers each make a clause wrong, given that a proof has no case or premise
// to spare. They take its head and its premises, and leave them if they do not apply.
var spoilers = []func(r *rand.Rand, parts []string) []string{
	func(*rand.Rand, []string) []string { return nil },
	func(_ *rand.Rand, parts []string) []string { // the case appeals to itself
		_, head, _ := strings.Cut(parts[0], " : ")
		return []string{parts[0], head}
	},
	func(r *rand.Rand, parts []string) []string { // a premise is dropped
		if len(parts) == 1 {
			return parts
		}
		i := 1 + r.IntN(len(parts)-1)
		return slices.Delete(parts, i, i+1)
	},
	func(r *rand.Rand, parts []string) []string { // a premise's first input is another variable
		if len(parts) == 1 {
			return parts
		}
		i := 1 + r.IntN(len(parts)-1)
		names := variable.FindAllString(strings.Join(parts, " "), -1)
		at := variable.FindStringIndex(parts[i])
		parts[i] = parts[i][:at[0]] + names[r.IntN(len(names))] + parts[i][at[1]:]
		return parts
	},
}

// spoiledProofs ends each text at the check that must fail, so that no later one can stand in for it.
func spoiledProofs() (all []spoiled) {
	r := rand.New(rand.NewPCG(1, 2))
	seen := map[string]bool{} // the demos share some lemmas
	for _, p := range proofs() {
		for i, d := range p {
			if seen[d] {
				continue
			}
			seen[d] = true
			if blocks.MatchString(d) {
				emptied := slices.Clone(p)
				emptied[i] = blocks.ReplaceAllString(d, "%worlds ()")
				all = append(all, spoiled{emptied[i], emptied.text()})
			}
			end := p.checkedAt(i)
			if end < 0 {
				continue
			}
			wrong := strings.Join(spoilers[r.IntN(len(spoilers))](r, strings.Split(d, " <- ")), " <- ")
			changed := slices.Clone(p[:end+1])
			changed[i] = wrong
			if wrong != d {
				changed = slices.DeleteFunc(changed, func(d string) bool { return d == "" })
				all = append(all, spoiled{d + " as " + wrong, changed.text()})
			}
		}
	}
	return all
}

func TestSpoiledProofsAreRefused(t *testing.T) {
	for _, p := range proofs() {
		checkClaim(t, p.text(), "")
	}
	all := spoiledProofs()
	if len(all) < 150 {
		t.Fatalf("only %d proofs are spoiled", len(all))
	}
	for _, s := range all {
		_, _, err := loadWith(logic.Skip, 0, s.text)
		if err == nil || source.AsDiagnostic(err).Kind != source.Fault {
			t.Errorf("%s gives %v", s.how, err)
		}
	}
}
