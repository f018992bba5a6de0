package world

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

// Host answers calls for real. It serves one run, which must never be replayed.
type Host struct {
	ctx     context.Context
	process Process
	started time.Time
	folder  string // the program's working folder, once it is not the process's
	files   map[string]*hostFile
	opened  int64

	// Writes to one file gather here, until any other call is made.
	pending    []byte
	pendingFor *hostFile
}

// Process is what a program is started with. The commands that it starts have its streams.
type Process struct {
	Arguments      []string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

type hostFile struct {
	*os.File
	failure error // of a write that the program has yet to hear of
}

// NewHost makes a Host, which must be closed. The context ends a sleep or a command.
func NewHost(ctx context.Context, process Process) *Host {
	return &Host{ctx: ctx, process: process, started: time.Now(), files: map[string]*hostFile{}}
}

// Close writes what is pending, and closes the files that the program has left open.
func (h *Host) Close() {
	h.flush()
	for _, file := range h.files {
		_ = file.Close() // there is no program left to tell
	}
}

// Answer carries out a call.
func (h *Host) Answer(c Call) string {
	if !c.wellFormed() {
		return reply("", syscall.EINVAL)
	}
	if c.Op != Write || h.files[c.A] != h.pendingFor {
		h.flush()
	}
	return reply(h.perform(c))
}

func (h *Host) flush() {
	if len(h.pending) > 0 {
		_, err := h.pendingFor.Write(h.pending)
		h.pendingFor.failure, h.pending = cmp.Or(h.pendingFor.failure, err), h.pending[:0]
	}
}

// locate does not clean the path, which would be wrong across a link.
func (h *Host) locate(path string) string {
	if h.folder == "" || path == "" || filepath.IsAbs(path) {
		return path
	}
	return h.folder + string(filepath.Separator) + path
}

func (h *Host) perform(c Call) (string, error) {
	path := h.locate(c.A)
	switch c.Op {
	case Open:
		return h.open(path, c.B)
	case Read, Write, Flush, Seek, Tell, Size, Close:
		return h.useFile(c)
	case Stat:
		info, err := os.Stat(path)
		if err != nil {
			return "", err
		}
		return describe(info.IsDir(), info.Size(), info.ModTime().UnixMicro(), identity(path, info)), nil
	case ReadLink:
		return os.Readlink(path)
	case FullPath:
		return fullPath(path)
	case Access:
		return "", access(path, permissionsOf(c.B))
	case List:
		names, err := namesIn(path)
		return terminated(names), err
	case ChDir:
		return "", h.changeFolder(path)
	case MkDir:
		return "", os.Mkdir(path, 0o777)
	case RmDir:
		return "", syscall.Rmdir(path)
	case Remove:
		return "", syscall.Unlink(path)
	case Rename:
		return "", rename(path, h.locate(c.B))
	case SetTime:
		when := time.UnixMicro(number(c.B))
		return "", os.Chtimes(path, when, when)
	case TmpName:
		file, err := os.CreateTemp("", "sml")
		if err != nil {
			return "", err
		}
		return file.Name(), file.Close()
	case GetEnv:
		return getEnv(c.A)
	case Arguments:
		return commandLine(h.process.Arguments), nil
	case System:
		return h.system(c.A)
	case Sleep:
		select {
		case <-time.After(time.Duration(min(number(c.A), 1<<53)) * time.Microsecond):
		case <-h.ctx.Done():
		}
		return "", nil
	case Clock:
		return readClocks(h.started).of(c.A), nil
	}
	return "", syscall.ENOTSUP
}

var openFlags = map[string]int{
	"r": os.O_RDONLY,
	"w": os.O_WRONLY | os.O_CREATE | os.O_TRUNC,
	"a": os.O_WRONLY | os.O_CREATE | os.O_APPEND,
}

func (h *Host) open(path, mode string) (string, error) {
	file, err := os.OpenFile(path, openFlags[mode], 0o666)
	if err != nil {
		return "", err
	}
	if mode == "a" {
		_, _ = file.Seek(0, io.SeekEnd) // a pipe has no position
	}
	h.opened++
	h.files[decimal(h.opened)] = &hostFile{File: file}
	return decimal(h.opened), nil
}

func (h *Host) useFile(c Call) (string, error) {
	file := h.files[c.A]
	if file == nil {
		return "", syscall.EBADF
	}
	var err error
	switch c.Op { // partial
	case Read:
		block := make([]byte, readCount(c.B))
		n, err := file.Read(block)
		if err == io.EOF {
			return "", nil
		}
		return string(block[:n]), err
	case Write:
		h.pendingFor, h.pending = file, append(h.pending, c.B...)
		if len(h.pending) >= mostRead {
			h.flush()
		}
	case Seek:
		_, err = file.Seek(number(c.B), io.SeekStart)
	case Tell:
		position, err := file.Seek(0, io.SeekCurrent)
		return decimal(position), err
	case Size:
		info, err := file.Stat()
		if err != nil {
			return "", err
		}
		return decimal(info.Size()), nil
	case Close:
		delete(h.files, c.A)
		err = file.Close()
	}
	err, file.failure = cmp.Or(file.failure, err), nil
	return "", err
}

// changeFolder leaves the process's own folder alone, which may be an embedding program's.
func (h *Host) changeFolder(path string) error {
	folder, err := fullPath(path)
	if err != nil {
		return err
	}
	if _, err := os.Stat(folder + string(filepath.Separator) + "."); err != nil {
		return err
	}
	h.folder = folder
	return nil
}

func (h *Host) system(text string) (string, error) {
	command := exec.CommandContext(h.ctx, shell[0], shell[1], text)
	command.Dir, command.Stdout, command.Stderr = h.folder, h.process.Stdout, h.process.Stderr
	if file, ok := h.process.Stdin.(*os.File); ok { // of any other reader, the command would take everything
		command.Stdin = file
	}
	command.WaitDelay = 100 * time.Millisecond // for what it leaves running with the output open
	err := command.Run()
	if command.ProcessState == nil {
		return "", err
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && !exit.Exited() {
		return failureStatus, nil
	}
	return decimal(int64(command.ProcessState.ExitCode())), nil
}

const failureStatus = "1"
