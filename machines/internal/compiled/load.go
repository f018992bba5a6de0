package compiled

import (
	"slices"
	"strconv"

	"lockstep/internal/ir/core"
	"lockstep/internal/ir/cps"
	"lockstep/internal/ir/types"
	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/value"
)

// loader turns a program into instructions.
type loader struct {
	program *cps.Program
	// Parameters and local variables take the registers of locals in the order
	// they are bound, so a caller knows where arguments go whatever it calls.
	locals, captured, spares bank
	globals                  map[*cps.Var]*word
	blocks                   map[*cps.Func]*block
	labels                   map[string]int // how many blocks have each name
	pending                  []*blockLoader
	instructions             uint32
	callers                  []source.Span
}

// blockLoader loads one block.
type blockLoader struct {
	*loader
	*block
	variables map[*cps.Var]*variable
	position
}

// position is what the loader knows at one point of a block.
type position struct {
	scope    *variable
	older    int // the count of the variables in scope at the instruction before
	indent   int
	previous source.Span // of the instruction before
}

// load gives the main block, and the block of each function that it can reach,
// and the places that instructions blame, of which the first is nowhere.
func load(program *cps.Program) (main *block, blocks map[*cps.Func]*block, callers []source.Span) {
	l := &loader{program: program, globals: map[*cps.Var]*word{}, blocks: map[*cps.Func]*block{}, labels: map[string]int{}, callers: []source.Span{{}}}
	main = &block{role: types.Join, label: l.newLabel("main")}
	main.entry = (&blockLoader{loader: l, block: main, variables: map[*cps.Var]*variable{}}).term(program.Main)
	for len(l.pending) > 0 {
		next := l.pending[len(l.pending)-1]
		l.pending = l.pending[:len(l.pending)-1]
		next.body()
	}
	return main, l.blocks, l.callers
}

func (l *loader) newLabel(name string) string {
	l.labels[name]++
	if l.labels[name] > 1 {
		return name + "#" + strconv.Itoa(l.labels[name])
	}
	return name
}

// codeOf gives the block of a closed function. It is loaded later, if it is new.
func (l *blockLoader) codeOf(fn *cps.Func) *block {
	if l.blocks[fn] == nil {
		inner := l.nested(fn)
		l.pending = append(l.pending, inner)
	}
	return l.blocks[fn]
}

// nested starts the block of a function that this block mentions.
func (l *blockLoader) nested(fn *cps.Func) *blockLoader {
	b := &block{fn: fn, label: l.newLabel(fn.Name.Name), role: fn.Role(), id: uint32(len(l.blocks)), function: l.function, inlined: l.inlined}
	b.closed.code = b
	l.blocks[fn] = b
	inner := &blockLoader{loader: l.loader, block: b, variables: map[*cps.Var]*variable{}}
	switch b.role {
	case types.Function:
		b.function, _ = fn.Source.(*core.Lam)
		b.inlined = false
	case types.Return:
		inner.previous = fn.Span
	case types.Handler, types.Join:
		inner.previous = l.previous
	}
	if l.program.Optimized && (b.function == nil || b.inlined) {
		b.function, b.inlined = fn.Within, true
	}
	// An instance of a polymorphic function only passes the call on, and announces
	// nothing. Nor does any optimised code, so there the two cannot be told apart.
	if fn.Announces || l.program.Optimized && b.role == types.Function {
		b.enters, _ = fn.Source.(*core.Lam)
	}
	return inner
}

func (l *blockLoader) body() {
	if l.fn.Env != nil {
		env := l.bind(l.fn.Env)
		if l.role == types.Return || l.role == types.Handler {
			l.frame = env
		}
	}
	for i, param := range l.fn.Params {
		register := l.bind(param)
		if i == 0 {
			l.argument = register
		}
		if l.role == types.Function && isContinuation(param.Type, types.Return) {
			l.continuation = register
		}
	}
	if l.fn.Announces {
		l.event = &machine.Event{Kind: machine.CallEvent, Site: l.fn.Source.Where(), Enters: l.enters}
	}
	l.entry = l.term(l.fn.Body)
}

// isContinuation reports whether t is the type of a continuation with this
// role, or of a package of one.
func isContinuation(t types.Type, role types.Role) bool {
	if packaged, ok := t.(*types.Exists); ok {
		t = packaged.Body.(*types.Tuple).Items[0]
	}
	code, ok := t.(*types.Code)
	return ok && code.Role == role
}

