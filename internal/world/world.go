// Package world is what lies outside a program: files, commands, the
// environment and the clock.
//
// A program reaches all of it through one primitive, which makes a Call. The
// Basis builds streams and the OS structure on that. There are two ways to answer:
//
//   - A Host does the real thing. The C runtime's system.c is its twin.
//   - An Overlay changes nothing. It reads through a Journal, which asks the
//     real world each question once, and it keeps the program's writes to itself.
//     An Overlay is a value, so to save it is to copy it.
package world

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"syscall"
)

// Call is a request with two arguments. Numbers are in decimal, with - for
// minus, and times are in microseconds.
type Call struct {
	Op   Op
	A, B string
}

// Op is what a Call asks for.
type Op string

// The operations, with their arguments and their results.
const (
	Open  Op = "open"  // path, r or w or a: a descriptor
	Read  Op = "read"  // descriptor, count: at most so many bytes, and none at the end
	Write Op = "write" // descriptor, bytes
	Flush Op = "flush" // descriptor
	Seek  Op = "seek"  // descriptor, position
	Tell  Op = "tell"  // descriptor: its position
	Size  Op = "size"  // descriptor: the size of its file
	Close Op = "close" // descriptor

	Stat     Op = "stat"     // path: d or f, size, time and identity, with spaces between
	ReadLink Op = "readlink" // path: where the link points
	FullPath Op = "fullpath" // path: the absolute one, without links
	Access   Op = "access"   // path, some of rwx
	List     Op = "list"     // path: the names in order, each ended by a zero byte
	ChDir    Op = "chdir"    // path
	MkDir    Op = "mkdir"    // path
	RmDir    Op = "rmdir"    // path
	Remove   Op = "remove"   // path
	Rename   Op = "rename"   // path, path
	SetTime  Op = "settime"  // path, time
	TmpName  Op = "tmpname"  // the path of a new, empty file

	GetEnv    Op = "getenv"    // name: its value
	Arguments Op = "arguments" // the program's name and arguments, each ended by a zero byte
	System    Op = "system"    // command: its status
	Sleep     Op = "sleep"     // time
	Clock     Op = "clock"     // now, real, user or system: the date, or the time that the run has taken
)

// reply is the answer to a Call: + and the result, or - and the name of the error.
func reply(result string, err error) string {
	if err != nil {
		return "-" + errorName(err)
	}
	return "+" + result
}

// The Basis and the C runtime know the same errors by the same names.
var errorNames = map[syscall.Errno]string{
	syscall.EPERM: "EPERM", syscall.ENOENT: "ENOENT", syscall.EIO: "EIO", syscall.EBADF: "EBADF",
	syscall.EACCES: "EACCES", syscall.EBUSY: "EBUSY", syscall.EEXIST: "EEXIST", syscall.EXDEV: "EXDEV",
	syscall.ENOTDIR: "ENOTDIR", syscall.EISDIR: "EISDIR", syscall.EINVAL: "EINVAL", syscall.EMFILE: "EMFILE",
	syscall.EFBIG: "EFBIG", syscall.ENOSPC: "ENOSPC", syscall.ESPIPE: "ESPIPE", syscall.EROFS: "EROFS",
	syscall.EPIPE: "EPIPE", syscall.ENAMETOOLONG: "ENAMETOOLONG", syscall.ENOTEMPTY: "ENOTEMPTY",
	syscall.ELOOP: "ELOOP", syscall.ENOTSUP: "ENOTSUP",
}

func errorName(err error) string {
	number, _ := errors.AsType[syscall.Errno](err)
	switch {
	case errors.Is(err, fs.ErrNotExist): // which Windows has several numbers for
		return "ENOENT"
	case errorNames[number] != "":
		return errorNames[number]
	case errors.Is(err, fs.ErrExist):
		return "EEXIST"
	case errors.Is(err, fs.ErrPermission):
		return "EACCES"
	}
	return "EIO"
}

// wellFormed reports whether a call has no zero byte, except in the data that it writes.
func (c Call) wellFormed() bool { return c.Op == Write || !strings.ContainsRune(c.A+c.B, 0) }

func decimal(n int64) string { return strconv.FormatInt(n, 10) }

func number(text string) int64 {
	n, _ := strconv.ParseInt(text, 10, 64) // the Basis wrote it
	return n
}

// mostRead bounds the bytes that one Read gives.
const mostRead = 1 << 16

func readCount(text string) int64 { return min(max(number(text), 0), mostRead) }

func describe(isDir bool, size, modified int64, identity string) string {
	kind := 'f'
	if isDir {
		kind = 'd'
	}
	return fmt.Sprintf("%c %d %d %s", kind, size, modified, identity)
}

func terminated(names []string) string {
	var all strings.Builder
	for _, name := range names {
		all.WriteString(name + "\x00")
	}
	return all.String()
}

// commandLine is the answer to Arguments.
func commandLine(arguments []string) string { return "lockstep\x00" + terminated(arguments) }
