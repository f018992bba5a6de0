package cgen_test

import (
	"bufio"
	"io"
	"os/exec"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

// Three million frames of any size would pass the limit.
func TestTailCallsTakeNoSpace(t *testing.T) {
	const program = `
		val next = ref (fn _ : int * int * int * int * int * int * int * int * real => 0)
		fun ping (0, a, b, c, d, e, f, g, _) = a + b + c + d + e + f + g
		  | ping (n, a, b, c, d, e, f, g, r) = if n mod 2 = 0 then pong (n - 1, g, a, b, c, d, e, f, r + 1.0) else !next (n - 1, a, b, c, d, e, f, g, r)
		and pong (n, a, b, c, d, e, f, g, r) = case (raise Div) handle Div => [n] of [n] => ping (n, a, b, c, d, e, f, g, r) | _ => 0
		val () = next := pong
		val () = print (Int.toString (ping (3000000, 1, 2, 3, 4, 5, 6, 7, 0.0) + pong (3000000, 1, 1, 1, 1, 1, 1, 1, 0.0)))`
	for _, chain := range toolchains {
		for _, optimize := range []bool{false, true} {
			t.Run(chain.name, func(t *testing.T) {
				t.Parallel()
				command := chain.build(t, compile(t, sml(program), compiler.Options{Optimize: optimize}), compiler.BuildOptions{MaxMemory: 8 << 20})
				expect(t, run(t, command, ""), ending{stdout: "35"})
			})
		}
	}
}

func TestDeepRecursionAndDeepValues(t *testing.T) {
	const program = `
		datatype comb = Tip | Tooth of comb * int list
		fun comb 0 = Tip | comb n = let val rest = comb (n - 1) in Tooth (rest, [n]) end
		fun sum Tip = 0 | sum (Tooth (rest, xs)) = sum rest + hd xs
		val deep = comb 1000000
		val () = print (Int.toString (sum deep) ^ Bool.toString (deep = comb 1000000))`
	for _, chain := range []toolchain{gcc, arm64} {
		t.Run(chain.name, func(t *testing.T) {
			t.Parallel()
			command := chain.build(t, compile(t, sml(program), compiler.Options{}), compiler.BuildOptions{})
			expect(t, run(t, command, ""), ending{stdout: "500000500000true"})
		})
	}
}

// Each round allocates 24,000 bytes, so there are over 10 GB in all.
func TestGarbageIsReclaimed(t *testing.T) {
	t.Parallel()
	p := compile(t, sml(`
		fun fill (0, xs) = xs | fill (n, xs) = fill (n - 1, n :: xs)
		val kept = Array.array (8, [0])
		fun churn 0 = () | churn n = (Array.update (kept, n mod 8, fill (1000, [])); churn (n - 1))
		val () = (churn 420000; print (Int.toString (length (Array.sub (kept, 3)))))`), compiler.Options{Optimize: true})
	expect(t, run(t, gcc.build(t, p, compiler.BuildOptions{MaxMemory: 32 << 20}), ""), ending{stdout: "1000"})
}

func TestMemoryLimit(t *testing.T) {
	t.Parallel()
	const limit = 32 << 20
	command := gcc.build(t, compile(t, sml(`
		fun recur n = 0w1 + recur n
		fun build n = n :: build (n + 1)
		fun grow xs = grow (1 :: xs)
		fun double s = double (s ^ s)
		val () = print "before\n"
		val _ = case TextIO.inputAll TextIO.stdIn of
			"recursion" => Word.toInt (recur 0) | "building" => length (build 0) | "list" => grow [] | "string" => double "x"
			| _ => Array.length (Array.array (1000000000000, 0))`), compiler.Options{Optimize: true}), compiler.BuildOptions{MaxMemory: limit})
	want := ending{"before\n", machine.OutOfMemory(source.Span{}, limit).Error.Report(), 3}
	for _, way := range []string{"recursion", "building", "list", "string", "array"} {
		t.Run(way, func(t *testing.T) { expect(t, run(t, command, way), want) })
	}
	t.Run("under a cap on address space", func(t *testing.T) {
		got := run(t, []string{testkit.Need(t, "sh"), "-c", `ulimit -v 150000 && exec "$0"`, command[0]}, "list")
		if got.status != 3 || !strings.Contains(got.stderr, "memory limit reached") {
			t.Errorf("got %+v", got)
		}
	})
}

func TestClosedPipeIsQuiet(t *testing.T) {
	t.Parallel()
	p := compile(t, sml(`val () = while true do print "yes\n"`), compiler.Options{})
	process := exec.Command(gcc.build(t, p, compiler.BuildOptions{})[0])
	var complaints strings.Builder
	process.Stderr = &complaints
	pipe, err := process.StdoutPipe()
	if err != nil || process.Start() != nil {
		t.Fatal("it does not start")
	}
	if line, err := bufio.NewReader(pipe).ReadString('\n'); line != "yes\n" || err == io.EOF {
		t.Errorf("read %q, %v", line, err)
	}
	_ = pipe.Close()
	_ = process.Wait()
	if complaints.Len() > 0 {
		t.Errorf("it says %q", complaints.String())
	}
}
