package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// numbers races IntInf and each size of word against Poly/ML's, both run and built.
func (b *bench) numbers() error {
	const fewRounds, manyRounds = "20000", "500000"
	heading("Numbers: processor seconds", "program", "`run`", "Poly/ML", "ratio", "native", "Poly/ML", "ratio")
	for _, entry := range [][2]string{{"IntInf", "large"}, {"Word", "words"}, {"Word32", "words"}, {"Word8", "words"}} {
		structure := entry[0]
		text, err := os.ReadFile(filepath.Join("bench", "numbers", entry[1]+".sml"))
		if err != nil {
			return err
		}
		sml, path := []byte(strings.ReplaceAll(string(text), "W.", structure+".")), b.path("numbers.sml")
		err = errors.Join(os.WriteFile(path, sml, 0o600), execute(b.path("lockstep"), "build", path, "-o", b.path("ours")), b.buildPoly(sml))
		if err != nil {
			return err
		}
		run, runErr := b.race(fewRounds, []string{b.path("lockstep"), "run", path}, []string{b.path("poly")})
		native, nativeErr := b.race(manyRounds, []string{b.path("ours")}, []string{b.path("poly")})
		if err := errors.Join(runErr, nativeErr); err != nil {
			return fmt.Errorf("%s: %w", structure, err)
		}
		var toPoly ratios
		row("`"+structure+"`", run[0].time(), run[1].time(), toPoly.add(run[0].seconds, run[1].seconds),
			native[0].time(), native[1].time(), toPoly.add(native[0].seconds, native[1].seconds))
	}
	return nil
}
