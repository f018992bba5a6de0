package tui

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"lockstep/internal/source"
	"lockstep/stepper"
	"lockstep/tui/internal/canvas"
)

// controller carries out what the user asks of the session, each in a job, and shows what came of it.
type controller struct {
	session   *stepper.Session
	queue     *queue
	workspace *workspace
	notices   *notices
	player    player
	lent      *lineup // what to go back to, while a view's own machine has the lead
}

// lineup is the machines that are shown, and the one that leads.
type lineup struct {
	shown  []string
	leader string
}

func newController(session *stepper.Session, q *queue, w *workspace, n *notices) *controller {
	c := &controller{session: session, queue: q, workspace: w, notices: n}
	c.player = player{loop: q.loop, speed: normalSpeed, advance: func(steps int) { c.move(stepper.Advance, steps, 1) }}
	return c
}

func (c *controller) say(ink canvas.Ink, text string) { c.notices.say(ink, text) }
func (c *controller) focus(p pane)                    { c.workspace.focus = p }
func (c *controller) run(kind jobKind, do work)       { c.queue.run(kind, c.workspace.machines(), do) }

func (c *controller) align() { c.run(preparing, func(context.Context) func() { return nil }) }

// request is something asked of the session. Of its answer, the screen shows
// the Remarks if the run has Moved, and otherwise the Text.
type request func(context.Context) (stepper.Reply, error)

// moved is the answer to a move. The panes show where it has stopped.
func moved(stop stepper.Stop, err error) (stepper.Reply, error) {
	return stepper.Reply{Moved: true, Stop: stop}, err
}

// ask makes a request in a job. An answer that needs a box gets the title.
func (c *controller) ask(title string, do request) {
	before, breakpoints, frame := c.position(), c.session.Breakpoints(), c.session.SelectedFrame()
	c.run(running, func(ctx context.Context) func() {
		reply, err := do(ctx)
		interrupted := ctx.Err() != nil
		if reply.Moved {
			c.selectOwnFrame(ctx)
		}
		return func() {
			if c.session.SelectedFrame() != frame {
				c.workspace.shared.source.reset()
				reply.Text = "" // the panes show the frame
			}
			if reply.Moved && err == nil {
				c.arrive(strings.TrimSpace(returned(reply.Stop)+"\n"+reply.Remarks), before, breakpoints, interrupted)
			} else {
				c.report(title, reply, err)
			}
		}
	})
}

// selectOwnFrame passes over the library's frame, if the run has failed in it.
func (c *controller) selectOwnFrame(ctx context.Context) {
	if outcome := c.session.Leader().Machine.Outcome(); outcome == nil || outcome.Error == nil || !ready(c.session.Leader()) {
		return
	}
	seen, err := c.session.Inspect(ctx, stepper.InspectOptions{})
	if err == nil && seen.Frame.Library {
		_, _ = c.session.ShiftFrame(ctx, 1) // there is always the top level
	}
}

func (c *controller) shiftFrame(outwards int) {
	c.ask("frame", func(ctx context.Context) (stepper.Reply, error) {
		_, err := c.session.ShiftFrame(ctx, outwards)
		return stepper.Reply{}, err
	})
}

func (c *controller) visit(note string, move func(context.Context) (stepper.Stop, error)) {
	if _, inTree := c.workspace.view.(*callsView); inTree {
		c.workspace.open(c.workspace.named("source"))
	}
	c.workspace.focus = c.workspace.view.first()
	c.ask("goto", func(ctx context.Context) (stepper.Reply, error) {
		reply, err := moved(move(ctx))
		reply.Remarks = note
		return reply, err
	})
}

func (c *controller) fail(title string, err error) { c.report(title, stepper.Reply{}, err) }

// askInView is ask with the machine that the view is about in the lead.
func (c *controller) askInView(title string, do request) {
	name := c.lendLead()
	c.ask(title, func(ctx context.Context) (stepper.Reply, error) {
		if name != "" {
			reply, err := moved(c.session.Lead(ctx, name))
			if err != nil || ctx.Err() != nil {
				return reply, err
			}
		}
		return do(ctx)
	})
}

