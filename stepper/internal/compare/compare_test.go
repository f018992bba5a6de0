package compare

import (
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/test/toy"
	"lockstep/stepper/internal/export"
	"lockstep/stepper/internal/history"
	"lockstep/stepper/internal/monitor"
)

func start(t *testing.T, s *toy.Subject) (coarse, fine *history.Track) {
	t.Helper()
	var tracks []*history.Track
	for _, kind := range s.About().Machines {
		track, err := history.Start(t.Context(), s, kind, history.NewInput(nil), &history.Transcript{}, monitor.New(0, nil))
		if err != nil {
			t.Fatal(err)
		}
		tracks = append(tracks, track)
	}
	return tracks[0], tracks[1]
}

func TestACheckGoesOnFromWhereItStopped(t *testing.T) {
	coarse, fine := start(t, toy.NewWithBug(t, toy.Example)) // the third event is a product
	checker := Checker{Tracks: []*history.Track{coarse, fine}}
	if err := checker.Check(t.Context(), 2); err != nil || checker.Agreed != 2 || checker.Finished {
		t.Fatalf("after two events: %+v, %v", checker, err)
	}
	fine.Return(0)
	if err := checker.Check(t.Context(), machine.Forever); err != nil || checker.Agreed != 2 || len(checker.Difference) != 2 {
		t.Fatalf("at the end: %+v, %v", checker, err)
	}
	if a, b := checker.Difference[0], checker.Difference[1]; a.Step != 2 || b.Step != 6 {
		t.Errorf("they differ at steps %d and %d, want 2 and 6", a.Step, b.Step)
	}
}

func TestGradeNamesTheFirstMistake(t *testing.T) {
	const printed, halted = `{"rule": "t_print", "output": "7\n"}` + "\n", `{"rule": "t_halt"}` + "\n"
	for trace, want := range map[string]string{
		printed + halted:                       "agrees with coarse on all 2 steps",
		printed:                                "stops early",
		printed + halted + halted:              "runs on",
		halted:                                 "t_halt where t_print was due",
		`{"rule": "t_print", "output": "8\n"}`: `output is "8\n", and should be "7\n"`,
		"print":                                "not JSON",
	} {
		s := toy.New(t, "print 7\n")
		recorder, err := export.Record(t.Context(), s, s.About().Machines[0], nil, monitor.New(0, nil))
		if err != nil {
			t.Fatal(err)
		}
		report, err := Grade(t.Context(), recorder, "t.jsonl", strings.NewReader(trace), 0)
		if err != nil {
			report = err.Error()
		}
		if !strings.Contains(report, want) {
			t.Errorf("%q gives %q, want %q", trace, report, want)
		}
	}
}
