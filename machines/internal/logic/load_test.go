package logic_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
	"lockstep/machines/internal/logic"
)

// prelude is on one line, so that each case starts at 2:1.
const prelude = "nat : type. z : nat. s : nat -> nat. p : nat -> nat -> type. " +
	"exp : type. lam : (exp -> exp) -> exp. app : exp -> exp -> exp. eq : nat -> nat -> type. refl : eq N N.\n"

// accepted gives for each text the last line of its explicit signature.
var accepted = map[string]string{
	"q : eq M N -> type. c : q (D : _ z).":                "c : {X1:nat -> nat} {X2:nat -> nat} {D:eq (X1 z) (X2 z)} q (X1 z) (X2 z) D.",
	"c : p X (s X).":                                      "c : {X:nat} p X (s X).",
	"c : p _ _.":                                          "c : {X1:nat} {X2:nat} p X1 X2.",
	"%name nat N. c : p _ N1.":                            "c : {N2:nat} {N1:nat} p N2 N1.",
	"c : {x} p x _.":                                      "c : {X1:nat -> nat} {x:nat} p x (X1 x).",
	"c : nat -> p z _.":                                   "c : {X1:nat} nat -> p z X1.",
	"q : exp -> type. c : q (lam F).":                     "c : {F:exp -> exp} q (lam ([x:exp] F x)).",
	"q : eq M N -> type. c : q refl.":                     "c : {X1:nat} q X1 X1 (refl X1).",
	"c = (refl : eq z _).":                                "c : eq z z = refl z.",
	"one = s z. c : eq one (s z) = refl.":                 "c : eq one (s z) = refl one.",
	"%abbrev k = [x:nat] [y:nat] x. c : p (k z (s z)) z.": "c : p z z.",
	"c : p (([x] x) z) z.":                                "c : p z z.",
	"even = [n] p n z. c : even z.":                       "c : even z.",
	"f = nat -> nat. g : f. c : p (g z) z.":               "c : p (g z) z.",
	"z : exp. c = app z z.":                               "c : exp = app z z.",
	"X : nat. c : p X Y.":                                 "c : {Y:nat} p X Y.",
	"c : {z:exp} {s} p s s.":                              "c : exp -> ({s1:nat} p s1 s1).",
	"+ : nat -> nat -> nat. %infix left 5 +. %prefix 6 s. c : p (z + (z + z) + s z) (s (z + z)).": "c : p (z + (z + z) + s z) (s (z + z)).",
	"q : (nat -> nat) -> eq M N -> type. c : q F (D : eq (F X) z).":                               "c : {F:nat -> nat} {X:nat} {D:eq (F X) z} q (F X) z ([x:nat] F x) D.",
	"%solve d : eq (s z) N.":                                           "d : eq (s z) (s z) = refl (s z).",
	"%solve d : eq (s M) N.":                                           "d : {X1:nat} eq (s X1) (s X1) = [X1:nat] refl (s X1).",
	"%define n = N %solve _ : eq (s z) N.":                             "n : nat = s z.",
	"%define k = [x:nat] N %solve _ : eq z N.":                         "%abbrev k : nat -> nat = [x:nat] z.",
	"%theorem t : forall* {N} forall {D:p N N} true. c : t (D:p z z).": "c : {D:p z z} t z D.",

	"%mode p +M -N. c : p (s M) (s N) <- p M N.":                                "c : {M:nat} {N:nat} p M N -> p (s M) (s N).",
	"q : {n} eq n z -> type. %mode +{N} -{D:eq (_ z) z} q N D. c : q z refl.":   "c : q z (refl z).",
	"%mode p +M *N. c : p z N.":                                                 "c : {N:nat} p z N.",
	"%mode eq +M -N. %mode eq -M +N. %mode p +M -N. c : p M N <- eq N M.":       "c : {N:nat} {M:nat} eq N M -> p M N.",
	"q : exp -> type. %mode q +E. c : q (lam F) <- {x} q x -> q (F x).":         "c : {F:exp -> exp} ({x:exp} q x -> q (F x)) -> q (lam ([x:exp] F x)).",
	"q : eq M N -> type. %mode +{M} +{N} -{D:eq M N} q D. c : q (refl:eq z z).": "c : q z z (refl z).",
}

