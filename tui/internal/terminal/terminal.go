// Package terminal runs a Bubble Tea model on the whole screen, finds out
// which colours suit the terminal, and leaves it as it was found.
package terminal

import (
	"context"
	"os"
	"runtime"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"lockstep/internal/source"
	"lockstep/tui/internal/canvas"
)

// themeVariable names the environment variable that settles the background: light or dark.
const themeVariable = "LOCKSTEP_THEME"

// NewTheme makes the theme that the environment asks for.
func NewTheme(ascii bool) *canvas.Theme {
	output := termenv.NewOutput(os.Stdout, termenv.WithTTY(true))
	profile, name := output.EnvColorProfile(), os.Getenv("TERM")
	if multiplexer := name == "screen" || name == "tmux"; multiplexer && !output.EnvNoColor() {
		profile = min(profile, termenv.ANSI)
	}
	return canvas.NewTheme(profile, darkByEnvironment(), ascii)
}

func darkByEnvironment() bool {
	if theme := os.Getenv(themeVariable); theme != "" {
		return theme != "light"
	}
	colours := os.Getenv("COLORFGBG")
	background, err := strconv.Atoi(colours[strings.LastIndex(colours, ";")+1:])
	return err != nil || background != 7 && background != 15
}

// Run shows a model until it quits or ctx is cancelled. A panic in the model
// becomes an internal error, after the terminal has been restored. Bubble Tea
// reads keys from the terminal itself when standard input is something else.
func Run(ctx context.Context, model tea.Model, theme *canvas.Theme) (err error) {
	s := &shell{model: model, theme: theme}
	program := tea.NewProgram(s, tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(120), tea.WithoutSignalHandler())
	defer quitOnSignals(program)()
	defer context.AfterFunc(ctx, program.Quit)()
	if _, err := program.Run(); err != nil {
		return source.Errorf(source.Usage, source.Span{}, "cannot use the terminal: %v", err)
	}
	return s.failure
}

// shell wraps a model with what every screen needs.
type shell struct {
	model   tea.Model
	theme   *canvas.Theme
	reply   backgroundReply
	frame   string
	failure error
}

// Typist is a model in which lines are typed. A terminal sends the same for Alt
// and a key as for Esc and then that key, and it is Alt only while Typing.
type Typist interface{ Typing() bool }

// Redraw tells a model that the theme has changed.
type Redraw struct{}

// Init asks the terminal for its background. Nothing waits for the answer,
// which comes among the keys if it comes at all.
func (s *shell) Init() tea.Cmd {
	if os.Getenv(themeVariable) == "" && os.Getenv("TERM") != "linux" && runtime.GOOS != "windows" {
		_, _ = os.Stdout.WriteString(ansi.RequestBackgroundColor) // a terminal that fails here fails the first frame too
	}
	return s.model.Init()
}

func (s *shell) View() string { return s.frame }

func (s *shell) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if s.failure != nil {
		return s, nil
	}
	cmd := s.update(msg)
	if s.failure != nil {
		return s, tea.Quit
	}
	return s, cmd
}

func (s *shell) update(msg tea.Msg) tea.Cmd {
	defer source.Catch("screen", &s.failure)
	var cmds []tea.Cmd
	for _, msg := range s.split(msg) {
		if key, ok := msg.(tea.KeyMsg); ok && key.Type == tea.KeyCtrlZ {
			cmds = append(cmds, tea.Suspend)
			continue
		}
		if _, ok := msg.(tea.ResumeMsg); ok {
			cmds = append(cmds, tea.EnableMouseCellMotion) // Bubble Tea restores all but this
		}
		var cmd tea.Cmd
		s.model, cmd = s.model.Update(msg)
		cmds = append(cmds, cmd)
	}
	s.frame = s.model.View()
	return tea.Batch(cmds...)
}

// split undoes Bubble Tea's joining of keys that arrive together, and takes
// out the terminal's answer about its background.
func (s *shell) split(msg tea.Msg) []tea.Msg {
	key, ok := msg.(tea.KeyMsg)
	if !ok || key.Paste {
		return []tea.Msg{msg}
	}
	if taken, dark, complete := s.reply.take(key); complete {
		s.theme.SetDark(dark)
		return []tea.Msg{Redraw{}}
	} else if taken {
		return nil
	}
	var keys []tea.Msg
	if typist, ok := s.model.(Typist); key.Alt && key.Type != tea.KeyEsc && ok && typist.Typing() {
		return []tea.Msg{key}
	}
	if key.Alt {
		keys, key.Alt = append(keys, tea.KeyMsg{Type: tea.KeyEsc}), false
	}
	if key.Type != tea.KeyRunes {
		return append(keys, key)
	}
	for _, r := range key.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}
