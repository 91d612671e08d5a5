package draw

import (
	"fmt"
	"strings"
	"unicode"
)

// unicodePreamble defines \uni{high digits}{low digits}{character}.
const unicodePreamble = `% pdflatex cannot set some characters of this picture, and shows their code points in boxes.
% lualatex and xelatex can, given a font that has them: put it first in the list below.
\usepackage{iftex}
\newcommand\uni[3]{\GenericWarning{}{LaTeX Warning: U+#1#2 needs lualatex or xelatex, and a font that has it}%
  {\fboxsep=.5pt\fboxrule=.2pt\raisebox{-.3ex}{\fbox{\resizebox{.8em}{.7em}{\ttfamily\shortstack{#1\\#2}}}}}}
\newif\ifunicodefonts
\ifXeTeX \unicodefontstrue \fi
\ifLuaTeX \IfFileExists{luaotfload.sty}{\unicodefontstrue}{} \fi
\ifunicodefonts \IfFileExists{fontspec.sty}{\usepackage{fontspec}}{\unicodefontsfalse} \fi
\ifunicodefonts
  \let\unibox\uni
  \foreach \name in {Noto Serif CJK JP, Noto Sans CJK JP, Harano Aji Mincho, Hiragino Mincho ProN, Yu Mincho, DejaVu Serif} {
    \ifdefined\uniname \else \IfFontExistsTF{\name}{\xdef\uniname{\name}}{} \fi}
  \ifdefined\uniname
    \newfontface\unifont{\uniname}
    \renewcommand\uni[3]{{\unifont\iffontchar\font"#1#2 #3\else\unibox{#1}{#2}{#3}\fi}}
  \fi
\fi
`

// mathSigns pairs characters with the commands that set them in math mode.
const mathSigns = `ε\varepsilon α\alpha β\beta γ\gamma δ\delta ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda ` +
	`μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϵ\epsilon ` +
	`Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ` +
	`∅\emptyset ∪\cup ∩\cap ∈\in ·\cdot ×\times ¬\neg →\to ←\gets ≤\leq ≥\geq ≠\neq ⊥\bot ⊤\top ⊢\vdash ⊣\dashv ` +
	`⟨\langle ⟩\rangle ′\prime …\ldots ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 `

// The Latin letters that LaTeX's default font encoding cannot build.
const unbuildable = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ"

// A texEncoder turns text into LaTeX that prints it.
type texEncoder struct {
	needsUnicode bool // whether it has used \uni
}

// lines encodes each of some visible lines as a group, which keeps a [ or a *
// at its start from being read as part of the \\ before it.
func (t *texEncoder) lines(lines []string) []string {
	var encoded []string
	for _, line := range lines {
		var b strings.Builder
		previous := ' '
		for _, r := range line {
			if previous != ' ' && strings.ContainsRune("-'", r) && r == previous {
				b.WriteString(`\/`) // or they would be joined into a dash or a quotation mark
			}
			b.WriteString(t.char(r, previous))
			previous = r
		}
		encoded = append(encoded, "{"+b.String()+"}")
	}
	return encoded
}

func (t *texEncoder) char(r, previous rune) string {
	switch {
	case r == ' ' && previous != ',':
		return `\ `
	case strings.ContainsRune("#%&", r):
		return `\` + string(r)
	case strings.ContainsRune("\\^_~\"<>`$", r):
		// The typewriter font is the only one that has all of ASCII in every encoding.
		return fmt.Sprintf(`\texttt{\char%d}`, r)
	case r == '{' || r == '}':
		return `$\` + string(r) + `$`
	case r == '|':
		return `$|$`
	case r <= unicode.MaxASCII, r >= 'À' && r <= 'ž' && unicode.IsLetter(r) && !strings.ContainsRune(unbuildable, r):
		return string(r)
	}
	if _, rest, ok := strings.Cut(mathSigns, string(r)); ok {
		command, _, _ := strings.Cut(rest, " ")
		return "$" + command + "$"
	}
	t.needsUnicode = true
	return fmt.Sprintf(`\uni{%02X}{%02X}{%c}`, r>>8, r&0xFF, r)
}

// joinTeX joins encoded lines with a line break. A single line needs no braces.
func joinTeX(lines []string, lineBreak string) string {
	if len(lines) == 1 && strings.HasPrefix(lines[0], "{") {
		return lines[0][1 : len(lines[0])-1]
	}
	return strings.Join(lines, lineBreak)
}
