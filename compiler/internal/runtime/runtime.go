// Package runtime holds the C that every executable is linked with: the
// collector, the primitives, printing and tracing. Start at c/lockstep.h.
package runtime

import (
	"embed"
	"fmt"
	"strings"
)

//go:embed c
var files embed.FS

// parts lists the runtime's files, each after those that it uses.
var parts = []string{
	"lockstep.h", "primitives.h", "runtime.h",
	"memory.c", "heap.c", "objects.c", "strings.c", "large.c", "io.c", "system.c", "show.c", "trace.c", "main.c",
}

// File gives the text of one of the parts.
func File(name string) string {
	text, err := files.ReadFile("c/" + name)
	if err != nil {
		panic(err) // the file is embedded
	}
	return string(text)
}

// Source is the whole runtime as one file of C. A program can follow it.
func Source() string {
	var all strings.Builder
	all.WriteString("#define _DEFAULT_SOURCE\n#define _DARWIN_C_SOURCE\n")
	for _, name := range parts {
		fmt.Fprintf(&all, "\n/* ---- %s ---- */\n\n", name)
		for line := range strings.Lines(File(name)) {
			if !strings.HasPrefix(line, `#include "`) {
				all.WriteString(line)
			}
		}
	}
	return all.String()
}
