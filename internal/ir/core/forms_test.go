package core

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// sample is a well-typed expression, with its type and its text.
type sample struct {
	expr Expr
	typ  types.Type
	text string
}

// samples has every form somewhere, with all its optional parts.
func samples() []sample {
	n := func(n prim.Int) Expr { return &Const{Value: n} }
	x := func() *Var { return &Var{Name: "x", Type: types.Int} }
	div := func() Expr { return &Const{Value: prim.Div} }
	tag := func() Expr { return &NewTag{Name: "E", Arg: types.Int} }
	exn := func() Expr { return &Exception{Tag: div()} }
	ints := []types.Type{types.Int}
	ref := func() Expr { return &Prim{Op: prim.RefNew, TypeArgs: ints, Args: []Expr{n(1)}} }
	list := func() Expr {
		empty := &Construct{Constructor: types.Nil, TypeArgs: ints}
		return &Construct{Constructor: types.Cons, TypeArgs: ints, Arg: &Tuple{Items: []Expr{n(1), empty}}}
	}
	match := func(subject Expr, p Pattern) Expr {
		return &Case{Subject: subject, Type: types.Int, Arms: []Arm{{p, n(2)}, {&WildPattern{}, n(3)}}}
	}
	v, label := x(), &Label{Name: "j"}
	f := &Var{Name: "f", Type: types.NewArrow(types.Int, types.Int)}
	pair := &TuplePattern{Items: []Pattern{&VarPattern{Var: x(), As: &ConstPattern{Value: prim.Int(4)}}, &WildPattern{}}}
	carrying := SwitchArm{Tag: tag(), Binds: []*Var{x()}, Body: n(1)}
	return []sample{
		{&Let{Var: v, Bound: n(1), Body: &Use{Var: v}}, types.Int, "let val x = 1 in x end"},
		{&LetName{Var: x(), Bound: n(1), Body: n(2)}, types.Int, "let name x = 1 in 2 end"},
		{&LetRec{Vars: []*Var{f}, Bound: []Expr{&Lam{Param: x(), Body: n(1)}}, Body: n(2)}, types.Int, "let fun f x = 1 in 2 end"},
		{&Fix{Var: x(), Body: n(1)}, types.Int, "fix x. 1"},
		{&App{Fn: &Lam{Param: x(), Body: n(1)}, Arg: n(2)}, types.Int, "(fn x => 1) 2"},
		{&TypeApp{Fn: &TypeLam{Vars: []*types.Var{types.NewVar("a")}, Body: n(1)}, Args: ints}, types.Int, "(Lam 'a. 1) [int]"},
		{&Project{Arg: &Tuple{Items: []Expr{n(1), n(2)}}, Index: 1, Label: "2"}, types.Int, "#2 (1, 2)"},
		{&Raise{Arg: &Exception{Tag: tag(), Arg: n(1)}, Type: types.Int}, types.Int, "raise (exception E) 1"},
		{&Handle{Body: n(1), Var: &Var{Name: "e", Type: types.Exn}, Handler: n(2)}, types.Int, "1 handle e => 2"},
		{match(list(), &ConstructorPattern{Constructor: types.Cons, Arg: pair}), types.Int, "case [1] of (x as 4) :: _ => 2 | _ => 3"},
		{match(&Succ{Arg: &Const{Value: prim.Nat(0)}}, &SuccPattern{Arg: &WildPattern{}}), types.Int, "case s z of s _ => 2 | _ => 3"},
		{match(exn(), &ExceptionPattern{Tag: tag(), Arg: &WildPattern{}}), types.Int, "case Div of (exception E) _ => 2 | _ => 3"},
		{match(ref(), &RefPattern{Arg: &WildPattern{}}), types.Int, "case ref 1 of ref _ => 2 | _ => 3"},
		{match(&Prim{Op: prim.VectorFromList, TypeArgs: ints, Args: []Expr{list()}}, &VectorPattern{Items: []Pattern{&WildPattern{}}}), types.Int, "case Vector.fromList [1] of #[_] => 2 | _ => 3"},
		{match(n(1), &OrPattern{Alternatives: []Pattern{&ConstPattern{Value: prim.Int(4)}, &ConstPattern{Value: prim.Int(5)}}}), types.Int, "case 1 of (4 | 5) => 2 | _ => 3"},
		{&Switch{Subject: exn(), Arms: []SwitchArm{carrying}, Default: n(2), Type: types.Int}, types.Int, "switch Div of (exception E) x => 1 | _ => 2"},
		{&Join{Label: label, Params: []*Var{x()}, Bound: n(1), Body: &Jump{Label: label, Args: []Expr{n(2)}, Type: types.Int}}, types.Int, "let join j (x) = 1 in jump j (2) end"},
		{&Chosen{Body: &Contents{Ref: ref()}}, types.Int, "(* arm 1 *) ! (ref 1)"},
	}
}

