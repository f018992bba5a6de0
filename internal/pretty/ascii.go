package pretty

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// spellings gives the ASCII for the notation of the machines and the stages.
// Where Mini-ML has an ASCII spelling of its own, it is that one.
var spellings = map[rune]string{
	'λ': `\`, 'Λ': `/\`, '⟨': "<", '⟩': ">", '⇒': "=>", '→': "->", '×': "*", '·': ".",
	'∀': "forall ", '∃': "exists ", '⟹': "==>", '⟶': "-->", '↦': "|->", '↪': "~>", '⇓': "~>",
	'←': "<-", '↔': "<->", '↑': "^", '↓': "v", '⊢': "|-", '⋄': "<>", '◇': "<>", '⊳': "|>", '▹': "|>",
	'□': "[_]", '…': "...", '⋯': "...", '⋮': ":", '′': "'", '″': "''", '−': "-", '–': "-", '—': "--",
	'≠': "/=", '≤': "<=", '≥': ">=", '≡': "==", '≔': ":=", '∈': "in", '∘': "o", '¬': "not ", '⊥': "_|_",
	'∅': "{}", '∞': "inf", '⟦': "[[", '⟧': "]]", '‹': "<", '›': ">", '«': "<<", '»': ">>",
	'‘': "'", '’': "'", '“': `"`, '”': `"`, '✓': "ok", '✗': "X", '§': "S", '\u00a0': " ",
	'•': "*", '●': "*", '○': "o", '▶': ">", '◀': "<", '▷': "!", '▸': ">", '▾': "v", '▼': "V", '↻': "@",
	'↳': "->",
	'─': "-", '━': "=", '│': "|", '┃': "|", '├': "+", '┤': "+", '┬': "+", '┴': "+", '┼': "+",
	'╭': "+", '╮': "+", '╰': "+", '╯': "+", '┌': "+", '┐': "+", '└': "+", '┘': "+",

	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "epsilon", 'η': "eta", 'θ': "theta",
	'κ': "kappa", 'μ': "mu", 'π': "pi", 'ρ': "rho", 'σ': "sigma", 'τ': "tau", 'φ': "phi", 'ω': "omega",
	'Γ': "Gamma", 'Δ': "Delta", 'Ξ': "Xi", 'Σ': "Sigma", 'ℓ': "l",

	'₀': "0", '₁': "1", '₂': "2", '₃': "3", '₄': "4", '₅': "5", '₆': "6", '₇': "7", '₈': "8", '₉': "9",
	'ᵢ': "i", 'ⱼ': "j", 'ₖ': "k", 'ₘ': "m", 'ₙ': "n", '₊': "+", '₋': "-",
	'⁰': "^0", '¹': "^1", '²': "^2", '³': "^3", '⁴': "^4", '⁵': "^5", '⁶': "^6", '⁷': "^7", '⁸': "^8",
	'⁹': "^9", 'ⁿ': "^n",
}

// ASCII spells Unicode notation in ASCII. A character that is not notation,
// such as a letter of a user's name, becomes an escape like \u4E16, so that
// different names stay different.
func ASCII(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		switch spelling, known := spellings[r]; {
		case r < utf8.RuneSelf:
			b.WriteRune(r)
		case known:
			b.WriteString(spelling)
		case r <= 0xFFFF:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			fmt.Fprintf(&b, `\U%08X`, r)
		}
	}
	return b.String()
}
