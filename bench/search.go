package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// searchPrograms are Mini-ML programs, in a syntax that both Elf and λProlog read once each {x} is made a λ.
var searchPrograms = []struct{ name, expression string }{
	{"fib", "app even (app fib " + numeral(16) + ")"},
	{"ackermann", "app even (app (app ack " + numeral(3) + ") " + numeral(4) + ")"},
	{"church", "app (app (app " + church(8) + " " + church(4) + ") not) z"},
}

var searchDefinitions = strings.NewReplacer(
	"even", "(fix {e} lam {n} case n (s z) {m} case m z {k} app e k)",
	"fib", "(letv "+plus+" {plus} fix {f} lam {n} case n z {m} case m (s z) {k} app (app plus (app f m)) (app f k))",
	"ack", "(fix {a} lam {m} lam {n} case m (s n) {i} case n (app (app a i) (s z)) {j} app (app a i) (app (app a m) j))",
	"not", "(lam {b} case b (s z) {c} z)",
)

const plus = "(fix {p} lam {m} lam {n} case m n {k} s (app (app p k) n))"

func numeral(n int) string { return strings.Repeat("(s ", n) + "z" + strings.Repeat(")", n) }

func church(n int) string {
	return "(lam {f} lam {x} " + strings.Repeat("(app f ", n) + "x" + strings.Repeat(")", n) + ")"
}

// search races Elf's search against ELPI on the same clauses, and times the loading of a long signature.
func (b *bench) search() error {
	heading("A Mini-ML evaluator in Elf: processor seconds, and peak MiB", "program", "lockstep", "ELPI", "ratio", "MiB", "ELPI MiB")
	clauses, err := os.ReadFile(filepath.Join("bench", "search", "evaluator.elpi"))
	if err != nil {
		return err
	}
	var toELPI ratios
	for _, p := range searchPrograms {
		expression := searchDefinitions.Replace(p.expression)
		inElf, inELPI := strings.NewReplacer("{", "[", "}", "]").Replace(expression), strings.NewReplacer("{", "", "}", `\`).Replace(expression)
		err := os.WriteFile(b.path("main.elpi"), fmt.Appendf(clauses, "pred go i:list string.\ngo _ :- eval (%s) V, !, term_to_string V S, print {calc (\"V = \" ^ S ^ \".\")}.\n", inELPI), 0o600)
		if err != nil {
			return err
		}
		costs, err := b.race("",
			[]string{b.path("lockstep"), "run", filepath.Join("bench", "search", "evaluator.elf"), "--query", "eval (" + inElf + ") V"},
			[]string{"elpi", "-no-tc", "-exec", "go", b.path("main.elpi")})
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		row(p.name, costs[0].time(), costs[1].time(), toELPI.add(costs[0].seconds, costs[1].seconds), costs[0].memory(), costs[1].memory())
	}
	row("geometric mean", "", "", toELPI.mean(), "", "")

	err = os.WriteFile(b.path("long.elf"), []byte(longSignature(10_000)), 0o600)
	if err != nil {
		return err
	}
	costs, err := b.race("", []string{b.path("lockstep"), "check", b.path("long.elf")})
	if err == nil {
		fmt.Printf("\nChecking a signature of 10,000 lines: %s processor seconds\n", costs[0].time())
	}
	return err
}

// longSignature has so many lines: copies of a typed λ-calculus, each with part of the proof that it preserves types.
func longSignature(lines int) string {
	const calculus = `tp# : type.  arr# : tp# -> tp# -> tp#.
exp# : type.  lam# : (exp# -> exp#) -> exp#.  app# : exp# -> exp# -> exp#.
of# : exp# -> tp# -> type.  eval# : exp# -> exp# -> type.  %mode eval# +E -V.
tp_lam# : of# (lam# E) (arr# A B) <- {x} of# x A -> of# (E x) B.
tp_app# : of# (app# E F) B <- of# E (arr# A B) <- of# F A.
ev_lam# : eval# (lam# E) (lam# E).
ev_app# : eval# (app# E F) V <- eval# E (lam# B) <- eval# F W <- eval# (B W) V.
tps# : eval# E V -> of# E T -> of# V T -> type.  %mode tps# +D +P -Q.
tps_lam# : tps# ev_lam# P P.
tps_app# : tps# (ev_app# D3 D2 D1) (tp_app# P2 P1) Q <- tps# D1 P1 (tp_lam# R) <- tps# D2 P2 S <- tps# D3 (R _ S) Q.
`
	var text strings.Builder
	for i := range lines / strings.Count(calculus, "\n") {
		text.WriteString(strings.ReplaceAll(calculus, "#", fmt.Sprint(i)))
	}
	return text.String()
}
