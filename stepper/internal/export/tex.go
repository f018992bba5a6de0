package export

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"lockstep/internal/source"
)

// symbols gives the mathematics for the machines' notation, and for Greek.
var symbols = map[rune]string{
	'⟨': `\langle`, '⟩': `\rangle`, '⇒': `\Rightarrow`, '→': `\to`, '×': `\times`, '·': `\cdot`, '∀': `\forall`,
	'∃': `\exists`, '⟹': `\Longrightarrow`, '⟶': `\longrightarrow`, '↦': `\mapsto`, '↪': `\hookrightarrow`,
	'↑': `\uparrow`, '↓': `\downarrow`, '←': `\leftarrow`, '⊢': `\vdash`, '⋄': `\diamond`, '◇': `\Diamond`,
	'⊳': `\rhd`, '□': `\Box`, '…': `\ldots`, '⋯': `\cdots`, '′': `'`, '″': `''`, '−': `-`, '–': `-`, '—': `-`,
	'≠': `\neq`, '≤': `\leq`, '≥': `\geq`, '≡': `\equiv`, '∈': `\in`, '∘': `\circ`, '¬': `\neg`, '⊥': `\bot`,
	'∅': `\emptyset`, '∞': `\infty`, '•': `\bullet`, '▶': `\blacktriangleright`, '◀': `\blacktriangleleft`, '✓': `\checkmark`, 'ℓ': `\ell`,
	'↻': `\circlearrowright`, '⇑': `\Uparrow`, '⟦': `[\![`, '⟧': `]\!]`, '‹': `\langle`, '›': `\rangle`,

	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`,
	'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`,
	'π': `\pi`, 'ρ': `\rho`, 'ς': `\varsigma`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`,
	'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`, 'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`,
	'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,

	'₀': `_0`, '₁': `_1`, '₂': `_2`, '₃': `_3`, '₄': `_4`, '₅': `_5`, '₆': `_6`, '₇': `_7`, '₈': `_8`, '₉': `_9`,
	'ᵢ': `_i`, 'ⱼ': `_j`, 'ₖ': `_k`, 'ₘ': `_m`, 'ₙ': `_n`,
	'⁰': `^0`, '¹': `^1`, '²': `^2`, '³': `^3`, '⁴': `^4`, '⁵': `^5`, '⁶': `^6`, '⁷': `^7`, '⁸': `^8`, '⁹': `^9`,
}

// letters gives the commands for what the typewriter font has outside ASCII,
// or in another place.
var letters = map[rune]string{
	' ': `\ `, '\u00a0': `\ `, '\'': `\char13{}`, '`': `\char18{}`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`,
}

// accents gives the command for each combining mark that the typewriter font has.
var accents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`,
	'\u0308': `\"`, '\u030a': `\r`, '\u030c': `\v`, '\u0327': `\c`,
}

// longestWord is how many characters may pass without a place to break the line.
const longestWord = 14

// tex writes any text so that it prints as itself in the typewriter font.
func tex(text string) string {
	var out strings.Builder
	unbroken := 0
	for _, r := range norm.NFC.String(source.Printable(text)) {
		unbroken++
		if r == ' ' {
			unbroken = 0
		} else if unbroken > longestWord {
			out.WriteString(`\allowbreak{}`)
		}
		out.WriteString(texCharacter(r))
	}
	return out.String()
}

func texCharacter(r rune) string {
	if command, ok := letters[r]; ok {
		return command
	}
	if symbol, ok := symbols[r]; ok {
		return "${" + symbol + "}$"
	}
	if strings.ContainsRune(`\{}$&#^_~%"`, r) {
		return fmt.Sprintf(`\char%d{}`, r)
	}
	if r < utf8.RuneSelf {
		return string(r)
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < utf8.RuneSelf && unicode.IsLetter(parts[0]) {
		if accent, ok := accents[parts[1]]; ok {
			return accent + "{" + string(parts[0]) + "}"
		}
	}
	return fmt.Sprintf(`\missing{%04X}`, r)
}
