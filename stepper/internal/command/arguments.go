package command

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lockstep/internal/machine"
	"lockstep/internal/source"
	"lockstep/stepper/internal/export"
)

func readNothing(c *Command, rest string) error {
	c.Count = 1
	if rest != "" {
		return source.Misuse("%s takes no argument", c.Verb)
	}
	return nil
}

// grouping is what may separate the digits of a large number.
var grouping = strings.NewReplacer(",", "", "_", "")

func number(what, word string) (int64, error) {
	n, err := strconv.ParseUint(grouping.Replace(word), 10, 63)
	switch {
	case word == "":
		return 0, source.Misuse("missing %s", what)
	case errors.Is(err, strconv.ErrRange):
		return 0, source.Misuse("the %s %s is too large", what, word)
	case err != nil:
		return 0, source.Misuse("the %s must be a whole number, 0 or more, not %q", what, word)
	}
	return int64(n), nil
}

func readCount(c *Command, rest string) (err error) {
	c.Count = 1
	if rest != "" {
		c.Count, err = number("count", rest)
	}
	return err
}

func readLimit(c *Command, rest string) error {
	if rest == "" {
		return nil
	}
	return readCount(c, rest)
}

func readDepth(c *Command, rest string) (err error) {
	if rest == "" {
		return nil
	}
	c.Count, err = number("depth", rest)
	if err == nil && c.Count == 0 {
		err = source.Misuse("the depth must be 1 or more")
	}
	return err
}

// readFrame gives a Count of -1 if no frame is named.
func readFrame(c *Command, rest string) (err error) {
	c.Count = -1
	if rest != "" {
		c.Count, err = number("frame number", rest)
	}
	return err
}

// Failure is the Text of a goto to the step that explains why the run fails.
const Failure = "failure"

func readStep(c *Command, rest string) (err error) {
	if rest != "" && strings.HasPrefix(Failure, rest) {
		c.Text = Failure
		return nil
	}
	c.Count, err = step(rest)
	return err
}

func step(word string) (int64, error) {
	switch end, _ := choose("step", word, Ends); end {
	case "start":
		return 0, nil
	case "end":
		return machine.Forever, nil
	}
	return number("step", word)
}

func readOptionalText(c *Command, rest string) error {
	c.Text = rest
	return nil
}

func readText(c *Command, rest string) error {
	c.Text = rest
	if rest == "" {
		return source.Misuse("%s needs an argument", c.Verb)
	}
	return nil
}

func readWord(c *Command, rest string) error {
	if _, more := Cut(rest); more != "" {
		return source.Misuse("%s takes one name", c.Verb)
	}
	return readText(c, rest)
}

func readWords(c *Command, rest string) error {
	c.Words = words(rest)
	return nil
}

func words(text string) []string { return strings.Fields(strings.ReplaceAll(text, ",", " ")) }

var conditionMark = regexp.MustCompile(`\sif(\s|\(|$)`)

func readBreak(c *Command, rest string) error {
	if mark := conditionMark.FindStringIndex(rest); mark != nil {
		rest, c.Condition = strings.TrimSpace(rest[:mark[0]]), strings.TrimSpace(rest[mark[0]+len(" if"):])
		if c.Condition == "" {
			return source.Misuse("a condition must follow if")
		}
	}
	return readText(c, rest)
}

func breakpointNumber(word string) (int64, error) { return number("breakpoint number", word) }

func readCondition(c *Command, rest string) error {
	word, condition := Cut(rest)
	n, err := breakpointNumber(word)
	c.Ranges, c.Condition = []Range{{n, n}}, condition
	return err
}

func readIgnore(c *Command, rest string) error {
	word, count := Cut(rest)
	err := readCondition(c, word)
	if err == nil {
		c.Count, err = number("count", count)
	}
	return err
}

func readNumbers(c *Command, rest string) error {
	list := words(rest)
	if len(list) > 0 && strings.HasPrefix("breakpoints", list[0]) {
		list = list[1:]
	}
	for _, word := range list {
		from, to, isRange := strings.Cut(word, "-")
		if !isRange || from == "" {
			from, to = word, word
		}
		r, err := readRange(from, to, breakpointNumber)
		if err != nil {
			return err
		}
		c.Ranges = append(c.Ranges, r)
	}
	return nil
}

func readRange(from, to string, read func(string) (int64, error)) (r Range, err error) {
	r.First, err = read(from)
	if err != nil {
		return r, err
	}
	r.Last, err = read(to)
	if err == nil && r.Last < r.First {
		err = source.Misuse("the range from %s to %s is empty", from, to)
	}
	return r, err
}

func readTopic(c *Command, rest string) (err error) {
	if rest != "" && strings.HasPrefix("watchpoints", rest) {
		rest = "breakpoints"
	}
	if rest == "displays" {
		rest = "display"
	}
	c.Text, err = choose("topic", rest, Topics)
	return err
}

func readSetting(c *Command, rest string) (err error) {
	setting, position := Cut(rest)
	c.Text, err = choose("setting", setting, Settings)
	if err != nil {
		return err
	}
	position, err = choose("value", position, Switches)
	c.On = position == "on"
	return err
}

func readExport(c *Command, rest string) error {
	if format, more := Cut(rest); slices.Contains(export.Formats(), format) {
		c.Format, rest = export.Format(format), more
	}
	if quoted, ok := strings.CutPrefix(rest, `"`); ok {
		c.Text, rest, ok = strings.Cut(quoted, `"`)
		if !ok {
			return source.Misuse("the file's name has no closing quote")
		}
	} else {
		c.Text, rest = Cut(rest)
	}
	if c.Text == "" {
		return source.Misuse("export needs the name of a file")
	}
	if c.Format == "" {
		c.Format = export.FormatOf(c.Text)
		if c.Format == "" {
			return source.Misuse("the name %s does not say which format to write", c.Text).
				Note("End it in .txt, .jsonl, .md, .tex or .elf.")
		}
	}
	steps := strings.Fields(rest)
	if len(steps) > len(Ends) {
		return source.Misuse("export takes at most two steps")
	}
	steps = append(steps, Ends[len(steps):]...)
	r, err := readRange(steps[0], steps[1], step)
	c.Ranges = []Range{r}
	return err
}
