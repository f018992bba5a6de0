// Screenshot makes the README's picture. It builds Lockstep, steps a demo in
// tmux, and paints what the terminal then holds. Run it from the top of the
// repository, by way of scripts/screenshot.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"

	"lockstep/internal/test/tmux"
)

func main() {
	output := flag.String("o", "docs/screen.png", "the picture to write")
	fonts := flag.String("fonts", "/usr/share/fonts/truetype/dejavu", "the folder of the DejaVu fonts")
	from := flag.String("from", "", "paint this output of 'tmux capture-pane -peN' instead of the demo")
	light := flag.Bool("light", false, "paint on a light background")
	flag.Parse()
	if err := run(*output, *fonts, *from, *light); err != nil {
		fmt.Fprintln(os.Stderr, "screenshot:", err)
		os.Exit(1)
	}
}

func run(output, fonts, from string, light bool) error {
	painter, err := newPainter(fonts, light)
	if err != nil {
		return err
	}
	var screen []byte
	if from != "" {
		screen, err = os.ReadFile(from)
	} else {
		screen, err = captureDemo(light)
	}
	if err != nil {
		return err
	}
	var picture bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	if err := encoder.Encode(&picture, painter.paint(string(screen))); err != nil {
		return err
	}
	return os.WriteFile(output, picture.Bytes(), 0o644)
}

// captureDemo stops the book's example just before the branch that ends its recursion.
func captureDemo(light bool) ([]byte, error) {
	dir, err := os.MkdirTemp("", "screenshot")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // the picture is good whether or not this works
	binary := filepath.Join(dir, "lockstep")
	if log, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go build: %w\n%s", err, log)
	}
	theme := "LOCKSTEP_THEME=dark"
	if light {
		theme = "LOCKSTEP_THEME=light"
	}
	terminal, err := tmux.Start(dir, 132, 36, theme, binary, "demo:double")
	if err != nil {
		return nil, err
	}
	defer terminal.Close()
	if _, err := terminal.Await("step 0/"); err != nil {
		return nil, err
	}
	if err := terminal.Press(":break branch", "Enter", ":goto 22", "Enter"); err != nil {
		return nil, err
	}
	if _, err := terminal.Await("step 22/", "all agree", "runs next"); err != nil {
		return nil, err
	}
	screen, err := terminal.Run("capture-pane", "-peN")
	return []byte(screen), err
}
