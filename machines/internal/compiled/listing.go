package compiled

import (
	"cmp"
	"strconv"

	"lockstep/internal/ir/cps"
	"lockstep/internal/pretty"
	"lockstep/internal/source"
	"lockstep/internal/subject"
)

// Listing prints a program, with the address that each line has when it runs.
func Listing(program *cps.Program, options subject.ListingOptions) (layout pretty.Layout, err error) {
	defer source.Catch("loading the compiled program", &err)
	main, blocks, _ := load(program)
	ofTerm, ofFunction := map[cps.Term]string{}, map[*cps.Func]string{}
	note := func(b *block) {
		for i, l := range b.lines {
			address := b.label + "+" + strconv.Itoa(i+1)
			if l.fn != nil {
				ofFunction[l.fn] = address
			} else if l.arm == nil && ofTerm[l.of.term] == "" {
				ofTerm[l.of.term] = address
			}
		}
	}
	note(main)
	for _, b := range blocks {
		note(b)
	}
	places := []pretty.Mark{{}} // by ID
	identify := func(address, stop string) int {
		if stop == "" {
			return 0
		}
		places = append(places, pretty.Mark{Address: address, Break: where(program, stop)})
		return len(places) - 1
	}
	printer := cps.NewPrinter(program)
	printer.Types, printer.Library = options.Types, options.Library
	printer.TermID = func(t cps.Term) int { return identify(ofTerm[t], ofTerm[t]) }
	printer.FuncID = func(f *cps.Func) int {
		if blocks[f] == nil {
			return 0
		}
		return identify(ofFunction[f], cmp.Or(ofFunction[f], blocks[f].label))
	}
	layout = pretty.Render(printer.Program(), options.Width)
	for i, mark := range layout.Marks {
		layout.Marks[i].Address, layout.Marks[i].Break = places[mark.ID].Address, places[mark.ID].Break
	}
	return layout, nil
}
