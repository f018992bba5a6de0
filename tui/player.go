package tui

import (
	"fmt"
	"time"
)

// speeds are those of auto-play, in steps a second.
var speeds = []float64{0.5, 1, 2, 4, 8, 16, 32, 128, 1024}

const normalSpeed = 2

// player steps the run on a timer.
type player struct {
	loop    *loop
	advance func(steps int)
	playing bool
	speed   int // an index of speeds
	stops   int // how often it has stopped, which tells a timer that is out of date
}

func (p *player) stop() {
	p.playing = false
	p.stops++
}

func (p *player) toggle() {
	if p.playing {
		p.stop()
		return
	}
	p.playing = true
	p.tick()
}

func (p *player) tick() {
	const framesASecond = 32
	speed, stops := speeds[p.speed], p.stops
	frames := min(speed, framesASecond)
	p.loop.after(time.Duration(float64(time.Second)/frames), callMsg(func() {
		if p.stops == stops {
			p.tick()
		}
	}))
	p.advance(int(speed / frames))
}

func (p *player) changeSpeed(by int) { p.speed = max(0, min(p.speed+by, len(speeds)-1)) }

func (p *player) rate() string {
	if speeds[p.speed] == 1 {
		return "1 step a second"
	}
	return fmt.Sprintf("%g steps a second", speeds[p.speed])
}