// rejected gives for each text some parts of its report.
var rejected = map[string][]string{
	"c : {x:nat} {y} p x (F y).":          {"2:14", "nothing determines the type of y"},
	"c : {x:nat} p x (F G).":              {"nothing determines the type of F"},
	"%theorem t : forall {D:p N N} true.": {"N is free"},
	"c : p z (lam F).":                    {"2:10: error: lam F has the wrong type", "expected: nat", "found:    exp", "lam is declared at t.elf:1:"},
	"c : eq z (s z) = refl.":              {"2:18", "expected: eq z (s z)", "found:    eq X1 X1", "s z is not z"},
	"c : eq M N = refl.":                  {"N is a free variable"},
	"c : p s z.":                          {"2:7", "found:    nat -> nat", "lack an argument"},
	"c : p z.":                            {"2:5", "a family of kind nat -> type, but a type is needed"},
	"c : z.":                              {"z is an object of type nat, but a type is needed"},
	"c : p z z\nd : nat.":                 {"3:1: error: p takes 2 arguments, but it is given 3", "period may be missing at the end of line 2"},
	"c : p X z <- p (app X X) z.":         {"2:17", "expected: nat"},
	"c : p (X X) z.":                      {"2:10", "wrong type"},
	"c : p zz z.":                         {"2:7", "did you mean z?"},
	"c : nat->nat.":                       {"needs spaces"},
	"c : {x} p z z.":                      {"2:6", "nothing determines the type of x"},
	"c : p (F X) z.":                      {"nothing determines the type of F"},
	"c : {a:type} a.":                     {"2:8", "a kind, but a type is needed"},
	"c : A -> A.":                         {"2:5", "only stand for an object"},
	"k = type.":                           {"a kind cannot be given a name"},
	"c : {x} eq x N = [x] refl.":          {"2:22", "expected: eq x N"},
	"q : eq N (s N) -> type. c : q refl.": {"2:31", "contain itself"},
	"a : {F:nat -> nat} eq (F z) z -> type. c : a _ (D : eq z z).": {"ambiguous", "unsolved: "},
	"k = [x:nat] [y:nat] s x.":                                     {"not strict in its argument y", "%abbrev"},
	"k = [f:nat -> nat] s (f z).":                                  {"not strict in its argument f"},
	"i = [x:nat] x.":                                               {"variable at its head"},
	"%infix left 3 s.":                                             {"2:15", "too few arguments"},
	"%name z Z.":                                                   {"a type family is needed"},
	"%query 0 * D : p D z.":                                        {"2:18", "names the proof"},
	"%query 2 * eq z N.":                                           {"has 1 solution, but it should have 2"},
	"%query * * eq z N.":                                           {"infinitely many"},
	"c : p (s M) N <- eq M z. %solve d : p (s (s z)) z.":           {"no solution", "deepest goal that failed is eq (s z) z, from t.elf:2:18", "refl: z is not s …"},
	"%mode p +M -N. c : p z (s N).":                                {"2:27: error: in c, N may not be ground, but it is in an output of p"},
	"c : p z N. %mode p +M -N.":                                    {"2:9", "N may not be ground"},
	"%mode p +M -N. c : p M N <- p K N <- p M K.":                  {"2:31: error: in c, K may not be ground, but it is in an input of p", "argument 1"},
	"%mode p +M -N. c : p M N <- eq M N.":                          {"2:29", "eq has no %mode"},
	"%mode p +M -N. c : p z z <- (p z N -> p z z).":                {"2:34", "N may not be ground"},
	"%mode p +M -N. c : p (F z) (F z).":                            {"F may not be ground"},
	"%mode p +M -N. c : p z N <- (p N z -> p z z).":                {"2:24", "N may not be ground"},
	"q : eq M z -> type. %mode +{D:eq M z} q D.":                   {"has no mode"},
	"%mode +{N} p z N.":                                            {"applied to variables"},
	"%mode p +M.":                                                  {"it has 2, and this gives 1"},
	"q : {n} p n n -> type. %mode q -N +D.":                        {"2:32", "N cannot have mode -"},
	"%mode p +M -N. %mode p -M +N. c : p M z.":                     {"M may not be ground"},
}

func TestAccepted(t *testing.T) {
	for text, want := range accepted {
		p, _, err := loadWith(logic.Check, 1000, prelude+text)
		if err != nil {
			t.Errorf("%s\n%s", text, source.AsDiagnostic(err).Report())
			continue
		}
		listing, _ := p.Explicit()
		if !strings.HasSuffix(listing.Text, "\n"+want+"\n") {
			t.Errorf("%s: want the last line %s, in\n%s", text, want, listing.Text)
		}
		load(t, listing.Text)
	}
}

func TestRejected(t *testing.T) {
	for text, parts := range rejected {
		_, _, err := loadWith(logic.Check, 1000, prelude+text)
		if err == nil {
			t.Errorf("%s is accepted", text)
			continue
		}
		d := source.AsDiagnostic(err)
		for _, part := range parts {
			if d.Kind != source.Fault || !strings.Contains(d.Report(), part) {
				t.Errorf("%s: want a fault with %q, got\n%s", text, part, d.Report())
			}
		}
	}
}

// Twelf is in no package archive, so the comparison with it is no part of the suite until it is asked for.
var twelf = flag.String("twelf", "", "compare verdicts with the twelf-server at this `path`")

func TestTwelfAgrees(t *testing.T) {
	if *twelf == "" {
		t.Skip("it is selected by -twelf")
	}
	path := filepath.Join(t.TempDir(), "t.elf")
	check := func(text string, want bool) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		command := exec.Command(*twelf)
		command.Stdin = strings.NewReader("loadFile " + path + "\n")
		output, err := command.Output()
		if err != nil || strings.HasSuffix(string(output), "%% OK %%\n") != want {
			t.Errorf("Twelf differs (%v) on %s:\n%s", err, text, output)
		}
	}
	for text := range accepted {
		check(prelude+text, true)
	}
	for text := range rejected {
		check(prelude+text, false)
	}
	for text := range searches {
		check(prelude+text, true)
	}
}

func TestWhatIsLackingIsNoFault(t *testing.T) {
	for _, text := range []string{"%use word32.", "%tabled p.", "%querytabled 1 1 p z z."} {
		_, _, err := loadWith(logic.Check, 1000, prelude+text)
		keyword, _, _ := strings.Cut(text, " ")
		if err == nil || source.AsDiagnostic(err).Kind != source.Usage || !strings.Contains(err.Error(), "2:1: error: "+keyword) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestCases(t *testing.T) {
	for _, c := range testkit.Cases(t, "elf/*.elf") {
		_, out := load(t, c.File.Text)
		if string(out.text) != c.Expected {
			t.Errorf("%s prints\n%s", c.Name, out.text)
		}
	}
}

func FuzzLoad(f *testing.F) {
	for text := range accepted {
		f.Add(text)
	}
	for text := range searches {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _, err := loadWith(logic.Print, 30, prelude+text)
		if err != nil && source.AsDiagnostic(err).Kind == source.Internal {
			t.Fatal(err)
		}
	})
}
