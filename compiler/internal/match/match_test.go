package match_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/compiler/internal/match"
	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

func compile(t *testing.T, language source.Language, text string) *compiler.Program {
	t.Helper()
	p, err := compiler.Compile(source.NewFile("test", text, language), compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestWarnings(t *testing.T) {
	const mml, sml = source.MiniML, source.StandardML
	for _, c := range []struct {
		language source.Language
		text     string
		want     []string // how each warning, with its notes, ends
	}{
		{mml, "lam n. case n of z => 0 | s m => 1", nil},
		{mml, "lam n. case n of z => 0 | s z => 1", []string{"missing for s (s _)"}},
		{mml, "lam n. case n of 1 => 0 | s (s m) => 1", []string{"missing for z"}},
		{mml, "lam n:int. case n of 0 => 0 | 1 => 1", []string{"missing for 2"}},
		{mml, "lam p. case p of <true, inl x> => 0 | <false, y> => 1", []string{"missing for <true, inr _>"}},
		{mml, "lam n. case n of s m => 0 | z => 1 | 2 => 2", []string{"case 1 matches s (s z)."}},
		{sml, "fun f [] = 0 | f [_] = 1", []string{"missing for _ :: _ :: _"}},
		{sml, "fun f [] _ = 0 | f _ NONE = 1", []string{"missing for (_ :: _) (SOME _)"}},
		{sml, `fun f "" = 0 | f "a" = 1`, []string{`missing for "aa"`}},
		{sml, "fun f {a = ref true, b} = b", []string{"missing for {a = ref false, b = _}"}},
		{sml, "fun f x = let val SOME y = x in y end", []string{"fails for NONE"}},
		{sml, "fun f (true, _) = 0 | f (false, _) = 1 | f (_, 3) = 2", []string{"case 1 matches (true, 3)."}},
		{sml, "exception A exception B = A val x = 1 handle A => 2 | B => 3", []string{"case 1 matches A."}},
		{sml, "functor F () = struct fun f [] _ = 0 | f _ NONE = 1 end", []string{"missing for (_ :: _) (SOME _)"}},
		{sml, "functor F () = struct fun f [] = 0 end structure A = F () and B = F ()", []string{"missing for _ :: _"}},
		{sml, "functor F (datatype t = A | B of t * t | C) = struct fun f x = case x of A => 0 | B (_, A) => 1 | C => 2 end", []string{"missing for B (_, B _)"}},
		{sml, "functor F (exception A exception B of int) = struct fun f A = 0 | f (B 1) = (3 handle A => 4) end", []string{"missing for _"}},
		{sml, "functor F (structure S : sig datatype t = A | B end structure T : sig datatype t = B | A end sharing S = T) = struct fun f S.A = 0 | f T.B = 1 end", nil},
		{sml, "fun f [] = 0 | f [x :: _] = x", []string{"in place of the square brackets"}},
		{sml, "fun f [] = 0 | f [[x]] = x | f [(x :: _)] = x", []string{"missing for [] :: _"}},
		{sml, "fun f (a, b) = case a of\n    0 => case b of 0 => 1 | _ => 2\n  | _ => 3", []string{"missing for 1", "put that case in parentheses"}},
		{sml, "fun f a = case a of _ => 1\n  | 0 => 2", []string{"case 1 matches 0."}},
		{sml, "fun f Div = 0", []string{"missing for _"}},
		{sml, "val SOME x = SOME (hd [1] handle Div => 2)", nil},
	} {
		warnings := compile(t, c.language, c.text).Warnings
		var got []string
		for _, w := range warnings {
			got = append(got, strings.Join(append([]string{w.Message}, w.Notes...), " "))
		}
		if !slices.EqualFunc(got, c.want, strings.HasSuffix) {
			t.Errorf("%s:\n got %q\nwant %q", c.text, got, c.want)
		}
	}
}

// The warnings about random matches on three nats are compared with what
// trying every small value shows.
func TestWarningsAreExact(t *testing.T) {
	const largest = 3
	patterns := []struct {
		text   string
		lo, hi int
	}{{"_", 0, largest}, {"_", 0, largest}, {"z", 0, 0}, {"s _", 1, largest}, {"1", 1, 1}, {"2", 2, 2}, {"s (s _)", 2, largest}}
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		rows := make([][3]int, 1+random.IntN(6))
		text := "lam p : nat * nat * nat. case p of"
		for i := range rows {
			rows[i] = [3]int{random.IntN(len(patterns)), random.IntN(len(patterns)), random.IntN(len(patterns))}
			text += fmt.Sprintf("\n%s <%s, %s, %s> => z", "|"[:min(i, 1)], patterns[rows[i][0]].text, patterns[rows[i][1]].text, patterns[rows[i][2]].text)
		}
		taken := map[int]bool{}
		for n := range 64 {
			taken[slices.IndexFunc(rows, func(row [3]int) bool {
				for column, x := range [3]int{n % 4, n / 4 % 4, n / 16} {
					if p := patterns[row[column]]; x < p.lo || x > p.hi {
						return false
					}
				}
				return true
			})] = true
		}
		var want, got []int // the lines warned about
		for i := -1; i < len(rows); i++ {
			if taken[i] == (i == -1) {
				want = append(want, i+2)
			}
		}
		for _, w := range compile(t, source.MiniML, text).Warnings {
			got = append(got, w.Span.Position().Line)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%s\nwarnings on lines %v, want %v", text, got, want)
		}
	}
}

// counts gives how often each kind of node occurs at each place.
func counts(p *core.Program, wanted func(core.Expr) bool) map[source.Span]int {
	found := map[source.Span]int{}
	p.Walk(func(e core.Expr) bool {
		if wanted(e) {
			found[e.Where()]++
		}
		return true
	})
	return found
}

func TestNothingIsTestedTwiceOrCopied(t *testing.T) {
	for _, c := range testkit.Cases(t, "extended/*.mml", "sml/patterns.sml", "sml/red-black.sml", "sml/derivatives.sml") {
		p, err := compiler.Compile(c.File, compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		matched := match.Compile(p.Core)
		isCall := func(e core.Expr) bool { _, ok := e.(*core.App); return ok }
		before := counts(p.Core, isCall)
		for at, n := range counts(matched, isCall) {
			if n != before[at] {
				t.Errorf("%s: the call occurs %d times, and before %d", at, n, before[at])
			}
		}
		matched.Walk(func(e core.Expr) bool {
			if outer, ok := e.(*core.Switch); ok {
				core.Walk(outer, func(e core.Expr) bool {
					inner, ok := e.(*core.Switch)
					if ok && inner != outer && inner.Span == outer.Span && inner.Subject.(*core.Use).Var == outer.Subject.(*core.Use).Var {
						t.Errorf("%s: one value is tested twice", outer.Span)
					}
					return true
				})
			}
			return true
		})
	}
}

func TestALiteralTupleIsNotBuilt(t *testing.T) {
	p := compile(t, source.MiniML, "lam x. lam y. case <x, <y, s x>> of <z, <a, _>> => a | <_, <z, b>> => b | _ => x")
	isTuple := func(e core.Expr) bool { _, ok := e.(*core.Tuple); return ok }
	if built := counts(match.Compile(p.Core), isTuple); len(built) > 0 {
		t.Errorf("tuples are built at %v", built)
	}
}

func TestExponentialTreesAreRefused(t *testing.T) {
	const pairs = 30
	var arms []string
	for i := range pairs {
		items := slices.Repeat([]string{"_"}, 2*pairs)
		items[2*i], items[2*i+1] = "true", "true"
		arms = append(arms, "<"+strings.Join(items, ", ")+"> => z")
	}
	_, err := compile(t, source.MiniML, "lam p. case p of "+strings.Join(arms, " | ")).Lowered(cps.Converted)
	if err == nil || source.AsDiagnostic(err).Kind != source.Limit {
		t.Errorf("got %v, want a limit", err)
	}
}
