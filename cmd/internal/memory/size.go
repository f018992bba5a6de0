package memory

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"
)

// Size is a flag such as 512MiB.
type Size struct {
	Bytes int64
	Text  string
}

func (s *Size) String() string { return s.Text }
func (s *Size) Type() string   { return "size" }

var sizeUnits = map[string]float64{
	"": 1, "B": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40,
	"KIB": 1 << 10, "MIB": 1 << 20, "GIB": 1 << 30, "TIB": 1 << 40, "KB": 1e3, "MB": 1e6, "GB": 1e9, "TB": 1e12,
}

func (s *Size) Set(text string) error {
	unit := strings.TrimLeft(text, "0123456789.")
	count, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	scale, known := sizeUnits[strings.ToUpper(strings.TrimSpace(unit))]
	if err != nil || !known || count*scale > 1<<60 {
		return errors.New("expected a size such as 512MiB or 2GiB")
	}
	s.Bytes, s.Text = int64(math.Ceil(count*scale)), text
	return nil
}

// unbounded is the addressRoom of a process that has no limit.
const unbounded = math.MaxInt64

// HeapBound is the size, or less if the system would refuse that much, which
// Go does not survive. A run may hold the bound, and as much again in garbage
// and in the one allocation that passes it.
func (s *Size) HeapBound() int64 {
	const mebibyte = 1 << 20
	room := addressRoom()
	if room == unbounded {
		return s.Bytes
	}
	bound := max(room/3/mebibyte, 1) * mebibyte
	return min(cmp.Or(s.Bytes, bound), bound)
}
