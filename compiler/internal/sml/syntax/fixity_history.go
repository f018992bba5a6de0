package syntax

import (
	"slices"

	"lockstep/internal/source"
)

// The debugger reads expressions as if they stood anywhere in the program, so
// the parser keeps the fixities that were in force at each point.

// directives is the changes that are in force, the latest first.
type directives struct {
	fixityChange
	earlier *directives
}

// stretch is a part of a file, from start on, with the same fixities.
type stretch struct {
	file    *source.File
	start   int32
	inForce *directives
}

// noteFixities starts a stretch at an offset, if the fixities are no longer the same.
func (p *Parser) noteFixities(offset int32) {
	history := p.fixities.history
	if p.inForce != p.fixities.inForce {
		p.inForce = p.fixities.inForce
		*history = append(*history, stretch{p.lexer.file, offset, p.inForce})
	}
}

// At gives the fixities that were in force at a place in a file that has been read.
func (f *Fixities) At(place source.Span) *Fixities {
	var inForce *directives
	for _, s := range *f.history {
		if s.file == place.File && s.start <= place.Start {
			inForce = s.inForce
		}
	}
	return inForce.replay()
}

// Latest gives the fixities that are in force, with a history of their own.
func (f *Fixities) Latest() *Fixities { return f.inForce.replay() }

func (d *directives) replay() *Fixities {
	var changes []fixityChange
	for ; d != nil; d = d.earlier {
		changes = append(changes, d.fixityChange)
	}
	then := StandardFixities()
	for _, change := range slices.Backward(changes) {
		then.set(change.name, change.after)
	}
	return then
}
