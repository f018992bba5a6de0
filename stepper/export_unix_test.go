//go:build unix

package stepper_test

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"lockstep/internal/test/toy"
	"lockstep/stepper"
)

// The umask is the whole process's, so this test must not be parallel.
func TestExportObeysTheUmaskAndKeepsPermissions(t *testing.T) {
	s := openToy(t, toy.New(t, toy.Example), stepper.Options{})
	dir := t.TempDir()
	export := func(name string, umask int) os.FileMode {
		defer syscall.Umask(syscall.Umask(umask))
		path := filepath.Join(dir, name)
		sure(s.Export(t.Context(), path, stepper.TraceOptions{}))
		return sure(os.Stat(path)).Mode().Perm()
	}
	wantEqual(t, "a new file under 077", export("private.txt", 0o077), 0o600)
	wantEqual(t, "a new file under 002", export("shared.txt", 0o002), 0o664)
	wantEqual(t, "an old private file", export("private.txt", 0o002), 0o600)
	wantEqual(t, "an old shared file", export("shared.txt", 0o077), 0o664)
	wantEqual(t, "files left", len(sure(os.ReadDir(dir))), 2)
}
