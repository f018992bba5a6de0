package release_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lockstep/internal/test/testkit"
)

func recordTraces(t *testing.T, released executable) []byte {
	const usageStatus = 2
	var all []recording
	for _, program := range [][]string{
		{"book.mml"}, {"extended.mml"}, {"stuck.mml", "--no-check"}, {"effects.sml"}, {"input.sml"}, {"calls.sml"}, {"effects.sml", "--events"},
	} {
		for _, machine := range completions(t, released, "trace", "--on") {
			r := recording{Args: slices.Concat(program, []string{"--on", machine}), Stdin: "one line\n"}
			var trace string
			trace, _, r.Status = released.run(t, r.Stdin, traceArgs(r)...)
			r.Lines = splitLines(trace)
			if r.Status != usageStatus { // compiled machines refuse --no-check
				all = append(all, r)
			}
		}
	}
	return encode(t, all)
}

func traceArgs(r recording) []string {
	return append([]string{"trace", "--format", "jsonl"}, r.Args...)
}

// replay runs a test on each recording, side by side.
func replay(t *testing.T, name string, test func(*testing.T, recording)) {
	for _, r := range recordings(t, name) {
		comment, _, _ := strings.Cut(r.Stdin, "\n")
		t.Run(strings.Join(r.Args, " ")+" "+comment, func(t *testing.T) {
			if slices.Contains(r.Args, "native") {
				testkit.Need(t, "cc")
			}
			t.Parallel()
			test(t, r)
		})
	}
}

func TestTracesKeepEveryField(t *testing.T) {
	replay(t, "traces.json.gz", func(t *testing.T, r recording) {
		trace, stderr, status := today.run(t, r.Stdin, traceArgs(r)...)
		lines := splitLines(trace)
		for i := range min(len(lines), len(r.Lines)) {
			var got, want any
			must(t, json.Unmarshal([]byte(lines[i]), &got))
			must(t, json.Unmarshal([]byte(r.Lines[i]), &want))
			must(t, keeps(got, want, fmt.Sprintf("line %d: ", i+1)))
		}
		if status != r.Status || len(lines) != len(r.Lines) {
			t.Errorf("status %d and %d lines, want %d and %d\n%s", status, len(lines), r.Status, len(r.Lines), stderr)
		}
	})
}

// keeps checks that two JSON values are equal, but for fields that only got has.
func keeps(got, want any, path string) error {
	gotFields, _ := got.(map[string]any)
	wantFields, _ := want.(map[string]any)
	gotItems, _ := got.([]any)
	wantItems, _ := want.([]any)
	switch {
	case gotFields != nil && wantFields != nil:
		for name, field := range wantFields {
			if err := keeps(gotFields[name], field, path+"."+name); err != nil {
				return err
			}
		}
	case len(wantItems) > 0 && len(gotItems) == len(wantItems):
		for i, item := range wantItems {
			if err := keeps(gotItems[i], item, fmt.Sprintf("%s[%d]", path, i)); err != nil {
				return err
			}
		}
	case !reflect.DeepEqual(got, want):
		return fmt.Errorf("%s is\n\t%#v\nbut was\n\t%#v", path, got, want)
	}
	return nil
}

func TestTracesPassGrading(t *testing.T) {
	replay(t, "traces.json.gz", func(t *testing.T, r recording) {
		if slices.Contains(r.Args, "--events") {
			t.Skip("only whole traces are graded")
		}
		path := filepath.Join(t.TempDir(), "trace.jsonl")
		must(t, os.WriteFile(path, joinLines(r.Lines), 0o600))
		report, stderr, status := today.run(t, r.Stdin, append([]string{"compare", "--against", path}, r.Args...)...)
		if status != 0 {
			t.Errorf("status %d\n%s%s", status, report, stderr)
		}
	})
}