// fields finds by reflection the Ts that a node holds, itself or in its lists
// and arms. It enters patterns only if told to.
func fields[T any](n node, enterPatterns bool) (found []T) {
	var search func(reflect.Value)
	search = func(v reflect.Value) {
		switch held := v.Interface().(type) {
		case T:
			found = append(found, held)
		case Pattern:
			if enterPatterns {
				search(reflect.ValueOf(held).Elem())
			}
		default:
			if v.Kind() == reflect.Slice {
				for i := range v.Len() {
					search(v.Index(i))
				}
			} else if v.Kind() == reflect.Struct {
				for i := range v.NumField() {
					search(v.Field(i))
				}
			}
		}
	}
	search(reflect.ValueOf(n).Elem())
	return found
}

// nodes lists every expression and pattern in n, without the help of the code under test.
func nodes(n node) []node {
	all := []node{n}
	for _, e := range fields[Expr](n, false) {
		all = append(all, nodes(e)...)
	}
	for _, p := range fields[Pattern](n, false) {
		all = append(all, nodes(p)...)
	}
	return all
}

// declaredForms reads the package's source for the types that are an Expr or a Pattern.
func declaredForms(t *testing.T) (names []string) {
	paths, _ := filepath.Glob("*.go")
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && (f.Name.Name == "isExpr" || f.Name.Name == "isPattern") {
				names = append(names, f.Recv.List[0].Type.(*ast.StarExpr).X.(*ast.Ident).Name)
			}
		}
	}
	return names
}

func TestEveryFormHasASample(t *testing.T) {
	sampled := map[string]bool{}
	for _, s := range samples() {
		for _, n := range nodes(s.expr) {
			sampled[reflect.TypeOf(n).Elem().Name()] = true
		}
	}
	declared := declaredForms(t)
	for _, name := range declared {
		if !sampled[name] {
			t.Errorf("no sample has the form %s", name)
		}
	}
	if len(sampled) > len(declared) {
		t.Errorf("found only %d forms in the source, and %d in the samples", len(declared), len(sampled))
	}
}

func TestEveryFieldIsListed(t *testing.T) {
	for _, s := range samples() {
		for _, n := range nodes(s.expr) {
			if p, ok := n.(Pattern); ok {
				if !slices.Equal(Subpatterns(p), fields[Pattern](p, false)) {
					t.Errorf("Subpatterns misses a field of %T", p)
				}
				continue
			}
			e := n.(Expr)
			if !slices.Equal(Children(e), fields[Expr](e, true)) {
				t.Errorf("Children misses a field of %T, or has it out of order", e)
			}
			if _, uses := e.(*Use); !uses && !slices.Equal(Binders(e), fields[*Var](e, true)) {
				t.Errorf("Binders misses a variable of %T", e)
			}
		}
	}
}

