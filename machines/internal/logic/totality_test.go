package logic_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"lockstep/internal/source"
	"lockstep/machines/internal/logic"
)

// arithmetic has a total copy of numbers, and a predecessor that reduces.
const arithmetic = `nat : type. %name nat N. z : nat. s : nat -> nat. void : type.
exp : type. %name exp E. lam : (exp -> exp) -> exp. app : exp -> exp -> exp.
eq : nat -> nat -> type. refl : eq N N.
id : nat -> nat -> type. %mode id +M -N. id/z : id z z. id/s : id (s M) (s N) <- id M N.
%worlds () (id _ _). %total M (id M _).
pred : nat -> nat -> type. %mode pred +M -N. pred/s : pred (s N) N.
%worlds () (pred _ _). %terminates {} (pred _ _). %reduces N < M (pred M N).
p : nat -> nat -> type. %mode p +M -N. q : nat -> nat -> type. %mode q +M +N.
cp : exp -> exp -> type. %mode cp +E -F.
cp/app : cp (app A B) (app A' B') <- cp A A' <- cp B B'.
`

const (
	totalP = " %worlds () (p _ _). %total M (p M _)."
	cpLam  = "c : cp (lam E) (lam F) <- ({x} cp x x -> cp (E x) (F x)). "
	inB    = " %worlds (b) (cp _ _). %total E (cp E _)."
	ack    = "a : q z N. b : q (s M) z <- q M (s z). c : q (s M) (s N) <- q (s M) N <- q M (s (s N)). "
	mutual = "r : nat -> type. %mode r +N. a : q M N <- r M. b : r (s M) <- q M M. "
	unique = "%unique id +M -1N. f : id M A -> id M B -> eq A B -> type. %mode f +A +B -Q. c : f _ _ refl. %worlds () (f _ _ _). %total {} (f _ _ _)."
)

