// Package cgen turns a hoisted program into C.
//
// Neither language can capture a continuation, so a continuation is a stack
// frame, and the C is in direct style again. A source function is a C function.
// Its Return and Handler continuations are the code after a C call, its Joins
// are labels, and a call that passes on its own continuation is a C tail call.
// A function that raises returns RAISED, which its callers test for.
//
// The collector is precise. Around each call that may collect, a function moves
// the objects that it still needs to a separate stack of roots. Integers and
// reals stay in C variables. The runtime's header lockstep.h describes values.
//
// The steps, in order:
//
//	analysis.go what must be known of the whole program beforehand
//	lower.go    hoisted terms to the labels and instructions of code.go
//	forwards.go recursion under a constructor to a loop
//	live.go     dead code, the size of C functions, and what each collection keeps
//	group.go    which labels share a C function, and which may collect or raise
//	files.go    the text
package cgen

import (
	"fmt"
	"strings"

	"lockstep/internal/ir/cps"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/tracing"
)

// Options say what to generate.
type Options struct {
	MaxMemory   int64 // bytes, or 0 for no limit
	NurserySize int   // bytes, or 0 to adapt it to the run
	Trace       bool  // report events, as package tracing describes
	Lines       bool  // give the source line of each line of C, for debuggers
	Split       bool  // cut a large program into files that can be compiled at once
	HideLibrary bool  // leave out the Basis and the tables, for people to read
}

// Generate gives the files of C for a program, marked with the spans that they
// came from, and the key to the numbers in them.
func Generate(program *cps.Program, options Options) (files []pretty.Layout, key *tracing.Key, err error) {
	defer source.Catch("C generation", &err)
	l := newLowering(program, options.Trace)
	main := l.lowerProgram()
	if program.Optimized && !options.Trace {
		for _, each := range reachable(main) {
			l.buildForwards(each)
		}
	}
	findRaising(reachable(main))
	for _, each := range reachable(main) {
		l.prune(each)
	}
	labels := reachable(main)
	findCollecting(labels)
	slack := 0
	for _, each := range labels {
		slack = max(slack, placePolls(each.body, unpolled))
		noteLive(each.body)
	}
	group(labels)
	whole := newOutline(labels, l.tables, slack)
	if options.Trace {
		l.tables.key.Code = whole.write(Options{Trace: true})[0]
	}
	return whole.write(options), l.tables.key, nil
}

// names makes C identifiers. Each ends in a number of its own, so that none
// collides with another, with a keyword or with a name in the runtime.
type names struct{ made int }

func (n *names) fresh(hint string) string {
	const longest = 24
	letters := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' || r == '_' {
			return r
		}
		return -1
	}, strings.ToLower(hint))
	letters = strings.TrimRight(strings.TrimLeft(letters, "0123456789_"), "0123456789_")
	if letters == "" {
		letters = "v"
	}
	n.made++
	return fmt.Sprintf("%.*s_%d", longest, letters, n.made)
}

func (n *names) local(hint string, r rep) *operand {
	return &operand{text: n.fresh(hint), rep: r, number: n.made}
}

// quote writes any bytes as a C string. A question mark could start a trigraph.
func quote(text string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, c := range []byte(text) {
		switch {
		case c == '\n':
			b.WriteString(`\n`)
		case c == '"' || c == '\\' || c == '?':
			b.WriteString(`\` + string(rune(c)))
		case c < ' ' || c > '~':
			fmt.Fprintf(&b, `\%03o`, c)
		default:
			b.WriteByte(c)
		}
	}
	b.WriteByte('"')
	return b.String()
}
