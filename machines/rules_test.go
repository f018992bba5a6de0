package machines_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lockstep/internal/test/testkit"
	"lockstep/machines"
)

var updateRules = flag.Bool("update-rules", false, "write docs/rules.md from the machines' tables")

const rulesPreface = `# Rules

Every rule of every machine. ` + "`break`" + ` takes a rule's name, or its instruction, which
may cover several rules. [Machines](machines.md) explains the states and their notation.

This page is written from the machines' own tables by
` + "`go test ./machines -run RuleReference -update-rules`" + `.
`

func TestRuleReferenceIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString(rulesPreface)
	cell := strings.NewReplacer("|", `\|`, "\n", " ").Replace
	for _, kind := range machines.All() {
		fmt.Fprintf(&page, "\n## %s\n\n%s: %s.\n\n| Rule | Instruction | Notation | Meaning |\n|---|---|---|---|\n", kind.Name, kind.Title, kind.Summary)
		named := map[string]bool{}
		for _, rule := range kind.Rules {
			if named[rule.Name] || rule.Name == "" || rule.Instruction == "" || rule.Notation == "" || !strings.HasSuffix(rule.Sentence, ".") {
				t.Errorf("%s has a repeated or incomplete rule: %+v", kind.Name, *rule)
			}
			named[rule.Name] = true
			fmt.Fprintf(&page, "| `%s` | `%s` | `%s` | %s |\n", rule.Name, rule.Instruction, cell(rule.Notation), cell(rule.Sentence))
		}
	}
	path := filepath.Join(testkit.Root(t), "docs", "rules.md")
	if *updateRules {
		if err := os.WriteFile(path, []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if written, err := os.ReadFile(path); err != nil || string(written) != page.String() {
		t.Errorf("docs/rules.md is out of date (%v): run go test ./machines -run RuleReference -update-rules", err)
	}
}
