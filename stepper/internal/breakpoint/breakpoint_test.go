package breakpoint

import (
	"strings"
	"testing"

	"lockstep/internal/machine"
	"lockstep/internal/test/toy"
	"lockstep/stepper/internal/align"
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

func add(t *testing.T, set *Set, where string) *Point {
	t.Helper()
	p := &Point{}
	if err := set.Resolve(p, where, ""); err != nil {
		t.Fatal(err)
	}
	set.Add(p)
	return p
}

func TestResolveFindsWhatAPlaceMeans(t *testing.T) {
	set := NewSet(toy.New(t, toy.Example))
	for where, want := range map[string]Kind{"6": Line, "t.toy:2": Line, "square": Function, "print": Instruction, "t_load": Rule} {
		if p := add(t, set, where); p.Kind != want {
			t.Errorf("%s is a %s, want a %s", where, p.Kind, want)
		}
	}
	for where, want := range map[string]string{"99": "lines 1 to 9", "sqare": "square", "u.toy:1": "no file", "function print": "no function"} {
		if err := set.Resolve(&Point{}, where, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", where, err, want)
		}
	}
}

func TestABreakpointIsOwnedByAMachineThatHasIt(t *testing.T) {
	s := toy.New(t, toy.Example)
	set := NewSet(s)
	for where, want := range map[string]string{"t_load": toy.Fine, "t_print": toy.Coarse, "6": toy.Coarse} {
		if owner := set.Owner(add(t, set, where), s.About().Machines); owner.Name != want {
			t.Errorf("%s is looked for on %s, want %s", where, owner.Name, want)
		}
	}
}

func TestSearchCountsTheHitsThatItIgnores(t *testing.T) {
	s := toy.New(t, toy.Example)
	coarse, _ := start(t, s)
	p := add(t, NewSet(s), "6") // steps 5 and 12
	p.Ignore = 1
	search := Search{
		Scanners: []*Scanner{NewScanner(coarse, []*Point{p}, false, 0)},
		From:     align.Here(coarse), Limit: machine.Forever, Passed: func(align.Place) error { return nil },
	}
	if hit, err := search.Run(t.Context()); err != nil || hit.Point != p || coarse.Step() != 12 || p.Hits != 2 {
		t.Errorf("it stops at step %d after %d hits: %v", coarse.Step(), p.Hits, err)
	}
}
