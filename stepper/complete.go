package stepper

import (
	"context"
	"slices"
	"strings"

	"lockstep/stepper/internal/breakpoint"
	"lockstep/stepper/internal/command"
	"lockstep/stepper/internal/export"
)

// Complete gives the whole lines that a partly typed command could become.
func (s *Session) Complete(line string) []string {
	start := strings.LastIndexAny(line, " \t(,") + 1
	lines := command.WithPrefix(candidates(s, strings.Fields(line[:start])), line[start:])
	slices.Sort(lines)
	lines = slices.Compact(lines)
	for i, word := range lines {
		lines[i] = line[:start] + word
	}
	return lines
}

// visible lists the names in the selected frame, or else those that the leader has if that would mean waiting.
func (s *Session) visible() []string {
	names := s.Subject().Visible(s.Leader().Machine)
	if s.run.Column(s.inspector().Evaluator(s.run.Leader.Kind)).Aligned {
		_ = s.inspector().Ask(context.Background(), func(frame Machine) error {
			names = s.Subject().Visible(frame)
			return nil
		})
	}
	return names
}

// candidates lists the words that may follow some others.
func candidates(s *Session, before []string) (words []string) {
	if len(before) == 0 {
		return command.Verbs()
	}
	first, last := len(before) == 1, before[len(before)-1]
	switch verb := command.Resolve(before[0]); {
	case verb == command.Print || verb == command.Display || verb == command.Origin && first:
		words = s.visible()
	case verb == command.Call:
		for _, f := range s.program.Callable() {
			words = append(words, f.Name)
		}
	case verb == command.Machine && first || verb == command.Difference:
		words = s.Subject().About().MachineNames()
	case slices.Contains(before, "if") || verb == command.Condition && !first:
		words = append(s.run.Points.Names(breakpoint.Watch), "depth", "step")
	case verb == command.Watch && first:
		words = s.run.Points.Names(breakpoint.Watch)
	case (verb == command.Break || verb == command.TemporaryBreak) && first:
		for _, kind := range breakpoint.NamedKinds {
			words = append(words, s.run.Points.Names(kind)...)
		}
	case last == string(breakpoint.Raise):
		words = append(s.Subject().Exceptions(), "if")
	case last == string(breakpoint.Function) || last == string(breakpoint.Label):
		words = s.run.Points.Names(breakpoint.Kind(last))
	case verb == command.Break || verb == command.TemporaryBreak || verb == command.Watch:
		words = []string{"if"}
	case verb == command.Set && len(before) == 2:
		words = command.Switches
	case first:
		words = map[command.Verb][]string{
			command.Help: command.Verbs(), command.Goto: append(slices.Clip(command.Ends), command.Failure), command.Info: command.Topics,
			command.Set: command.Settings, command.Export: export.Formats(),
		}[verb]
	}
	return words
}
