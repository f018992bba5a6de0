package elaborate

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/prim"
	"lockstep/internal/ir/types"
	"lockstep/internal/source"
)

// nodes lists the nodes of type T in a program.
func nodes[T core.Expr](p *Program) (found []T) {
	p.Core.Walk(func(e core.Expr) bool {
		if node, ok := e.(T); ok {
			found = append(found, node)
		}
		return true
	})
	return found
}

// binders lists every variable that a program binds.
func binders(p *Program) (vars []*core.Var) {
	for _, e := range nodes[core.Expr](p) {
		vars = append(vars, core.Binders(e)...)
	}
	return vars
}

func TestOnlyTheBasisInUseIsCompiled(t *testing.T) {
	p := elaborated(t, text("val odd = List.filter (fn n => n mod 2 = 1)"), false)
	var globals []string
	for _, v := range binders(p) {
		if v.Kind == core.Global {
			globals = append(globals, qualify(v.Structure, v.Name))
		}
	}
	if !slices.Contains(globals, "List.filter") || slices.Contains(globals, "List.partition") || globals[len(globals)-1] != "odd" {
		t.Errorf("the spine binds %v", globals)
	}
	if slices.ContainsFunc(p.Core.Files, func(f *source.File) bool { return f.Name == "basis/real.sml" }) {
		t.Error("a file of the Basis was read that nothing names")
	}
}

func TestPrimitivesStayPrimitives(t *testing.T) {
	p := elaborated(t, text(`structure A : sig val sub : 'a array * int -> 'a end = Array fun f a = A.sub (a, 0) ^ "!"`), false)
	var got []string
	for _, node := range nodes[*core.Prim](p) {
		got = append(got, node.Op.String()+" at "+node.Span.Text())
	}
	want := []string{prim.StringAppend.String() + ` at A.sub (a, 0) ^ "!"`, prim.ArraySub.String() + " at A.sub (a, 0)"}
	if !slices.Equal(got, want) || len(nodes[*core.App](p)) > 0 {
		t.Errorf("got %q, want %q and no application", got, want)
	}
}

func TestFunctionsKeepTheirNamesAndPlaces(t *testing.T) {
	p := elaborated(t, text("fun add 0 n = n | add m n = m + n val id = fn x => x"), false)
	var got []string
	for _, lam := range nodes[*core.Lam](p) {
		got = append(got, fmt.Sprintf("%s/%d generated=%v: %s", lam.Name, lam.Curried, lam.Param.Generated, lam.Span.Text()))
	}
	want := []string{
		"add/0 generated=true: fun add 0 n = n | add m n = m + n",
		"add/1 generated=true: n = n | add m n = m + n",
		"id/0 generated=false: fn x => x",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestWarnings(t *testing.T) {
	for program, want := range map[string]string{
		"val r = ref [];":                  "case.sml:1:5: warning: the type of r is not fully known, and cannot be polymorphic: it is _a list ref",
		"val sum = foldl (+) 0":            "case.sml:1:18: warning: + is infix; to use it alone, write op +",
		"val r = ref [] val _ = r := [()]": "",
	} {
		got := ""
		for _, warning := range elaborated(t, text(program), false).Warnings {
			got += warning.Error()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", program, got, want)
		}
	}
}

// writeFiles writes some files, and loads the one named main.sml.
func writeFiles(t *testing.T, files map[string]string) *source.File {
	dir := t.TempDir()
	for name, program := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	file, err := source.Load(filepath.Join(dir, "main.sml"), source.StandardML)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestUse(t *testing.T) {
	p := elaborated(t, writeFiles(t, map[string]string{
		"main.sml":     `use "my lib/a.sml"; val _ = app use ["my lib/b"]; val c = a ++ b`,
		"my lib/a.sml": `use "b.sml"; infix ++ fun x ++ y = [x, y] val a = b`,
		"my lib/b.sml": `val b = "b"`,
	}), false)
	if !strings.HasSuffix(p.Signature, "val c : string list") {
		t.Errorf("got %s", p.Signature)
	}
	var names []string
	for _, file := range p.Core.Files {
		names = append(names, filepath.Base(file.Name))
	}
	if !slices.Equal(names[:3], []string{"main.sml", "a.sml", "b.sml"}) || slices.Contains(names[3:], "b.sml") {
		t.Errorf("the files are %v", names)
	}
}

func TestUseErrors(t *testing.T) {
	doubling := map[string]string{"main.sml": `use "0.sml";`, "30.sml": ""}
	for i := range 30 {
		doubling[fmt.Sprint(i, ".sml")] = strings.Repeat(fmt.Sprintf(`use "%d.sml";`, i+1), 2) + strings.Repeat(" ", 100_000)
	}
	for want, files := range map[string]map[string]string{
		"a.sml:1:5: error: this use makes a cycle": {"main.sml": `use "a.sml";`, "a.sml": `use "./main.sml";`},
		"main.sml:1:5: error: cannot read":         {"main.sml": `use "absent.sml";`},
		"a.sml:1:9: error: the value y":            {"main.sml": `use "a.sml";`, "a.sml": "val x = y"},
		"use works only at the top level":          {"main.sml": `fun load name = use name`},
		"source size limit reached":                doubling,
	} {
		if _, err := File(writeFiles(t, files), false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func expression(p *Program, text *source.File, inner []*core.Var) (core.Expr, error) {
	phrase, err := p.Read(text, core.Scope{Inner: inner}, false)
	return phrase.Expr, err
}

func TestExpression(t *testing.T) {
	p := elaborated(t, text("datatype t = T of int val x = T 1 infix ++ fun a ++ b = let val x = [a] in b end"), false)
	vars := binders(p)
	local := vars[slices.IndexFunc(vars, func(v *core.Var) bool { return v.Name == "x" && v.Kind == core.Local })]

	if _, err := expression(p, text("let infix 9 x in x + "), nil); err == nil {
		t.Error("a syntax error was accepted")
	}
	if _, err := expression(p, text("length x"), nil); err == nil {
		t.Error("the global x was taken for a list")
	}
	if e, err := expression(p, text("x"), []*core.Var{local}); err != nil || e.(*core.Use).Var != local {
		t.Errorf("the local x does not hide the global: %v", err)
	}
	// What the program lacks of the Basis is bound afresh, each time.
	for range 2 {
		e, err := expression(p, text("List.exists (fn T n => n > 0) [T 2]"), nil)
		if err == nil {
			err = core.Check(&core.Program{Body: e, Type: types.Bool})
		}
		if err != nil {
			t.Error(err)
		}
	}
	if _, err := expression(p, text("1 ++ x"), nil); err != nil {
		t.Errorf("the program's fixities are not in force: %v", err)
	}
}

func TestOnlyAppliedFunctorsHaveCode(t *testing.T) {
	p := elaborated(t, text("functor F () = struct fun f x = x structure In = struct val g = fn x => x end end functor G () = struct fun h x = x end "+
		"structure A = F () and B = F ()"), false)
	var got []string
	for _, lam := range nodes[*core.Lam](p) {
		got = append(got, lam.FullName()+" of "+lam.Copy.Functor)
	}
	if want := []string{"A.f of F", "A.In.g of F.In", "B.f of F", "B.In.g of F.In"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
