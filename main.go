// Lockstep is a terminal debugger that shows how functional programs run and
// how they are compiled. README.md says how to use it.
package main

import (
	"os"

	"lockstep/cmd"
)

func main() { os.Exit(cmd.Execute()) }