// execute runs a command that the user has typed.
func (c *controller) execute(line string) {
	line = strings.TrimSpace(line)
	c.ask(line, func(ctx context.Context) (stepper.Reply, error) { return c.session.Execute(ctx, line) })
}

// move makes a motion with a count, so many times over.
func (c *controller) move(how stepper.Motion, count, times int) {
	const mostTimes = 100_000
	c.askInView(how.String(), func(ctx context.Context) (reply stepper.Reply, err error) {
		for range min(times, mostTimes) {
			reply, err = moved(c.session.Move(ctx, how, int64(count)))
			if err != nil || ctx.Err() != nil {
				break
			}
		}
		return reply, err
	})
}

// goTo goes to a step of the leader, and goToInView to one of the view's machine.
func (c *controller) goTo(step int64)       { c.ask("goto", c.toStep(step)) }
func (c *controller) goToInView(step int64) { c.askInView("goto", c.toStep(step)) }

func (c *controller) toStep(step int64) request {
	return func(ctx context.Context) (stepper.Reply, error) { return moved(c.session.Goto(ctx, step)) }
}

func (c *controller) goToDifference() {
	c.askInView("difference", func(ctx context.Context) (stepper.Reply, error) {
		d, err := c.session.Difference(ctx)
		return stepper.Reply{Moved: d.Found, Remarks: d.Summary, Text: d.String()}, err
	})
}

// lendLead names the view's own machine, if that must take the lead before a move.
func (c *controller) lendLead() string {
	name, leader := c.workspace.view.leader(), c.position().machine
	if name == "" || name == leader || c.session.Pane(name).Err != nil {
		return ""
	}
	if c.lent == nil {
		c.lent = &lineup{c.session.Shown(), leader}
	}
	return name
}

// open changes the view, and takes back the lead if the last one had it.
func (c *controller) open(next view) {
	previous, lent := c.workspace.view, c.lent
	c.workspace.open(next)
	c.notices.clear()
	if outcome := c.session.Leader().Machine.Outcome(); outcome != nil && next.name() == "source" { // no pane of it says so
		c.say(ending(c.session, outcome))
	}
	if lent == nil || next == previous {
		c.align()
		return
	}
	c.lent = nil
	c.run(preparing, func(ctx context.Context) func() {
		_, err := c.session.Lead(ctx, lent.leader)
		if err == nil {
			err = c.session.Show(ctx, lent.shown)
		}
		return func() { c.report("machine", stepper.Reply{}, err) }
	})
}

// show chooses the machines that are shown.
func (c *controller) show(names []string) {
	c.run(preparing, func(ctx context.Context) func() {
		err := c.session.Show(ctx, names)
		return func() { c.report("machines", stepper.Reply{}, err) }
	})
}

func (c *controller) lead(name string) {
	c.workspace.focusLeader(name)
	c.ask(name, func(ctx context.Context) (stepper.Reply, error) { return moved(c.session.Lead(ctx, name)) })
}

func (c *controller) leadNext(places int) {
	c.lead(cycle(c.session.Shown(), c.position().machine, places))
}

// leadNumber hands the lead to the machine that has a number in its title.
func (c *controller) leadNumber(number int) {
	shown := c.session.Shown()
	if number > len(shown) {
		c.say(canvas.Notice, fmt.Sprintf("There is no machine %d. Press m to show more machines.", number))
		return
	}
	c.lead(shown[number-1])
}

func (c *controller) toggleBreakpoint(at stepper.Location) {
	if at == (stepper.Location{}) {
		c.say(canvas.Notice, "A breakpoint goes on a source line, an instruction or a line of code. Select one with w, ↑ and ↓.")
		return
	}
	c.run(preparing, func(context.Context) func() {
		toggled, err := c.session.Toggle(at)
		return func() { c.report("break", stepper.Reply{Text: toggled.String()}, err) }
	})
}

