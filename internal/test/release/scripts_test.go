package release_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// stopLine is the part of a move's reply that docs/debugger.md promises.
var stopLine = regexp.MustCompile(`(?m)^[\w-]+ step \d+, (next \S+|halted|stuck)( \(breakpoint \d+\))?`)

// recordScripts runs each script with the arguments in its first line. One
// that names no machines is run under every leader, at both levels.
func recordScripts(t *testing.T, released executable) []byte {
	paths, err := filepath.Glob(filepath.Join("testdata", "scripts", "*.txt"))
	must(t, err)
	var all []recording
	for _, path := range paths {
		_, script, _ := strings.Cut(string(read(t, path)), "# ")
		header, commands, _ := strings.Cut(script, "\n")
		variants := []string{header}
		if !strings.Contains(header, "--machines") {
			variants = nil
			for _, leader := range completions(t, released, "debug", "--machines") {
				variants = append(variants, header+" -O0 --machines "+leader, header+" -O1 --machines "+leader)
			}
		}
		for _, args := range variants {
			r := recording{Args: strings.Fields(args), Stdin: "# " + filepath.Base(path) + "\n" + commands}
			var replies string
			replies, _, r.Status = released.run(t, r.Stdin, scriptArgs(r)...)
			r.Lines = stopLine.FindAllString(replies, -1)
			all = append(all, r)
		}
	}
	return encode(t, all)
}

func scriptArgs(r recording) []string { return append([]string{"debug", "--script", "-"}, r.Args...) }

// corrected has the scripts in which the release stopped at a wrong place, after
// some right stops. What follows that is not compared. Both are finish on native
// at -O0, which could not see a call end.
var corrected = map[string]struct {
	after int
	stop  string
}{
	"# moves-sml.txt native":  {8, "native step 42, halted"},       // outside any call it runs to the end
	"# exceptions.txt native": {12, "native step 15, next branch"}, // the handler comes first after the raise
}

func TestScriptsStopWhereTheyDid(t *testing.T) {
	replay(t, "scripts.json.gz", func(t *testing.T, r recording) {
		replies, stderr, status := today.run(t, r.Stdin, scriptArgs(r)...)
		stops := stopLine.FindAllString(replies, -1)
		script, _, _ := strings.Cut(r.Stdin, "\n")
		if fix, found := corrected[script+" "+r.Args[len(r.Args)-1]]; found && slices.Contains(r.Args, "-O0") {
			r.Lines = append(r.Lines[:fix.after], fix.stop)
			stops = stops[:min(len(stops), len(r.Lines))]
		}
		same := 0
		for same < min(len(stops), len(r.Lines)) && stops[same] == r.Lines[same] {
			same++
		}
		if !slices.Equal(stops, r.Lines) {
			t.Errorf("after %d right stops come\n\t%q\nbut there came\n\t%q", same, firstFew(r.Lines[same:]), firstFew(stops[same:]))
		}
		if status != r.Status {
			t.Errorf("status %d, want %d\n%s", status, r.Status, stderr)
		}
	})
}

func firstFew(lines []string) []string { return lines[:min(len(lines), 3)] }