// claims gives for each text what its error says, or "" if it is right.
var claims = map[string]string{
	"a : p z z. b : p (s (s N)) z." + totalP:                                            "No clause fits:\n    p (s z) N1\n",
	"a : p M z <- id M z." + totalP:                                                     "It would fail on:\n    id M (s N1)\n",
	"a : p M M <- id M M." + totalP:                                                     "M is in an output of id, but it already has a value",
	"a : p M N <- id M N <- id z N." + totalP:                                           "N is in an output of id, but it already has a value",
	"a : p M N <- pred M N." + totalP:                                                   "pred has no %total",
	"a : p M N <- p M N." + totalP:                                                      "Argument 1, M: M is no larger, but may be as large as the head's M",
	"a : p (s M) N <- id M K <- p K N. %terminates M (p M _).":                          "K is not known to be smaller than the head's (s M)",
	"a : p M N <- pred M K <- pred K L <- p L N. %terminates M (p M _).":                "",
	"a : p M N <- pred (s M) K <- p K N. %terminates M (p M _).":                        "M does not shrink",
	"a : p (s M) N <- pred (s M) N. %reduces N < M (p M N).":                            "",
	"a : p M M. %reduces N < M (p M N).":                                                "N < M is not known to hold",
	"%reduces N = M (id M N). a : p (s M) N <- id M K <- p K N. %terminates M (p M _).": "",
	"a : p M N <- id M N. %terminates N (p _ N).":                                       "N is not an input",
	"a : q M N <- p M _. %terminates {} (q _ _).":                                       "p is not known to terminate",
	"a : q M M. %worlds () (q _ _). %covers q +M +N.":                                   "q N1 N2",

	ack + "%worlds () (q _ _). %total {M N} (q M N).": "",
	// A hole for the x of an exp must not swallow the whole t.
	"t : type. k : (exp -> exp -> t) -> t. w : exp -> t. f : t -> type. %mode f +T. c : f (k [x] [y] w x) <- f (k [x] [y] w x). %terminates T (f T).": "does not shrink",
	ack + "%terminates {N M} (q M N).":                                           "does not shrink",
	ack + "%terminates [M N] (q M N).":                                           "does not shrink",
	"a : q (s M) N <- q M N. b : q M (s N) <- q M N. %terminates [M N] (q M N).": "",
	mutual + "%terminates (N M) (r N) (q M _).":                                  "",
	mutual + "%terminates (M N) (q M _) (r N).":                                  "listed earlier",

	cpLam + "%block b : block {x:exp} {u:cp x x}." + inB:                                           "",
	cpLam + "%worlds () (cp _ _).":                                                                 "not in its worlds ()",
	cpLam + "%block b : block {x:exp} {y:exp} {u:cp x x}." + inB:                                   "not in its worlds (b)",
	"c : cp (lam E) (lam F) <- ({x:exp} cp (E x) (F x)). %block b : block {x:exp}." + inB:          "cp #b_x E1",
	"c : cp (lam E) F <- ({x} cp x x -> cp (E x) F). %block b : block {x:exp} {u:cp x x}." + inB:   "does not accept every output",
	"c : cp (app (lam E) A) F <- cp (E A) F. %terminates E (cp E _).":                              "does not shrink",
	"a : p M N <- id M N. %block b : block {x:nat}. %worlds (b) (p _ _).":                          "under the block b",
	"a : p M N <- id M N. %block b : block {x:exp}. %worlds (b) (p _ _). %total {} (p _ _).":       "",
	"f : void -> type. %mode f +V. %worlds () (f _). %total {} (f _).":                             "",
	"f : void -> type. %mode f +V. %block b : block {v:void}. %worlds (b) (f _). %total {} (f _).": "f X1",
	"f : eq N (s N) -> type. %mode f +D. %worlds () (f _). %total {} (f _).":                       "",
	"f : {F:nat -> nat} eq (F z) z -> type. %mode f +F +D. %worlds () (f _ _). %total {} (f _ _).": "does not cover",
	"f : (void -> void) -> type. %mode f +F. %worlds () (f _). %total {} (f _).":                   "f ([x] X1 x)",

	unique: "",
	strings.Replace(unique, "%worlds ()", "%block b : block {x:nat}. %worlds (b)", 1): "",
	"a : p z z <- ({x:exp} id z z).": "exp has no %mode, but a has it as a hypothesis",
	// An equation may be used in either direction.
	"e : nat -> nat -> type. %mode e +M +N. e/refl : e N N. %reduces M = N (e M N). %terminates {} (e _ _). " +
		"a : q M N <- e M (s M) <- q M N. %terminates M (q M _).": "",
	strings.TrimPrefix(unique, "%unique id +M -1N."):                               "does not cover",
	"a : p M z. b : p z (s z). %worlds () (p _ _). %unique p +M -1N.":              "a and b may fit the same inputs",
	"%unique id +M -N. a : p M N <- id M N. %worlds () (p _ _). %unique p +M -1N.": "N may not be unique",

	"two : nat.":                "two would extend nat, which is frozen",
	"two = s (s z).":            "",
	"%freeze cp. e : exp.":      "e would extend exp",
	"f : (exp -> nat) -> type.": "would let exp occur in nat",
	"%subord (void exp). %freeze exp. f : (void -> exp) -> type.": "",
	"%mode id -M +N.":             "cannot have another mode",
	"%thaw nat.":                  "needs --unsafe",
	"%trustme %total {} (p _ _).": "needs --unsafe",
	"%total {} (p _ _).":          "p has no %worlds",
	"%theorem t : forall {M:nat} exists {D:eq M M} true. c : t M refl. %worlds () (t _ _). %total {} (t _ _).": "",
}

