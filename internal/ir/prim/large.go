package prim

import (
	"math/big"
	"unsafe"
)

// The Large operations keep an integer of any size in a string, so that every
// machine can already store it, compare it and have it as a constant. The
// string holds the magnitude in machine words, the least significant first and
// no zero last. One more byte, a zero, follows if the integer is negative.
//
// math/big lays out a magnitude in the same way, so nothing is copied.

const limbBytes = int(unsafe.Sizeof(big.Word(0)))

// Large gives the string for n, which must not change afterwards.
func Large(n *big.Int) String {
	limbs := n.Bits()
	size := len(limbs) * limbBytes
	if n.Sign() < 0 {
		limbs, size = append(limbs, 0), size+1
	}
	return String(unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(limbs))), size))
}

// Large gives the integer that a string holds. The caller must not change it.
func (s String) Large() *big.Int {
	limbs := unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.StringData(string(s)))), len(s)/limbBytes)
	n := new(big.Int).SetBits(limbs)
	if len(s)%limbBytes != 0 {
		n.Neg(n)
	}
	return n
}

// Numeral writes the integer that a string holds, as Standard ML does.
func (s String) Numeral(base int) string {
	digits := []byte(s.Large().Text(base))
	for i, c := range digits {
		switch {
		case c == '-':
			digits[i] = '~'
		case c >= 'a':
			digits[i] = c - 'a' + 'A'
		}
	}
	return string(digits)
}
