//go:build linux

package world

import (
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// sample makes a folder with files, folders and links.
func sample(t *testing.T) string {
	t.Helper()
	root, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	must(t, os.MkdirAll(root+"/d/e", 0o777))
	must(t, os.WriteFile(root+"/a", []byte("alpha"), 0o666))
	must(t, os.WriteFile(root+"/d/a", []byte("inner"), 0o666))
	must(t, os.Symlink("d/e", root+"/l"))
	must(t, os.Symlink("nothing", root+"/m"))
	must(t, os.Symlink("loop", root+"/loop"))
	return root
}

// picture is all that is in a folder.
func picture(t *testing.T, root string) map[string]string {
	t.Helper()
	all := map[string]string{}
	must(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		text, _ := os.ReadFile(path) // only a file has any
		all[path] = entry.Type().String() + string(text)
		return err
	}))
	return all
}

// randomCall stays within the sample: no path climbs further than it has descended.
func randomCall(random *rand.Rand, descriptors int) Call {
	pick := func(words string) string {
		all := strings.Fields(words)
		return all[random.IntN(len(all))]
	}
	const paths = "a a b c d d e d/a d/b d/e d/e/a c/a c/e l l/a l/../a m loop a/b ./a d/../b d/."
	switch op := Op(pick("open open open use use use use stat readlink fullpath list mkdir rmdir remove rename access")); op { // partial
	case Open:
		return Call{op, pick(paths), pick("r w a")}
	case Rename:
		return Call{op, pick(paths), pick(paths)}
	case "use":
		return Call{Op(pick("read write write seek tell size close")), decimal(int64(random.IntN(descriptors + 1))), pick("0 2 7 30")}
	default:
		return Call{op, pick(paths), "r"}
	}
}

func TestAnOverlayAnswersAsTheDiskDoesAndLeavesItAlone(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		changed, kept := sample(t), sample(t)
		before := picture(t, kept)
		host, journal := NewHost(t.Context(), Process{}), NewJournal(nil)
		host.Answer(Call{Op: ChDir, A: changed})
		_, overlay := Overlay{}.Answer(journal, Call{Op: ChDir, A: kept})
		type opened struct{ real, pretended, mode string }
		var files []opened
		for step := range 150 {
			call := randomCall(random, len(files))
			onHost := call
			if strings.Trim(call.A, "0123456789") == "" {
				i := int(number(call.A))
				// The Basis only reads what it has opened for reading, and only writes the rest.
				if i == len(files) || call.Op == Read && files[i].mode != "r" || call.Op == Write && files[i].mode == "r" || files[i].mode == "folder" {
					continue
				}
				onHost.A, call.A = files[i].real, files[i].pretended
			}
			want := host.Answer(onHost)
			var got string
			got, overlay = overlay.Answer(journal, call)
			switch {
			case got[0] == '-' || want[0] == '-':
			case call.Op == Open:
				if strings.HasPrefix(host.Answer(Call{Op: Stat, A: call.A}), "+d") {
					call.B = "folder"
				}
				files = append(files, opened{want[1:], got[1:], call.B})
				continue
			case call.Op == Stat && want[1] == 'd':
				got, want = got[:2], want[:2]
			case call.Op == Stat:
				got, want = strings.Join(strings.Fields(got)[:2], " "), strings.Join(strings.Fields(want)[:2], " ")
			}
			if got != strings.Replace(want, changed, kept, 1) {
				t.Fatalf("seed %d, step %d: %v gives %q, but on the disk %q", seed, step, call, got, want)
			}
			overlay.Changes()
		}
		host.Close()
		if !maps.Equal(picture(t, kept), before) {
			t.Fatalf("seed %d: the overlay changed the disk", seed)
		}
	}
}

// run makes calls that must succeed, and gives the last result.
func run(t *testing.T, journal *Journal, o Overlay, calls ...Call) (result string, _ Overlay) {
	t.Helper()
	for _, call := range calls {
		result, o = o.Answer(journal, call)
		if result[0] != '+' {
			t.Fatalf("%v: %s", call, result)
		}
	}
	return result[1:], o
}

func TestTwoFuturesOfOneOverlayStayApart(t *testing.T) {
	t.Chdir(sample(t))
	journal := NewJournal(nil)
	file, fork := run(t, journal, Overlay{}, Call{Open, "a", "a"})
	_, fork = run(t, journal, fork, Call{Write, file, "1"}, Call{Write, file, "2"})
	_, left := run(t, journal, fork, Call{Write, file, "L"})
	_, right := run(t, journal, fork, Call{Write, file, "R"})
	for want, o := range map[string]Overlay{"alpha12": fork, "alpha12L": left, "alpha12R": right} {
		if got := string(o.Changes()[0].Content); got != want {
			t.Errorf("the file has %q, want %q", got, want)
		}
	}
}

func TestTheWorldIsReadOnce(t *testing.T) {
	t.Chdir(sample(t))
	t.Setenv("SAMPLE", "first")
	journal := NewJournal(nil)
	look := func() (seen []string) {
		file, o := run(t, journal, Overlay{}, Call{Open, "a", "r"})
		for _, call := range []Call{{Read, file, "99"}, {Op: List, A: "."}, {Op: Stat, A: "a"}, {Op: GetEnv, A: "SAMPLE"}, {Op: Clock, A: "now"}} {
			result, _ := run(t, journal, o, call)
			seen = append(seen, result)
		}
		return seen
	}
	first := look()
	must(t, os.WriteFile("a", []byte("edited since"), 0o666))
	must(t, os.Mkdir("more", 0o777))
	t.Setenv("SAMPLE", "second")
	if second := look(); first[0] != "alpha" || !reflect.DeepEqual(first, second) {
		t.Errorf("one run saw %q, and the next %q", first, second)
	}
}

func TestChanges(t *testing.T) {
	t.Chdir(sample(t))
	journal := NewJournal(nil)
	file, o := run(t, journal, Overlay{}, Call{Open, "d/a", "w"})
	_, o = run(t, journal, o, Call{Write, file, "new"}, Call{Rename, "d", "c"}, Call{Op: Remove, A: "a"}, Call{Open, "c/e/f", "w"},
		Call{Op: MkDir, A: "gone"}, Call{Op: RmDir, A: "gone"}, Call{Op: System, A: "true"}, Call{Open, os.DevNull, "w"})
	want := []Change{
		{Kind: Removed, Name: "a"},
		{Kind: Renamed, Name: "c/", From: "d"},
		{Kind: Written, Name: "c/a", Content: []byte("new")},
		{Kind: Created, Name: "c/e/f", Content: []byte{}},
		{Kind: NotRun, Name: "true"},
	}
	if got := o.Changes(); !reflect.DeepEqual(got, want) {
		t.Errorf("the changes are\n%q\nwant\n%q", got, want)
	}
}
