package release_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lockstep/compiler"
	"lockstep/internal/source"
	"lockstep/stepper"
)

// phrases are commands written in full. The word in brackets may be cut short.
var phrases = []string{
	"[step] 3", "[back] 5", "[advance] 40", "[next] 2", "[reverse-next]", "[finish]", "[reverse-finish]", "[event]",
	"[reverse-event] 3", "[continue] 2", "[reverse-continue]", "[run]", "[goto] 9", "[origin] x", "[difference]",
	"[machine] cont", "[break] 4", "[tbreak] 4", "[watch] x", "[condition] 1 step > 3", "[delete] 1", "[disable] 1",
	"[enable] 2", "[ignore] 1 2", "[info] locals", "[print] x", "[where]", "[state]", "[list]", "[set] library on",
	"[export] FILE.txt 1 2", "[help] step", "[quit]",
	"info [breakpoints]", "info [watchpoints]", "info [locals]", "info [machines]", "info [store]",
	"set [library] on", "set library [on]", "set library [off]", "goto [start]", "goto [end]",
	"delete [breakpoints] 1", "disable [breakpoints] 1", "enable [breakpoints] 2",
	"break [function] double", "break [label] main_k", "break [raise]",
	"export [text] FILE 1 2", "export [jsonl] FILE 1 2", "export [markdown] FILE 1 2", "export [latex] FILE 1 2",
	"export FILE.txt [start] 2", "export FILE.txt 40 [end]",
}

// scene puts a command where no two of them do the same, and then shows what it did.
const scene = `break c_branch_s
break c_branch_z
break c_mkpair
disable 2
goto 38
%s
info breakpoints
step 0
`

// effect gives all that a command says and does, when play runs it in the scene.
func effect(t *testing.T, play func(script string) string, phrase, word string) string {
	folder := t.TempDir()
	line := regexp.MustCompile(`\[.*\]`).ReplaceAllLiteralString(phrase, word)
	line = regexp.MustCompile(`FILE\S*`).ReplaceAllString(line, `"`+folder+`/$0"`)
	said := strings.ReplaceAll(play(fmt.Sprintf(scene, line)), folder, "")
	written, err := os.ReadDir(folder)
	must(t, err)
	for _, file := range written {
		said += string(read(t, filepath.Join(folder, file.Name())))
	}
	return said
}

func fullWord(phrase string) string {
	return phrase[strings.Index(phrase, "[")+1 : strings.Index(phrase, "]")]
}

// recordSpellings gives a line "PHRASE: WORD…" with the prefixes and the
// aliases that do, in the release, what the full word does.
func recordSpellings(t *testing.T, released executable) []byte {
	play := func(script string) string {
		replies, stderr, _ := released.run(t, script, "debug", "book.mml", "--script", "-")
		return replies + stderr
	}
	all := slices.Clone(phrases)
	for _, verb := range regexp.MustCompile(`(?m)^[a-z-]+`).FindAllString(play("help"), -1) {
		if !slices.ContainsFunc(phrases, func(phrase string) bool { return strings.HasPrefix(phrase, "["+verb+"]") }) {
			t.Errorf("no phrase has the command %s", verb)
		}
		all = append(all, "help ["+verb+"]")
	}
	var lines []string
	for _, phrase := range all {
		word := fullWord(phrase)
		_, aliases, _ := strings.Cut(play("help "+word), "\nAlso: ")
		candidates := strings.Fields(strings.ReplaceAll(aliases, ",", ""))
		for length := range word {
			candidates = append(candidates, word[:length+1])
		}
		slices.Sort(candidates)
		meaning := effect(t, play, phrase, word)
		accepted := slices.DeleteFunc(slices.Compact(candidates), func(candidate string) bool {
			return effect(t, play, phrase, candidate) != meaning
		})
		lines = append(lines, phrase+": "+strings.Join(accepted, " "))
	}
	return joinLines(lines)
}

func compileBook(t *testing.T) *compiler.Program {
	file, err := source.Load(filepath.Join("testdata", "programs", "book.mml"), source.MiniML)
	must(t, err)
	program, err := compiler.Compile(file, compiler.Options{})
	must(t, err)
	return program
}

func TestAbbreviationsMeanWhatTheyDid(t *testing.T) {
	program := compileBook(t)
	play := func(script string) string {
		session, err := stepper.Open(program, stepper.Options{})
		must(t, err)
		defer session.Close()
		var replies strings.Builder
		if err := session.Script(t.Context(), &replies, "script", strings.NewReader(script)); err != nil {
			t.Errorf("%v, in\n%s", err, script)
		}
		return replies.String()
	}
	commandThatDoes := map[string]string{}
	for _, line := range storedLines(t, "spellings.txt") {
		phrase, words, _ := strings.Cut(line, ": ")
		meaning := effect(t, play, phrase, fullWord(phrase))
		for word := range strings.FieldsSeq(words) {
			if got := effect(t, play, phrase, word); got != meaning {
				t.Errorf("%s with %q gives\n%s\nbut in full it gives\n%s", phrase, word, got, meaning)
			}
		}
		if strings.HasPrefix(phrase, "[") {
			if other, ok := commandThatDoes[meaning]; ok && other != phrase {
				t.Errorf("the scene cannot tell %s from %s", phrase, other)
			}
			commandThatDoes[meaning] = phrase
		}
	}
}