// bind brings a variable into scope, and gives its register.
func (l *blockLoader) bind(v *cps.Var) *word {
	if v.Global {
		return l.global(v)
	}
	bound := &variable{Var: v, outer: l.scope, count: l.scope.size() + 1}
	bound.register = l.locals.register(bound.count - 1)
	l.variables[v], l.scope = bound, bound
	return bound.register
}

func (l *loader) global(v *cps.Var) *word {
	if l.globals[v] == nil {
		l.globals[v] = new(word)
	}
	return l.globals[v]
}

// knownCode gives the block that an atom names, or nil if it is not the name of closed code.
func (l *blockLoader) knownCode(atom cps.Atom) *block {
	if instance, ok := atom.(*cps.Instance); ok {
		atom = instance.Code
	}
	if v, ok := atom.(*cps.Var); ok && v.Func != nil && l.program.Stage != cps.Converted {
		return l.codeOf(v.Func)
	}
	return nil
}

// atom gives the register that holds an operand of the latest line. Each
// constant has a register of its own.
func (l *blockLoader) atom(atom cps.Atom) *word {
	if code := l.knownCode(atom); code != nil {
		return &word{boxed: code}
	}
	switch atom := atom.(type) {
	case *cps.Var:
		return l.use(atom)
	case cps.Const:
		return &word{boxed: atom.Value}
	case *cps.Nullary:
		return &word{boxed: nullary(atom.Constructor)}
	case cps.Unit:
	case *cps.Instance: // is known code
	}
	return &word{boxed: value.Unit}
}

func (l *blockLoader) atoms(atoms []cps.Atom) []*word {
	registers := make([]*word, len(atoms))
	for i, atom := range atoms {
		registers[i] = l.atom(atom)
	}
	return registers
}

func (l *blockLoader) use(v *cps.Var) *word {
	if v.Global {
		if reader := l.lines[len(l.lines)-1].of; !slices.ContainsFunc(reader.globals, func(g *variable) bool { return g.Var == v }) {
			reader.globals = append(reader.globals, &variable{Var: v, register: l.global(v)})
		}
		return l.global(v)
	}
	used := l.variables[v]
	if used == nil {
		used = &variable{Var: v, register: l.captured.register(len(l.captures))}
		l.variables[v], l.captures = used, append(l.captures, used)
	}
	used.uses = append(used.uses, len(l.lines)-1)
	return used.register
}

func nullary(c *types.Constructor) *value.Data {
	for _, shared := range []*value.Data{value.False, value.True, value.Nil} {
		if shared.Constructor == c {
			return shared
		}
	}
	return &value.Data{Constructor: c}
}

// pass gives the moves that put arguments in the first registers. A register is
// filled once no other move needs what it holds. If moves wait for each other in
// a cycle, one argument is first put aside.
func (l *blockLoader) pass(args []*word) (moves []move) {
	source, readers := map[*word]*word{}, map[*word]int{}
	for i, from := range args {
		to := l.locals.register(i)
		if to != from {
			source[to] = from
			readers[from]++
		}
	}
	fill := func(to *word) {
		for source[to] != nil && readers[to] == 0 {
			from := source[to]
			moves = append(moves, move{to, from})
			delete(source, to)
			readers[from]--
			to = from
		}
	}
	for _, to := range l.locals[:len(args)] {
		fill(to)
	}
	for _, to := range l.locals[:len(args)] {
		from, spare := source[to], l.spares.register(1)
		if from != nil {
			moves = append(moves, move{spare, from})
			source[to], readers[from] = spare, 0
			fill(from)
		}
	}
	return moves
}

// begin starts an instruction on a new line of the listing.
func (l *blockLoader) begin(term cps.Term) *instruction {
	l.lines = append(l.lines, line{indent: l.indent})
	in := l.continued(term)
	l.lines[in.line].of = in
	l.older = l.scope.size()
	if span := term.Where(); span.Known() {
		in.starts, l.previous = !sameLine(span, l.previous), span
	}
	return in
}

// continued starts an instruction that shares the latest line.
func (l *blockLoader) continued(term cps.Term) *instruction {
	l.instructions++
	return &instruction{path: unchosen, length: 1, place: place{
		id: l.instructions, term: term, block: l.block, scope: l.scope, older: l.older,
		line: len(l.lines) - 1, end: len(l.lines),
	}}
}

func sameLine(a, b source.Span) bool {
	return a.File == b.File && a.File.LineOf(int(a.Start)) == b.File.LineOf(int(b.Start))
}

// userVariables lists the user's variables that some variables hold.
func userVariables(vars ...*cps.Var) []*core.Var {
	var users []*core.Var
	for _, v := range vars {
		if v.Source != nil && !v.Source.Generated {
			users = append(users, v.Source)
		}
	}
	return users
}
