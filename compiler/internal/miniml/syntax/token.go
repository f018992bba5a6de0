package syntax

// Token is a kind of token.
type Token uint8

// The tokens. Those from Z on are keywords.
const (
	End Token = iota
	Identifier
	QuotedName
	Number
	LeftParen
	RightParen
	LeftAngle
	RightAngle
	LeftBracket
	RightBracket
	Comma
	Dot
	Colon
	Semicolon
	Bar
	Equals
	DoubleArrow
	Arrow
	Plus
	Minus
	Star
	Z
	S
	Fst
	Snd
	Inl
	Inr
	True
	False
	Lam
	TypeLam
	Fix
	Forall
	LetKeyword
	In
	CaseKeyword
	Of
	If
	IfZero
	Then
	Else
)

// spellings lists each token's spellings, the usual one first. Beside the
// Unicode of the papers are the look-alikes that come out of a PDF.
var spellings = [...][]string{
	LeftParen: {"("}, RightParen: {")"}, LeftBracket: {"["}, RightBracket: {"]"},
	LeftAngle: {"<", "⟨", "\u2329", "\u3008", "‹"}, RightAngle: {">", "⟩", "\u232A", "\u3009", "›"},
	Comma: {","}, Dot: {"."}, Colon: {":", "∶"}, Semicolon: {";"}, Bar: {"|", "∣"},
	Equals: {"="}, DoubleArrow: {"=>", "⇒", "⟹", "=⇒"}, Arrow: {"->", "→", "⟶", "−>", "–>", "−→"},
	Plus: {"+"}, Minus: {"-", "−", "–", "—", "‐", "‑"}, Star: {"*", "×", "·", "∗", "⋅"},
	Z: {"z"}, S: {"s"}, Fst: {"fst"}, Snd: {"snd"}, Inl: {"inl"}, Inr: {"inr"}, True: {"true"}, False: {"false"},
	Lam: {"lam", "λ", `\`, "𝜆"}, TypeLam: {"Lam", "Λ", `/\`}, Fix: {"fix"}, Forall: {"forall", "∀"},
	LetKeyword: {"let"}, In: {"in"}, CaseKeyword: {"case"}, Of: {"of"},
	If: {"if"}, IfZero: {"if0", "if₀"}, Then: {"then"}, Else: {"else"},
}

var tokenSpelled = func() map[string]Token {
	tokens := map[string]Token{}
	for token, list := range spellings {
		for _, spelling := range list {
			tokens[spelling] = Token(token)
		}
	}
	return tokens
}()

// String is the usual spelling of a keyword or a symbol.
func (t Token) String() string { return spellings[t][0] }
