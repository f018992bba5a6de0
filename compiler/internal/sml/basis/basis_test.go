package basis_test

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/compiler/internal/sml/basis"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

// What the functions do is tested in package conformance.

func compile(text string) (*compiler.Program, error) {
	return compiler.Compile(source.NewFile("test.sml", text, source.StandardML), compiler.Options{})
}

func signatureOf(t *testing.T, text string) string {
	t.Helper()
	program, err := compile(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return program.Signature
}

func TestTheTopLevelIsTheStandardOne(t *testing.T) {
	// The rest of the top level is built into the front end.
	for space, want := range map[basis.Namespace]string{
		basis.Type: "option order substring",
		basis.Value: "! := @ EQUAL Empty Fail GREATER LESS NONE Option SOME Span ^ app before ceil chr concat " +
			"exnMessage exnName explode floor foldl foldr getOpt hd ignore implode isSome length map not null " +
			"o ord print real rev round size str substring tl trunc valOf vector",
	} {
		if got := strings.Join(basis.Names(space), " "); got != want {
			t.Errorf("the top level has\n%s\nwant\n%s", got, want)
		}
	}
}

func TestEverySignatureElaborates(t *testing.T) {
	for _, name := range basis.Names(basis.Signature) {
		signatureOf(t, "signature S = "+name)
	}
}

// The front end does not check the library's functors where they are declared.
func TestEveryFunctorApplies(t *testing.T) {
	for _, name := range basis.Names(basis.Functor) {
		signatureOf(t, "structure S = "+name+` (
			open CharArray
			type ord_key = char and hash_key = char and priority = char and item = string
			val compare = Char.compare val sameKey : char * char -> bool = op =
			fun hashVal (_ : char) = 0w0 fun priority s = String.sub (s, 0))`)
	}
}

// Files are read on demand, so a structure must work whatever else a program names.
func TestEveryStructureStandsAlone(t *testing.T) {
	for _, structure := range basis.Names(basis.Structure) {
		var uses strings.Builder
		for _, spec := range valueSpec.FindAllStringSubmatch(signatureOf(t, "structure S = struct open "+structure+" end"), -1) {
			uses.WriteString("val _ = " + structure + "." + spec[1] + "\n")
		}
		if _, err := compile(uses.String()); err != nil {
			t.Errorf("%s: %v", structure, err)
		}
	}
}

func TestWhatIsLackingIsAbsentAndSaysSo(t *testing.T) {
	for _, text := range []string{"open Posix", "val f = PolyML.export", "val f = OS.IO.poll", "signature S = POSIX"} {
		if _, err := compile(text); err == nil || !strings.Contains(err.Error(), "Lockstep does not have") {
			t.Errorf("%s: got %v, want a message that says Lockstep lacks it", text, err)
		}
	}
	for _, name := range slices.Concat(basis.Names(basis.Structure), basis.Names(basis.Signature)) {
		if basis.Lacks(name) {
			t.Errorf("%s is both present and lacking", name)
		}
	}
}

var (
	useLine   = regexp.MustCompile(`use "(.+)";`)
	shortName = regexp.MustCompile(`structure S = (\w+);`)
	instance  = regexp.MustCompile(`^(Int|Word|Atom)\w*(Map|Set|Table)$`)
	valueSpec = regexp.MustCompile(`(?m)^ +val (\S+) :`)
	longName  = regexp.MustCompile(`(?:\w+\.)*(?:[\w']+|[-+*/<>=~!?^@:]+)`)
)

// namesInTests is the names that the programs in testdata/basis mention. Many
// of them call their structure S, and use files in lib/ that test any S.
func namesInTests(t *testing.T) map[string]bool {
	t.Helper()
	names := map[string]bool{}
	for _, c := range testkit.Cases(t, "basis/*.sml", "dialect/library-*.sml") {
		text := c.File.Text
		for _, used := range useLine.FindAllStringSubmatch(text, -1) {
			text += testkit.Cases(t, path.Join(path.Dir(c.Name), used[1]))[0].File.Text
		}
		if short := shortName.FindStringSubmatch(text); short != nil {
			text = regexp.MustCompile(`\bS\.`).ReplaceAllString(text, short[1]+".")
		}
		for _, name := range longName.FindAllString(text, -1) {
			names[name] = true
		}
	}
	return names
}

func TestNoValueGoesUntested(t *testing.T) {
	tested := namesInTests(t)
	wanted := basis.Names(basis.Value)
	aliases := []string{"FixedInt", "Int63", "Position", "LargeInt", "LargeWord", "SysWord", "LargeReal", "Real64", "Int31", "Word31", "Real64Vector", "Real64Array"}
	for _, element := range []string{"Bool", "Int", "Real", "Real64", "Char", "Word8"} {
		aliases = append(aliases, element+"Array2")
	}
	for _, element := range []string{"Bool", "Int", "Real", "Real64", "Word8"} { // the polymorphic slices, at one type
		aliases = append(aliases, element+"VectorSlice", element+"ArraySlice")
	}
	for _, name := range basis.Names(basis.Structure) {
		if instance.MatchString(name) && !slices.Contains([]string{"IntRedBlackMap", "IntRedBlackSet"}, name) {
			aliases = append(aliases, name)
		}
	}
	notInPolyML := []string{"Int64", "Control"} // package conformance has tests of their own for these
	for _, structure := range append(basis.Names(basis.Structure), "OS.Process", "OS.Path") {
		for _, spec := range valueSpec.FindAllStringSubmatch(signatureOf(t, "structure S = "+structure), -1) {
			if direct := strings.HasPrefix(spec[0], "  val"); direct && !slices.Contains(slices.Concat(aliases, notInPolyML), structure) {
				wanted = append(wanted, structure+"."+spec[1])
			}
		}
	}
	if !slices.Contains(wanted, "List.nth") {
		t.Fatal("the structures' values were not found")
	}
	for _, name := range wanted {
		if !tested[name] {
			t.Errorf("no program in testdata/basis uses %s", name)
		}
	}
}