// A variable can be used in just the parts that are said to be under its binder.
func TestPartsAgreeWithTheCheckerOnScope(t *testing.T) {
	for _, s := range samples() {
		for _, v := range Binders(s.expr) {
			for i, part := range Parts(s.expr) {
				using := WithParts(s.expr, func(j int) Expr {
					old := Parts(s.expr)[j].Expr
					if j != i {
						return old
					}
					if lam, ok := old.(*Lam); ok { // what LetRec binds must stay a function
						return &Lam{Param: lam.Param, Body: afterUse(v, lam.Body)}
					}
					return afterUse(v, old)
				})
				err := Check(&Program{Body: using, Type: s.typ})
				if listed := slices.Contains(part.Binders, v); listed != (err == nil) {
					t.Errorf("part %d of %T is under %s: %v, but the checker says %v", i, s.expr, v.Name, listed, err)
				}
			}
		}
	}
}

func afterUse(v *Var, e Expr) Expr {
	return &Let{Var: &Var{Name: "y", Type: v.Type}, Bound: &Use{Var: v}, Body: e}
}

func TestWalkVisitsInTheOrderWritten(t *testing.T) {
	var preorder func(Expr) []Expr
	preorder = func(e Expr) []Expr {
		all := []Expr{e}
		for _, child := range fields[Expr](e, true) {
			all = append(all, preorder(child)...)
		}
		return all
	}
	for _, s := range samples() {
		var visited []Expr
		Walk(s.expr, func(e Expr) bool {
			visited = append(visited, e)
			return true
		})
		if !slices.Equal(visited, preorder(s.expr)) {
			t.Errorf("Walk goes astray in %T", s.expr)
		}
	}
}

func TestRewriteReachesEveryPartAndSparesTheOriginal(t *testing.T) {
	ones := func(e Expr) (count int) {
		for _, n := range nodes(e) {
			if c, ok := n.(*Const); ok && c.Value == prim.Int(1) {
				count++
			}
		}
		return count
	}
	for _, s := range samples() {
		before := nodes(s.expr)
		rewritten := Rewrite(s.expr, func(e Expr) Expr {
			if c, ok := e.(*Const); ok && c.Value.Type() == types.Int {
				return &Const{Value: prim.Int(9)}
			}
			return e
		})
		if ones(rewritten) != 0 || len(nodes(rewritten)) != len(before) {
			t.Errorf("Rewrite misses a part of %T", s.expr)
		}
		if !slices.Equal(nodes(s.expr), before) {
			t.Errorf("Rewrite changes the original %T", s.expr)
		}
	}
}

func TestReplaceSkipsTheTagAndNils(t *testing.T) {
	a, b, c := &Const{Value: prim.Div}, &Const{Value: prim.Int(1)}, &Const{Value: prim.Int(2)}
	if got := Replace(&Exception{Tag: a, Arg: b}, c).(*Exception); got.Tag != a || got.Arg != c {
		t.Errorf("got %+v", got)
	}
	if got := Replace(&Tuple{Items: []Expr{a, b, b}}, nil, c).(*Tuple); !slices.Equal(got.Items, []Expr{a, c, b}) {
		t.Errorf("got %+v", got)
	}
}

func TestEveryFormIsCheckedTypedAndPrinted(t *testing.T) {
	for _, s := range samples() {
		program := &Program{Language: source.StandardML, Body: s.expr, Type: s.typ}
		if err := Check(program); err != nil {
			t.Errorf("%T: %v", s.expr, err)
		}
		if got := new(Typer).Of(s.expr); !types.Equal(got, s.typ) {
			t.Errorf("%T has the type %s", s.expr, types.Show(got, source.StandardML))
		}
		for _, n := range nodes(s.expr) {
			if e, ok := n.(Expr); ok && new(Typer).Of(e) == nil {
				t.Errorf("%T has no type", e)
			}
		}
		text := pretty.Flat(NewPrinter(program).Expr(s.expr, nil))
		if got := strings.Join(strings.Fields(text), " "); got != s.text {
			t.Errorf("%T prints as %q, want %q", s.expr, got, s.text)
		}
	}
}