func (c *controller) listBreakpoints() {
	c.report("info breakpoints", stepper.Reply{Text: c.session.BreakpointTable()}, nil)
}

// interrupt stops the job where it is, and the player too.
func (c *controller) interrupt() {
	c.queue.interrupt()
	c.player.stop()
}

func (c *controller) changeSpeed(by int) {
	c.player.changeSpeed(by)
	if !c.player.playing {
		c.say(canvas.Plain, "p plays at "+c.player.rate()+".")
	}
}

// position is where the leader stands.
type position struct {
	about   *stepper.About
	machine string
	step    int64
}

func (c *controller) position() position {
	leader := c.session.Leader()
	return position{c.session.Subject().About(), leader.Description.Name, leader.Machine.Clock().Steps}
}

// arrive says what is worth saying after a move. The panes show the rest.
func (c *controller) arrive(remarks string, before position, breakpoints []stepper.Breakpoint, interrupted bool) {
	c.workspace.resetPanes()
	c.notices.clear()
	now, outcome := c.position(), c.session.Leader().Machine.Outcome()
	remarks = runOn(remarks)
	switch hit := c.session.Status().Breakpoint; {
	case interrupted:
		c.say(canvas.Notice, "Interrupted at step "+canvas.Count(now.step)+".")
	case hit != 0:
		c.say(canvas.Bad, strings.TrimSpace("● Stopped at "+describeBreakpoint(breakpoints, hit)+". "+remarks))
	case outcome != nil:
		c.say(ending(c.session, outcome))
	case remarks != "":
		c.say(canvas.Notice, remarks)
		return
	case now.about != before.about && c.session.Calling() != "":
		c.say(canvas.Accent, "The call is about to start. c runs it, and r goes back to the program.")
	case now == before && now.step == 0:
		c.say(canvas.Quiet, "This is the start of the run.")
	default:
		return
	}
	c.player.stop()
}

// returned says what the call gave that a move has left, if it has left one.
func returned(stop stepper.Stop) string {
	switch {
	case stop.Returned == "":
		return ""
	case stop.Raised:
		return "The call raised " + stop.Returned
	}
	return "The call returned " + stop.Returned
}

// runOn joins some sentences or clauses, one a line, into one line.
func runOn(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
		if !strings.Contains(line, `"`) { // the spaces in a string are part of its value
			lines[i] = strings.Join(strings.Fields(line), " ")
		}
		if i+1 < len(lines) && !strings.HasSuffix(line, ":") && !strings.HasSuffix(line, ".") {
			lines[i] += ";"
		}
	}
	return strings.Join(lines, " ")
}

func describeBreakpoint(breakpoints []stepper.Breakpoint, number int) string {
	text := fmt.Sprintf("breakpoint %d", number)
	for _, b := range breakpoints { // from before the move, which deletes a temporary one
		if b.Number != number {
			continue
		}
		if b.Watch {
			text = fmt.Sprintf("watch %d", number)
		}
		text += ": "
		if strings.Trim(b.Where, "0123456789") == "" {
			text += "line "
		}
		text += b.Where
		if b.Condition != "" {
			text += " if " + b.Condition
		}
	}
	return text
}

// report shows the answer to something that does not move the run, or why it failed.
func (c *controller) report(title string, reply stepper.Reply, err error) {
	switch {
	case reply.Quit:
		c.queue.loop.quit()
	case errors.Is(err, stepper.ErrInterrupted):
		c.say(canvas.Plain, "Interrupted.")
	case err != nil:
		c.player.stop()
		d := source.AsDiagnostic(err)
		c.notices.report(title, canvas.Bad, strings.Join(append([]string{d.Message}, d.Notes...), "\n"))
	default:
		c.notices.report(title, canvas.Plain, reply.Text)
	}
}
