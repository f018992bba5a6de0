package stepper_test

import (
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/test/testkit"
	"lockstep/stepper"
)

func breaksInView(s *stepper.Session) (wheres []string) {
	for _, section := range s.Leader().Machine.View(machine.ViewOptions{Limit: 100}).Sections {
		if section.Items == nil {
			continue
		}
		for item := range section.Items(0) {
			if item.Break != "" {
				wheres = append(wheres, item.Break)
			}
		}
	}
	return wheres
}

func settle(t *testing.T, s *stepper.Session) {
	t.Helper()
	s.Align(t.Context())
	for more := true; more; {
		more = s.LookAhead(t.Context())
	}
}

func TestLookingAhead(t *testing.T) {
	s := open(t, double)
	do(t, s, "break app2", "goto 22")
	settle(t, s)
	if cls, cont := s.Pane("cls"), s.Pane("cont"); cls.Total != 26 || cont.Total != 34 || cont.Machine.Clock().Steps != 29 {
		t.Errorf("cls is %+v and cont %+v", cls, cont)
	}
	if got, want := s.Status(), (stepper.Status{Event: 4, Due: true, EventText: "branch z", Events: 5, Agreed: true}); got != want {
		t.Errorf("the status is %+v, want %+v", got, want)
	}
	listed := strings.Fields(testkit.Cases(t, "book/double.mml")[0].Line("cls"))
	timeline := s.Timeline(100)
	for i, moment := range timeline[1:] {
		depth := int(strings.Split(listed[i], ",")[1][0] - '0')
		if want := (stepper.Moment{Step: int64(i + 1), Depth: depth, Hit: i+1 == 6 || i+1 == 19}); moment != want {
			t.Errorf("got %+v, want %+v", moment, want)
		}
	}
	if narrow := s.Timeline(3); len(timeline) != 27 || !slices.Equal(narrow, []stepper.Moment{{0, 4, true}, {9, 5, false}, {18, 6, true}}) {
		t.Errorf("%d moments, and narrowed %v", len(timeline), narrow)
	}
}

func TestLookingAheadIsBounded(t *testing.T) {
	s := open(t, `fix x. x`, "cls", "hoisted")
	do(t, s, "break add1", "break unpack")
	settle(t, s)
	if step(s) != 0 || s.Leader().Total != -1 || len(s.Timeline(50)) != 50 {
		t.Errorf("the leader is %+v", s.Leader())
	}
}

func TestRowsAlignOnEvents(t *testing.T) {
	s := open(t, double)
	do(t, s, "goto 19")
	s.Align(t.Context())
	var rules [2][]string
	var events [][2]int64
	all := s.Rows("cls", "cont", -1000, 1000)
	for _, row := range all {
		for side, cell := range row.Cells {
			if cell.Rule != "" {
				rules[side] = append(rules[side], cell.Rule)
			}
		}
		if row.Event > 0 && !row.Differs {
			events = append(events, [2]int64{row.Cells[0].Step, row.Cells[1].Step})
		}
	}
	for side, name := range []string{"cls", "cont"} {
		if want := bookRules(testkit.Cases(t, "book/double.mml")[0], name); !slices.Equal(rules[side], want) {
			t.Errorf("%s has %v, want %v", name, rules[side], want)
		}
	}
	if want := [][2]int64{{6, 9}, {9, 15}, {19, 25}, {22, 29}, {25, 33}}; !slices.Equal(events, want) {
		t.Errorf("the events are at %v, want %v", events, want)
	}
	current := slices.IndexFunc(all, func(row stepper.Row) bool { return row.Cells[0].Current && row.Cells[1].Current })
	if got := s.Rows("cls", "cont", -12, 15); current < 12 || !slices.Equal(got, all[current-12:current+3]) {
		t.Errorf("the window around row %d is %v", current, got)
	}
}

func TestTheFirstDifference(t *testing.T) {
	s := openWith(t, compileWith(t, scoped, compiler.Options{Bug: "dynamic-scope"}), stepper.Options{})
	settle(t, s)
	if status := s.Status(); status.Difference != 2 || !status.Agreed {
		t.Errorf("at the start the status is %+v", status)
	}
	converse(t, s, "difference → …The first difference is at event 2")
	s.Align(t.Context())
	if row := s.Rows("cls", "cont", 0, 1)[0]; !row.Differs || s.Status().Agreed {
		t.Errorf("at the difference the row is %+v, and the status %+v", row, s.Status())
	}
	converse(t, s, "difference cont hoisted → There is no difference")
}

func TestCompletion(t *testing.T) {
	s := open(t, double)
	do(t, s, "goto 10")
	for line, want := range map[string][]string{
		"rev":              {"reverse-continue", "reverse-event", "reverse-finish", "reverse-next"},
		"b c_bran":         {"b c_branch_s", "b c_branch_z"},
		"break function d": {"break function double"},
		"b double if dep":  {"b double if depth"},
		"p s (x":           {"p s (x", "p s (x'"},
		"machine nat":      {"machine native", "machine natural", "machine natural-env"},
		"goto e":           {"goto end"},
		"set library o":    {"set library off", "set library on"},
		"step x":           {},
	} {
		if got := s.Complete(line); !slices.Equal(got, want) {
			t.Errorf("%q completes to %q, want %q", line, got, want)
		}
	}
}
