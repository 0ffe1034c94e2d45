package tikz

import (
	"strings"
	"unicode"
)

// symbols has what a character becomes, unless it is ASCII that every font encoding sets as it is.
// Signs go through math mode, which has them in any document. The braces keep characters from
// ligatures, and \string from the meanings that babel gives them.
var symbols = func() map[rune]string {
	const table = `# \#{} % \% & \& _ \_ { $\{$ } $\}$ $ $\$$ \ $\backslash$ ~ $\sim$ ^ \^{} < $<$ > $>$ | $|$ " {'}{'}
		' {'} ? {\string?} ! {\string!} : {\string:} ; {\string;} ` + "` {\\string`} ‘ {\\string`} “ ``" + ` ” '' ’ '
		– \textendash{} — \textemdash{} … \dots{} ⋯ $\cdots$ ′ $'$ ° $^\circ$ ✓ $\surd$ √ $\surd$ ∞ $\infty$
		− $-$ ± $\pm$ · $\cdot$ × $\times$ ÷ $\div$ ≈ $\approx$ ≠ $\neq$ ≤ $\leq$ ≥ $\geq$ ∈ $\in$ ∑ $\Sigma$
		← $\leftarrow$ → $\rightarrow$ ↑ $\uparrow$ ↓ $\downarrow$ ↔ $\leftrightarrow$ ⇒ $\Rightarrow$
		⌊ $\lfloor$ ⌋ $\rfloor$ ⌈ $\lceil$ ⌉ $\rceil$ ⟨ $\langle$ ⟩ $\rangle$ ½ $\frac12$ ℓ $\ell$
		⁰ $^0$ ¹ $^1$ ² $^2$ ³ $^3$ ⁿ $^n$ ₀ $_0$ ₁ $_1$ ₂ $_2$ ₃ $_3$ ₄ $_4$ ₅ $_5$ ₆ $_6$ ₇ $_7$ ₈ $_8$ ₉ $_9$
		α $\alpha$ β $\beta$ γ $\gamma$ δ $\delta$ ε $\varepsilon$ λ $\lambda$ μ $\mu$ π $\pi$ ρ $\rho$ σ $\sigma$
		τ $\tau$ φ $\varphi$ ϕ $\phi$ Δ $\Delta$ Σ $\Sigma$`
	words := strings.Fields(table)
	all := map[rune]string{}
	for i := 0; i < len(words); i += 2 {
		all[[]rune(words[i])[0]] = words[i+1]
	}
	return all
}()

// unknown stands for a character that pdflatex may have no glyph for.
const unknown = "[?]"

// variables are the letters that the figures use as variables.
const variables = "kqTni"

// escape returns LaTeX that sets a text as it reads.
func escape(text string) string {
	var out strings.Builder
	runes := []rune(" " + text + " ")
	for i := 1; i < len(runes)-1; i++ {
		switch before, r, after := runes[i-1], runes[i], runes[i+1]; {
		case symbols[r] != "":
			out.WriteString(symbols[r])
		case r < ' ' || unicode.IsSpace(r):
			out.WriteByte(' ')
		case r > '~':
			out.WriteString(unknown)
		case strings.ContainsRune(variables, r) && !inWord(before) && !inWord(after):
			out.WriteString("$" + string(r) + "$")
		case r == before && (r == '-' || r == ','):
			out.WriteString("{}" + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func inWord(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r == '_' }
