package tui

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"lockstep/internal/source"
	"lockstep/internal/test/testkit"
)

// TestTheHomeworkTutorial presses the keys in the first column of each table,
// and looks on the screen for the code in the second.
func TestTheHomeworkTutorial(t *testing.T) {
	const mostKeys, bugs = 15, 3
	docs := filepath.Join(testkit.Root(t), "docs")
	page, err := os.ReadFile(filepath.Join(docs, "homework.md"))
	if err != nil {
		t.Fatal(err)
	}
	file, err := source.Load(filepath.Join(docs, "homework.sml"), source.StandardML)
	if err != nil {
		t.Fatal(err)
	}
	code, names := regexp.MustCompile("`([^`]+)`"), map[string]string{"↓": "down", "→": "right", "Enter": "enter"}
	parts := strings.Split(string(page), "\n## ")[1:]
	if len(parts) < bugs {
		t.Fatalf("the tutorial has %d parts", len(parts))
	}
	for i, part := range parts {
		u, pressed := open(t, file, 80, 24, setup{}).settle(), 0
		for _, row := range regexp.MustCompile("(?m)^\\| (`.*?) \\| (.*) \\|$").FindAllStringSubmatch(part, -1) {
			for _, key := range code.FindAllStringSubmatch(row[1], -1) {
				if i < bugs && !u.Typing() {
					u.sees(" " + strings.Replace(key[1], "Enter", "enter", 1) + " ") // as a hint
				}
				if name, isNamed := names[key[1]]; isNamed {
					u.keys(name)
					pressed++
				} else {
					u.keys(key[1])
					pressed += len(key[1])
				}
			}
			for _, shown := range code.FindAllStringSubmatch(row[2], -1) {
				u.sees(shown[1])
			}
		}
		if pressed == 0 || i < bugs && pressed > mostKeys {
			t.Errorf("part %d takes %d keys", i+1, pressed)
		}
	}
}
