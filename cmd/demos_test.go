package cmd_test

import (
	"regexp"
	"strings"
	"testing"

	"lockstep/demos"
)

// answers are worked out from the demos' texts, as the comments show.
var answers = map[string]string{
	"double":        "2 : nat",
	"pairs":         "1 : nat", // fst <1, 0>
	"closures":      "0 : nat", // the first x
	"let-name":      "<<1, 1>, <1, 1>> : (nat * nat) * (nat * nat)",
	"polymorphism":  "<0, <0, 0>> : nat * (nat * nat)",
	"growing-stack": "7 : nat",      // 6 + 1
	"tail-calls":    "7 : nat",      // 6 + 1
	"church":        "6 : nat",      // 2 * 3
	"even-odd":      "false : bool", // 3 is not even
	"factorial":     "120 : int",    // 5 * 4 * 3 * 2
	"system-f":      "<1, true> : int * bool",
	"matching":      "<2, 4> : int * int", // the second arm, and the last
	"folding":       "68 : int",           // 9 * 4 + 32
	"lists":         "1 2 3",
	"trees":         "3",       // 3 lies under 4, which lies under 2
	"exceptions":    "0",       // the handler's
	"references":    "1\n2\n1", // a twice, then b
	"functors":      "9 fig",   // the greatest number, and the shortest word
	"continuations": "6",       // 1 + 2 + 3

	"evaluation": "V = s (s z).\nD = ev_app (ev_case_s (ev_s (ev_s (ev_app (ev_case_z ev_z ev_z) ev_z (ev_fix ev_lam)))) (ev_s ev_z)) (ev_s ev_z) (ev_fix ev_lam).",
	"append":     "L = nil.\nK = a , b , nil.\nL = a , nil.\nK = b , nil.\nL = a , b , nil.\nK = nil.",
	"closed":     "D = clo_lam ([x:exp] [x1:closed x] clo_lam ([x2:exp] [x3:closed x2] clo_app x3 x1)).",
	"inference":  "T = (T1 => T2) => T1 => T2.",

	"value-soundness": "Q = val_s val_z.", // s z is a value
	"preservation":    "P = tp_s tp_z.",   // s z : nat
	"environments":    "G = fev_app fev_lam fev_z (fev_s fev_1).\nU = vtr_s vtr_z.",
	"cls-correct":     "C = c_app ~ c_lam ~ c_z ~ c_apply ~ c_s ~ c_1 ~ c_add1 ~ stop.\nF = end (vtr_s vtr_z).",
	"cont-correct":    "B = begin.\nC = st_fst ~ st_pair ~ st_z ~ st_return ~ st_pair1 ~ st_z ~ st_return ~ st_return ~ st_fst1 ~ st_init ~ stop.\nF = end.",
	"progress":        "R = st_return.", // z returns to the frame of s
	"typed-cps":       "P = [k:cont (nat => nat)] throw k (fn ([v:val nat] [k1:cont nat] throw (then ([n:val nat] add1 n k1)) v)).",
}

// failures are the demos that have no answer.
var failures = map[string]struct {
	status int
	report string
}{
	"stuck":   {1, `^stuck\.mml:2:9: error: stuck: `}, // at fst p
	"forever": {3, `^forever\.mml:2:\d+: error: step limit reached`},
	"looping": {3, `^looping\.elf:\d+:\d+: error: step limit reached`},
	"failing": {1, `deepest goal that failed is of x T1_\d+,.*\n.*u: T1_\d+ would have to contain itself`},
}

func TestDemosGiveTheirAnswers(t *testing.T) {
	if got, want := len(demos.All()), len(answers)+len(failures); got != want {
		t.Errorf("there are %d demos, want %d", got, want)
	}
	for _, demo := range demos.All() {
		ways := [][]string{{}, {"-O0", "--on", "cls"}}
		if strings.HasSuffix(demo.File, ".elf") {
			ways = ways[:1]
		}
		for _, way := range ways {
			output, status := lockstep("", append([]string{"run", "demo:" + demo.Name(), "--max-steps", "100000"}, way...)...)
			right := status == 0 && output == answers[demo.Name()]+"\n"
			if failure, ok := failures[demo.Name()]; ok {
				right = status == failure.status && regexp.MustCompile(failure.report).MatchString(output)
			}
			if !right {
				t.Errorf("%s %v: status %d, with\n%s", demo.Name(), way, status, output)
			}
		}
	}
}

func TestDemosStopAtTheirBreakpoints(t *testing.T) {
	prepared := 0
	for _, demo := range demos.All() {
		if len(demo.Commands) == 0 {
			continue
		}
		prepared++
		if output, status := lockstep("continue\n", "demo:"+demo.Name()); status != 0 || !strings.Contains(output, "(breakpoint 1)") {
			t.Errorf("%s does not stop at its breakpoint:\n%s", demo.Name(), output)
		}
	}
	if prepared == 0 {
		t.Error("no demo has a breakpoint")
	}
}
