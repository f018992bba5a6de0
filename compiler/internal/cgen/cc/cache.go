package cc

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"

	"lockstep/compiler/internal/runtime"
)

// withRuntime gives link the compiled runtime, from the cache if it can. The
// cache only saves time: whatever is wrong with it, the build goes on.
func (c *Compiler) withRuntime(ctx context.Context, scratch string, link func(object string) error) error {
	cached := c.cachePath()
	_, err := os.Stat(cached)
	if err == nil {
		err = link(cached)
	}
	if err == nil {
		return nil
	}
	object := filepath.Join(scratch, "runtime.o")
	if err := c.compile(ctx, runtime.Source(), object, "-c"); err != nil {
		return err
	}
	compiled, err := os.ReadFile(object)
	if err == nil && cached != "" {
		_ = os.MkdirAll(filepath.Dir(cached), 0o700)
		// A rename is atomic, so a concurrent build sees all of the file or none.
		_ = replace(cached, func(temporary string) error { return os.WriteFile(temporary, compiled, 0o600) })
	}
	return link(object)
}

// cachePath names the compiled runtime by all that it depends on, or is empty if there is no cache.
func (c *Compiler) cachePath() string {
	folder, err := os.UserCacheDir()
	if chosen := os.Getenv("LOCKSTEP_CACHE"); chosen != "" {
		folder = chosen
	} else if err != nil {
		return ""
	} else {
		folder = filepath.Join(folder, "lockstep")
	}
	info, err := os.Stat(c.words[0])
	if err != nil {
		return ""
	}
	identity := fmt.Sprintf("%q %d %d %q %q %s", c.words, info.Size(), info.ModTime().UnixNano(), c.version, c.flags(), runtime.Source())
	return filepath.Join(folder, fmt.Sprintf("runtime-%.12x.o", sha256.Sum256([]byte(identity))))
}
