package stepper

import (
	"cmp"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/internal/world"
	"lockstep/stepper/internal/inspect"
)

type (
	// FileChange is a file that a program has written, renamed or removed, or a
	// command that it has asked for. None of it has really happened.
	FileChange = world.Change
	// FileChangeKind is a kind of FileChange.
	FileChangeKind = world.ChangeKind
)

// The kinds of FileChange.
const (
	FileCreated   = world.Created
	FileWritten   = world.Written
	FileRenamed   = world.Renamed
	FileRemoved   = world.Removed
	CommandNotRun = world.NotRun
)

// Files lists what the program had done to files by the current step, by path,
// and then the commands that it would have started.
func (s *Session) Files() []FileChange {
	if m, ok := s.run.Leader.Machine.(machine.Overlaid); ok {
		return m.Overlay().Changes()
	}
	return nil
}

// FileSection is Files in words. The children of a file are its last lines.
func (s *Session) FileSection() Section {
	changes := s.Files()
	return machine.Indexed(len(changes), func(i int) machine.Item {
		item := machine.Item{Text: headline(changes[i])}
		if lines := lastLines(changes[i].Content); len(lines) > 0 {
			item.Unfolded = true
			item.Children = func() Section {
				return machine.Indexed(len(lines), func(n int) machine.Item { return machine.Item{Text: lines[n]} })
			}
		}
		return item
	}).Named("files", "Files", 1)
}

func headline(c FileChange) string {
	text := c.Name + ": " + string(c.Kind)
	switch c.Kind { // partial
	case CommandNotRun:
		text = "$ " + text
	case FileRenamed:
		text += " from " + c.From
	}
	if c.Content != nil {
		text += ", " + inspect.Count(int64(len(c.Content)), "byte")
	}
	return source.Printable(text)
}

// lastLines gives the end of a file, which is where it is being written.
func lastLines(content []byte) []string {
	const mostLines, mostBytes = 20, 2000
	if len(content) == 0 {
		return nil
	}
	end := content[max(len(content)-mostBytes, 0):]
	lines := strings.Split(strings.TrimSuffix(string(end), "\n"), "\n")
	if len(lines) > mostLines || len(end) < len(content) {
		lines = append([]string{"…"}, lines[max(len(lines)-mostLines, 0):]...)
	}
	for i, line := range lines {
		lines[i] = source.Printable(line)
	}
	return lines
}

func listFiles(s *Session) string {
	var lines []string
	for _, change := range s.Files() {
		lines = append(lines, headline(change))
		for _, line := range lastLines(change.Content) {
			lines = append(lines, "  | "+line)
		}
	}
	return cmp.Or(strings.Join(lines, "\n"), "The program has changed no file.")
}
