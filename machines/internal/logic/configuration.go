package logic

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lockstep/internal/source"
)

// include adds a file to those to load. A configuration lists a file on each
// line, relative to its own folder, and may list other configurations. As in
// Twelf, a file that is listed again is loaded once.
func (p *Program) include(file *source.File) error {
	if !strings.EqualFold(filepath.Ext(file.Name), ".cfg") {
		p.files = append(p.files, file)
		return nil
	}
	p.lists = append(p.lists, file)
	for n := 1; n <= file.Lines(); n++ {
		line := file.Line(n)
		uncommented, _, _ := strings.Cut(line, "%")
		words := strings.Fields(uncommented)
		if len(words) == 0 {
			continue
		}
		name, path := words[0], words[0]
		if !filepath.IsAbs(name) {
			path = filepath.Join(filepath.Dir(file.Name), name)
		}
		onDisk, err := os.Stat(path)
		if err == nil && source.Includes(slices.Concat(p.files, p.lists), onDisk) {
			continue
		}
		listed, err := source.Load(path, source.Elf)
		if err != nil {
			start := file.LineStart(n) + strings.Index(line, name)
			problem := source.AsDiagnostic(err)
			problem.Span = cmp.Or(problem.Span, file.Span(start, start+len(name)))
			return problem
		}
		err = p.include(listed)
		if err != nil {
			return err
		}
	}
	return nil
}
