package machines

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"

	"lockstep/compiler"
	"lockstep/machines/internal/native"
)

var nativeKinds = []*Kind{{native.Description, startNative}}

func startNative(p *compiler.Program, options Options) (_ Machine, err error) {
	ctx := cmp.Or(options.Context, context.Background())
	folder, err := os.MkdirTemp("", "lockstep-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	path := filepath.Join(folder, "traced")
	key, err := p.BuildTracing(ctx, path, compiler.BuildOptions{MaxMemory: options.MaxMemory})
	if err != nil {
		return nil, err
	}
	executable, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return native.Start(executable, key, p.Core.Language, options)
}
