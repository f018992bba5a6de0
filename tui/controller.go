package tui

import (
	"context"
	"fmt"
	"slices"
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
	c.player = player{loop: q.loop, speed: normalSpeed, advance: func(steps int) { c.move(fmt.Sprintf("advance %d", steps), 1) }}
	return c
}

func (c *controller) say(ink canvas.Ink, text string) { c.notices.say(ink, text) }
func (c *controller) focus(p pane)                    { c.workspace.focus = p }
func (c *controller) run(kind jobKind, do work)       { c.queue.run(kind, c.workspace.machines(), do) }

func (c *controller) align() { c.run(preparing, func(context.Context) func() { return nil }) }

// execute runs debugger commands in order, stops at one that fails, and shows the last reply.
func (c *controller) execute(commands ...string) {
	before, breakpoints := c.position(), c.session.Breakpoints()
	c.run(running, func(ctx context.Context) func() {
		var reply stepper.Reply
		var err error
		for _, command := range commands {
			reply, err = c.session.Execute(ctx, command)
			if err != nil || ctx.Err() != nil {
				break
			}
		}
		interrupted := ctx.Err() != nil
		return func() {
			if reply.Moved && err == nil {
				c.arrive(reply, before, breakpoints, interrupted)
			} else {
				c.report(commands[len(commands)-1], reply, err)
			}
		}
	})
}

// move repeats a command that moves the run, with the machine that the view is about in the lead.
func (c *controller) move(command string, times int) {
	const mostTimes = 100_000
	var commands []string
	if name := c.lendLead(); name != "" {
		commands = []string{"machine " + name}
	}
	c.execute(append(commands, slices.Repeat([]string{command}, min(times, mostTimes))...)...)
}

func (c *controller) goTo(step int64) { c.execute(fmt.Sprintf("goto %d", step)) }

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
	if lent == nil || next == previous {
		c.align()
		return
	}
	c.lent = nil
	c.run(preparing, func(ctx context.Context) func() {
		_, err := c.session.Execute(ctx, "machine "+lent.leader)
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
	c.execute("machine " + name)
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

func (c *controller) toggleBreakpoint(where string) {
	if where == "" {
		c.say(canvas.Notice, "A breakpoint goes on a source line, an instruction or a line of code. Select one with w, ↑ and ↓.")
		return
	}
	c.run(preparing, func(context.Context) func() {
		reply, err := c.session.ToggleBreakpoint(where)
		return func() { c.report("break "+where, reply, err) }
	})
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
	machine string
	step    int64
}

func (c *controller) position() position {
	leader := c.session.Leader()
	return position{leader.Kind.Name, leader.Machine.Clock().Steps}
}

// arrive says what is worth saying after a move. The panes show the rest.
func (c *controller) arrive(reply stepper.Reply, before position, breakpoints []stepper.Breakpoint, interrupted bool) {
	c.workspace.resetPanes()
	c.notices.clear()
	now, outcome := c.position(), c.session.Leader().Machine.Outcome()
	remarks := remarksOf(reply)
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
	case now == before && now.step == 0:
		c.say(canvas.Quiet, "This is the start of the run.")
	default:
		return
	}
	c.player.stop()
}

// remarksOf is what a reply says besides where the run stands, on one line.
func remarksOf(reply stepper.Reply) string {
	lines := strings.Split(reply.Text, "\n")
	if reply.Moved {
		lines = lines[1:]
	}
	for i, line := range lines {
		lines[i] = strings.Join(strings.Fields(line), " ")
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
	case err != nil:
		c.player.stop()
		d := source.AsDiagnostic(err)
		c.notices.report(title, canvas.Bad, strings.Join(append([]string{d.Message}, d.Notes...), "\n"))
	default:
		c.notices.report(title, canvas.Plain, reply.Text)
	}
}
