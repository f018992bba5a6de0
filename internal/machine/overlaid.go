package machine

import "lockstep/internal/world"

// Overlaid is a machine whose program can write files.
type Overlaid interface {
	// Overlay is what the run has done to the world by the current step.
	Overlay() world.Overlay
}
