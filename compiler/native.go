package compiler

import (
	"context"
	"strings"

	"lockstep/compiler/internal/cgen"
	"lockstep/compiler/internal/cgen/cc"
	"lockstep/compiler/internal/runtime"
	"lockstep/internal/ir/cps"
	"lockstep/internal/pretty"
	"lockstep/internal/tracing"
)

// BuildOptions say how to make an executable.
type BuildOptions struct {
	MaxMemory int64 // bytes, or 0 for no limit
	// CC is the C compiler, and may have arguments. The default is $CC, or else cc.
	CC string
	// NurserySize fixes the bytes allocated between collections, which
	// otherwise adapt to the run. A tiny one puts the collector to the test.
	NurserySize int
}

// Build makes a stand-alone executable, which prints and exits as a run of the
// program does. It replaces output only if it succeeds. If ctx is cancelled it
// leaves no process or temporary file behind. The lack of a C compiler is a
// diagnostic of kind Usage.
func (p *Program) Build(ctx context.Context, output string, options BuildOptions) error {
	_, err := p.build(ctx, output, options, false)
	return err
}

// BuildTracing makes an executable that reports its events, and gives the key to them.
func (p *Program) BuildTracing(ctx context.Context, output string, options BuildOptions) (*tracing.Key, error) {
	return p.build(ctx, output, options, true)
}

func (p *Program) build(ctx context.Context, output string, options BuildOptions, trace bool) (*tracing.Key, error) {
	compiler, err := cc.Find(options.CC)
	if err != nil {
		return nil, err
	}
	files, key, err := p.generateC(cgen.Options{
		MaxMemory: options.MaxMemory, NurserySize: options.NurserySize, Trace: trace, Lines: true, Split: true,
	})
	if err != nil {
		return nil, err
	}
	if p.Options.Progress != nil {
		p.Options.Progress("cc")
	}
	texts := make([]string, len(files))
	for i, file := range files {
		texts[i] = file.Text
	}
	return key, compiler.Build(ctx, texts, output)
}

func (p *Program) generateC(options cgen.Options) ([]pretty.Layout, *tracing.Key, error) {
	hoisted, err := p.Lowered(cps.Hoisted)
	if err != nil {
		return nil, nil, err
	}
	return cgen.Generate(hoisted, options)
}

// cListing shows the user's own functions. With the library it is instead one
// whole file, runtime and all, that a C compiler can build.
func (p *Program) cListing(options ListingOptions) (pretty.Layout, error) {
	files, _, err := p.generateC(cgen.Options{HideLibrary: !options.Library})
	if err != nil {
		return pretty.Layout{}, err
	}
	code := files[0]
	if !options.Library {
		return code, nil
	}
	include, rest, _ := strings.Cut(code.Text, "\n")
	library := runtime.Source()
	for i := range code.Marks {
		code.Marks[i].Start += len(library) - len(include) - 1
		code.Marks[i].End += len(library) - len(include) - 1
	}
	code.Text = library + rest
	return code, nil
}

func (p *Program) asmListing(ctx context.Context, options ListingOptions) (pretty.Layout, error) {
	compiler, err := cc.Find("")
	if err != nil {
		return pretty.Layout{}, err
	}
	files, _, err := p.generateC(cgen.Options{Lines: true})
	if err != nil {
		return pretty.Layout{}, err
	}
	listing, err := compiler.Assembly(ctx, files[0].Text)
	return cgen.Assembly(listing, p.Core.Files, options.Library), err
}
