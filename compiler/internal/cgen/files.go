package cgen

import (
	"fmt"
	"slices"

	"lockstep/internal/pretty"
)

// fileSize is about the instructions in each file of a program that is split.
// They take a C compiler a second or two.
const fileSize = 3000

// outline is a whole program, ready to be written.
type outline struct {
	functions []*label            // main first
	members   map[*label][]*label // each function's labels, itself first
	targets   map[*label]bool     // the labels that a goto goes to
	recursive map[*label]bool     // the functions that call themselves and wait
	tables    *tables
	slack     int
}

func newOutline(labels []*label, tables *tables, slack int) *outline {
	o := &outline{members: map[*label][]*label{}, targets: map[*label]bool{}, recursive: map[*label]bool{}, tables: tables, slack: slack}
	for _, l := range labels {
		if l.owner == l {
			o.functions = append(o.functions, l)
		}
		o.members[l.owner] = append(o.members[l.owner], l)
		l.body.walk(func(in *instruction) {
			if in.op == jump && in.target != nil && in.target.owner == l.owner {
				o.targets[in.target] = true
			} else if in.target == l.owner {
				o.recursive[l.owner] = true
			}
		})
	}
	return o
}

func (o *outline) walk(f *label, visit func(*instruction)) {
	for _, l := range o.members[f] {
		l.body.walk(visit)
	}
}

// write gives the program as one file, or else as a file of its data and
// several of its functions.
func (o *outline) write(options Options) []pretty.Layout {
	functions := slices.DeleteFunc(slices.Clone(o.functions), func(f *label) bool { return options.HideLibrary && f.span.InLibrary() })
	shares, size := [][]*label{nil}, 0
	for _, f := range functions {
		if size > fileSize {
			shares, size = append(shares, nil), 0
		}
		shares[len(shares)-1] = append(shares[len(shares)-1], f)
		o.walk(f, func(*instruction) { size++ })
	}
	if !options.Split || len(shares) <= 2 {
		return []pretty.Layout{(&writer{outline: o, options: options, linkage: "static "}).file(functions, functions, true)}
	}
	files := []pretty.Layout{(&writer{outline: o, options: options}).file(functions, nil, true)}
	for _, share := range shares {
		files = append(files, (&writer{outline: o, options: options}).file(share, share, false))
	}
	return files
}

// file declares what some functions use, and defines others. One file of a program holds its data.
func (w *writer) file(users, defined []*label, holdsData bool) pretty.Layout {
	w.line(`#include "primitives.h"`)
	w.line("")
	d := declarations{writer: w, holdsData: holdsData, declared: map[string]bool{}}
	for _, f := range users {
		d.prototype(f)
	}
	for _, f := range users {
		d.places(f.params, overflowPlaces(f.params))
		w.walk(f, func(in *instruction) { d.instruction(f, in) })
	}
	if holdsData && !w.options.HideLibrary {
		w.description(d.globals)
	}
	for _, f := range defined {
		w.cFunction(f)
	}
	return pretty.Layout{Text: w.out.String(), Marks: w.marks}
}

// declarations writes each function, constant and variable that a file uses, once.
type declarations struct {
	*writer
	holdsData bool
	declared  map[string]bool
	globals   []*operand
}

func (d *declarations) isNew(name string) bool {
	seen := d.declared[name]
	d.declared[name] = true
	return !seen
}

func (d *declarations) prototype(f *label) {
	if d.isNew(f.name) {
		d.line("%s;", d.signature(f))
	}
}

func (d *declarations) data(declarator, initializer string) {
	if d.holdsData {
		d.line("%s%s = %s;", d.linkage, declarator, initializer)
	} else {
		d.line("extern %s;", declarator)
	}
}

func (d *declarations) instruction(within *label, in *instruction) {
	d.operands(in.args)
	d.operands(in.results)
	if in.target != nil && in.target.owner != within {
		d.prototype(in.target)
	}
	if in.transfers() && (in.target == nil || in.target.owner == in.target) {
		d.places(in.args, overflowPlaces(in.args))
	}
	switch in.op { // partial
	case leave:
		d.places(in.args, resultPlaces(in.args))
	case call:
		d.places(in.results, resultPlaces(in.results))
	}
}

func (d *declarations) places(operands []*operand, places []string) {
	for i, place := range places {
		if place != "" && d.isNew(place) {
			d.data(operands[i].rep.cType()+" "+place, "0")
		}
	}
}

func (d *declarations) operands(operands []*operand) {
	for _, o := range operands {
		switch {
		case o == nil:
		case o.code != nil:
			d.prototype(o.code)
		case o.storage == global && d.isNew(o.text):
			d.data(declaration(o), "0")
			d.globals = append(d.globals, o)
		case o.object != nil && d.isNew(o.object.name):
			d.static(o.object)
		}
	}
}

func (d *declarations) static(object *static) {
	if object.fields == nil {
		d.data(fmt.Sprintf("const STRING_OF(%d) %s", len(object.bytes), object.name), "{"+object.header+", "+quote(object.bytes)+"}")
		return
	}
	if d.holdsData {
		d.operands(object.fields)
	}
	d.data("const value "+object.name+"[]", "{"+object.header+", "+joined(object.fields, operandText)+"}")
}

// description writes what the runtime knows the program by.
func (w *writer) description(globals []*operand) {
	w.line("")
	fields := w.tables.write(w)
	w.line("static void move_globals(void) {")
	for _, g := range withRep(globals, uniform) {
		w.line("  %s = moved(%s);", g.text, g.text)
	}
	w.line("}")
	fields = append(fields, fmt.Sprintf(".main = %s, .move_globals = move_globals, .slack = %d", w.functions[0].name, w.slack),
		fmt.Sprintf(".max_memory = %d, .nursery_size = %d", w.options.MaxMemory, w.options.NurserySize))
	if w.options.Trace {
		fields = append(fields, ".traces = 1")
	}
	w.table("const struct program program", fields)
}