// falsehoods are accepted by Twelf.
var falsehoods = map[string]string{
	// A parameter's case needs what nothing can give.
	"a : p z z. b : p (s N) z. %block b : block {x:nat} {u:p x z <- void}. %worlds (b) (p _ _). %total {} (p _ _).": "p #b_x N1",
	"a : p z z. b : p (s N) z. %block b : block {x:nat} {u:p x z <- p x z}. %worlds (b) (p _ _). %total M (p M _).": "p #b_x N1",
	// In this world, f z loops.
	"a : p (s N) N. %block b : block {u:p z z}. %worlds (b) (p _ _). %reduces N < M (p M N). %terminates {} (p _ _). " +
		"f : nat -> type. %mode f +N. c : f M <- p M N <- f N. %worlds (b) (f _). %terminates M (f M).": "in the block b, N < M is not known to hold",
	// In this world, id is not unique.
	strings.Replace(unique, "%worlds ()", "%block b : block {u:id z (s z)}. %worlds (b)", 1): "does not cover",
	// Outputs for different inputs need not be equal.
	"r : nat -> nat -> type. r/id : r N N. %mode r +M -N. %worlds () (r _ _). %unique r +M -1N. " +
		"f : r A B -> r C D -> r A D -> r C B -> type. %mode f +A +B -C -D. c : f X Y X Y. %worlds () (f _ _ _ _). %total {} (f _ _ _ _).": "does not cover",
}

func checkClaim(t *testing.T, text, want string) {
	t.Helper()
	_, _, err := loadWith(logic.Skip, 0, text)
	switch {
	case err == nil && want != "":
		t.Errorf("this is accepted: %s", strings.TrimPrefix(text, arithmetic))
	case err != nil && (want == "" || !strings.Contains(source.AsDiagnostic(err).Report(), want)):
		t.Errorf("want %q, but got\n%s", want, source.AsDiagnostic(err).Report())
	}
}

func TestTotality(t *testing.T) {
	for text, want := range claims {
		checkClaim(t, arithmetic+text, want)
	}
	for text, want := range falsehoods {
		checkClaim(t, arithmetic+text, want)
	}
}

func TestUnsafeTrustsAndThaws(t *testing.T) {
	text := arithmetic + "%worlds () (p _ _). %trustme %total {} (p _ _). a : q M N <- p M _. %worlds () (q _ _). %total {} (q _ _). %thaw nat. two : nat."
	var warnings []string
	options := logic.Options{Unsafe: true, Warn: func(d *source.Diagnostic) { warnings = append(warnings, d.Message) }}
	_, err := logic.Load([]*source.File{source.NewFile("t.elf", text, source.Elf)}, options)
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "trusted, but not proved: p does not cover") {
		t.Errorf("got %v, with the warnings %q", err, warnings)
	}
}

// twelfAccepts gives Twelf's verdict on each text, or skips the test.
func twelfAccepts(t *testing.T, texts []string) (verdicts []bool) {
	server := os.Getenv("TWELF_SERVER")
	if server == "" {
		t.Skip("TWELF_SERVER is not set")
	}
	script := "set chatter 0\n"
	for _, text := range texts {
		path := filepath.Join(t.TempDir(), "t.elf")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		script += "reset\nloadFile " + path + "\n"
	}
	command := exec.Command(server)
	command.Stdin = strings.NewReader(script)
	output, err := command.Output()
	replies := regexp.MustCompile(`%% (OK|ABORT) %%`).FindAllString(string(output), -1)
	if err != nil || len(replies) != 2+2*len(texts) {
		t.Fatalf("Twelf gives %d replies, and %v", len(replies), err)
	}
	for i := range texts {
		verdicts = append(verdicts, replies[3+2*i] == "%% OK %%")
	}
	return verdicts
}

func TestTwelfAgreesOnTotality(t *testing.T) {
	var texts []string
	var want []bool
	for text, report := range claims {
		texts, want = append(texts, arithmetic+text), append(want, report == "")
	}
	for text := range falsehoods {
		texts, want = append(texts, arithmetic+text), append(want, true)
	}
	for _, proof := range proofs() {
		texts, want = append(texts, proof.text()), append(want, true)
	}
	for _, s := range spoiledProofs() {
		texts, want = append(texts, s.text), append(want, false)
	}
	for i, accepted := range twelfAccepts(t, texts) {
		if accepted != want[i] {
			t.Errorf("Twelf differs on\n%s", strings.TrimPrefix(texts[i], arithmetic))
		}
	}
}
