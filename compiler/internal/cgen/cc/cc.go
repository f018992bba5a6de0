// Package cc builds generated C, with the runtime,
// through the system's C compiler.
package cc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	goruntime "runtime"
	"slices"
	"strings"
	"sync"

	"lockstep/compiler/internal/runtime"
	"lockstep/internal/source"
)

// Compiler is a C compiler, with the arguments that the user gave it.
type Compiler struct {
	words   []string
	version string // what it says of itself, once a build has asked
}

// Find looks up a command such as "gcc -m64". The empty command stands for
// $CC, or else the first of cc, gcc and clang that is installed.
func Find(command string) (*Compiler, error) {
	command = strings.TrimSpace(cmp.Or(command, os.Getenv("CC")))
	candidates := [][]string{{command}, splitWords(command)} // a path may have spaces in it
	missing := source.Errorf(source.Usage, source.Span{}, "no C compiler: cannot find %q, which $CC names", command)
	if command == "" {
		candidates = [][]string{{"cc"}, {"gcc"}, {"clang"}}
		missing.Message = "no C compiler: none of cc, gcc and clang is installed"
	}
	if goruntime.GOOS == "windows" {
		missing.Message, candidates = "no C compiler: native code needs Linux, macOS or WSL", nil
	}
	for _, words := range candidates {
		if path, err := exec.LookPath(words[0]); err == nil {
			path, err = filepath.Abs(path)
			if err == nil {
				return &Compiler{words: append([]string{path}, words[1:]...)}, nil
			}
		}
	}
	return nil, missing.Note("Install gcc or clang, or set CC. Only native code needs one.")
}

// splitWords splits a command at spaces outside quotes. It gives at least one word.
func splitWords(command string) []string {
	words := []string{""}
	var quote rune
	for _, r := range command {
		switch last := &words[len(words)-1]; {
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
		case quote != 0 || r != ' ' && r != '\t':
			*last += string(r)
		case *last != "":
			words = append(words, "")
		}
	}
	return words
}

// flags follow the user's own, because tail calls depend on them.
func (c *Compiler) flags() []string {
	list := []string{
		"-std=gnu11", "-O2", "-foptimize-sibling-calls", "-pthread",
		"-ffp-contract=off", // reals round as on the other machines
		"-fno-math-errno", "-fno-trapping-math",
		"-fno-tree-vectorize", "-fno-tree-slp-vectorize", "-fno-stack-protector",
	}
	if goruntime.GOOS == "linux" {
		list = append(list, "-fno-pie") // the address of a constant is then an immediate operand
	}
	if strings.Contains(c.version, "Free Software Foundation") {
		// If gcc moves rare code out of its function, gdb puts that line's breakpoint in the wrong place.
		list = append(list, "-fno-reorder-blocks-and-partition", "-falign-loops=32")
	}
	return list
}

// run runs the compiler. Its own temporary files go in the scratch folder.
func (c *Compiler) run(ctx context.Context, scratch string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, c.words[0], slices.Concat(c.words[1:], args)...)
	command.Env = append(os.Environ(), "TMPDIR="+scratch)
	cancelWithChildren(command)
	output, err := command.CombinedOutput()
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	if err != nil {
		const mostShown = 4000
		failure := source.Errorf(source.Usage, source.Span{}, "the C compiler %s failed: %v", c.words[0], err)
		if text := strings.TrimSpace(string(output[:min(len(output), mostShown)])); text != "" {
			return "", failure.Note("%s", text)
		}
		return "", failure
	}
	return string(output), nil
}

// session gives work the compiler, with its version known, and a temporary
// folder that holds the runtime's headers.
func (c *Compiler) session(ctx context.Context, work func(c *Compiler, scratch string) error) (err error) {
	scratch, err := os.MkdirTemp("", "lockstep-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	for _, name := range []string{"lockstep.h", "primitives.h"} {
		if err := os.WriteFile(filepath.Join(scratch, name), []byte(runtime.File(name)), 0o600); err != nil {
			return err
		}
	}
	version, _ := c.run(ctx, scratch, "--version") // if it cannot run, the work reports that
	return work(&Compiler{c.words, version}, scratch)
}

// compile writes code to a file beside output, and compiles that.
func (c *Compiler) compile(ctx context.Context, code, output string, args ...string) error {
	path := strings.TrimSuffix(output, filepath.Ext(output)) + ".c"
	if err := os.WriteFile(path, []byte(code), 0o600); err != nil {
		return err
	}
	_, err := c.run(ctx, filepath.Dir(output), slices.Concat(c.flags(), args, []string{path, "-o", output})...)
	return err
}

// compileAll compiles several files at a time, and gives their objects.
func (c *Compiler) compileAll(ctx context.Context, scratch string, files []string) ([]string, error) {
	batch, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	objects, turns := make([]string, len(files)), make(chan struct{}, goruntime.GOMAXPROCS(0))
	var running sync.WaitGroup
	for i, code := range files {
		objects[i] = filepath.Join(scratch, fmt.Sprintf("program%d.o", i))
		turns <- struct{}{}
		running.Go(func() {
			if err := c.compile(batch, code, objects[i], "-g1", "-c"); err != nil {
				cancel(err)
			}
			<-turns
		})
	}
	running.Wait()
	return objects, cmp.Or(ctx.Err(), context.Cause(batch))
}

// Build makes an executable from files of C. It replaces output only if it succeeds.
func (c *Compiler) Build(ctx context.Context, files []string, output string) error {
	return replace(output, func(executable string) error {
		return c.session(ctx, func(c *Compiler, scratch string) error {
			objects, err := c.compileAll(ctx, scratch, files)
			if err != nil {
				return err
			}
			return c.withRuntime(ctx, scratch, func(runtimeObject string) error {
				args := slices.Concat(objects, []string{runtimeObject, "-o", executable, "-pthread", "-lm"})
				if goruntime.GOOS == "linux" {
					args = append(args, "-no-pie")
				}
				_, err := c.run(ctx, scratch, args...)
				return err
			})
		})
	})
}

// Assembly compiles a program without its runtime, and keeps the directives that give source lines.
func (c *Compiler) Assembly(ctx context.Context, code string) (text string, err error) {
	err = c.session(ctx, func(c *Compiler, scratch string) error {
		listing := filepath.Join(scratch, "program.s")
		if err := c.compile(ctx, code, listing, "-g1", "-S"); err != nil {
			return err
		}
		bytes, err := os.ReadFile(listing)
		text = string(bytes)
		return err
	})
	return text, err
}

// replace has create write a file beside path, and then moves that into place.
func replace(path string, create func(temporary string) error) (err error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return source.Errorf(source.Usage, source.Span{}, "cannot write %s: it is not a regular file", path)
	}
	folder, err := os.MkdirTemp(filepath.Dir(path), ".lockstep-")
	if err != nil {
		return source.Errorf(source.Usage, source.Span{}, "cannot write %s: %v", path, cmp.Or(errors.Unwrap(err), err))
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	temporary, err := filepath.Abs(filepath.Join(folder, "new")) // so that it cannot look like an option
	if err != nil {
		return err
	}
	if err := create(temporary); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
