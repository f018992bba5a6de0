package compiler

import (
	"context"
	"slices"
	"strings"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
)

// ListingOptions say how to print a stage.
type ListingOptions struct {
	Width   int
	Types   bool // show the type of every binder
	Library bool // include the Basis code in use
}

// listing is a stage that can be printed.
type listing struct {
	name  string
	print func(ListingOptions) (pretty.Layout, error)
}

func (p *Program) listings(ctx context.Context) []listing {
	return []listing{
		{"core", coreListing(func() (*core.Program, error) { return p.Core, nil })},
		{"debruijn", p.deBruijnListing},
		{"match", coreListing(p.matched)},
		{"fold", coreListing(p.folded)},
		{"unlet", coreListing(p.unlet)},
		{"cps", cpsListing(p.converted)},
		{"optimized", cpsListing(p.optimized)},
		{"closure", cpsListing(p.closed)},
		{"hoisted", cpsListing(p.hoisted)},
		{"c", p.cListing},
		{"asm", func(options ListingOptions) (pretty.Layout, error) { return p.asmListing(ctx, options) }},
	}
}

// Stages names the stages that Listing can show, in the order of the pipeline.
func Stages() []string {
	var names []string
	for _, l := range new(Program).listings(context.Background()) {
		names = append(names, l.name)
	}
	return names
}

// Listing prints the program at a stage, marked with the spans that it came from.
func (p *Program) Listing(stage string, options ListingOptions) (pretty.Layout, error) {
	return p.ListingContext(context.Background(), stage, options)
}

// ListingContext is Listing, with a context that stops the C compiler.
func (p *Program) ListingContext(ctx context.Context, stage string, options ListingOptions) (layout pretty.Layout, err error) {
	defer source.Catch("printing "+stage, &err)
	if i := slices.Index(Stages(), stage); i >= 0 {
		return p.listings(ctx)[i].print(options)
	}
	unknown := source.Errorf(source.Usage, source.Span{}, "there is no stage %q", stage)
	return layout, unknown.DidYouMean(stage, Stages()).Note("The stages are %s.", strings.Join(Stages(), ", "))
}

func coreListing(s stage[*core.Program]) func(ListingOptions) (pretty.Layout, error) {
	return func(options ListingOptions) (pretty.Layout, error) {
		program, err := s()
		if err != nil {
			return pretty.Layout{}, err
		}
		printer := core.NewPrinter(program)
		printer.Types = options.Types
		return pretty.Render(printer.Program(program, options.Library), options.Width), nil
	}
}

func cpsListing(s stage[*cps.Program]) func(ListingOptions) (pretty.Layout, error) {
	return func(options ListingOptions) (pretty.Layout, error) {
		program, err := s()
		if err != nil {
			return pretty.Layout{}, err
		}
		printer := cps.NewPrinter(program)
		printer.Types, printer.Library = options.Types, options.Library
		return pretty.Render(printer.Program(), options.Width), nil
	}
}
