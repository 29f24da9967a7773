package markup

import (
	"strings"
	"sync"
)

// command is what a LaTeX command leaves in plain text.
type command struct {
	meaning string
	// dropped is the number of arguments that are not text, as in \textcolor{red}{q}.
	dropped int
}

// signs pairs the names of commands with the text that they print.
const signs = `
	alpha α  beta β  gamma γ  delta δ  epsilon ε  varepsilon ε  zeta ζ  eta η  theta θ  iota ι  kappa κ  lambda λ  mu μ  nu ν  xi ξ
	pi π  rho ρ  sigma σ  tau τ  upsilon υ  phi ϕ  varphi φ  chi χ  psi ψ  omega ω  textepsilon ε  textlambda λ
	Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  sum Σ  Phi Φ  Psi Ψ  Omega Ω
	emptyset ∅  varnothing ∅  empty ∅  O Ø  o ø  cup ∪  bigcup ∪  cap ∩  bigcap ∩  setminus ∖  smallsetminus ∖  complement ∁
	in ∈  notin ∉  subseteq ⊆  subset ⊂  forall ∀  exists ∃  infty ∞
	mid |  vert |  lvert |  rvert |  textbar |  nmid ∤  colon :  prime '
	ast *  star *  textasteriskcentered *  cdot ·  circ ∘  bullet •  times ×  div ÷  pm ±  bmod mod  mod mod
	le ≤  leq ≤  leqslant ≤  ge ≥  geq ≥  geqslant ≥  ne ≠  neq ≠  lt <  gt >  equiv ≡  sim ~  coloneqq :=
	neg ¬  lnot ¬  wedge ∧  land ∧  vee ∨  lor ∨  bot ⊥  perp ⊥  top ⊤  vdash ⊢  dashv ⊣
	to →  rightarrow →  longrightarrow →  textrightarrow →  mapsto ↦  Rightarrow ⇒  Longrightarrow ⇒  implies ⇒
	gets ←  leftarrow ←  longleftarrow ←  leftrightarrow ↔  triangleright ▷  rhd ▷
	lbrace {  rbrace }  textbraceleft {  textbraceright }  lbrack [  rbrack ]  langle ⟨  rangle ⟩
	dots …  ldots …  cdots …  dotsc …  checkmark ✓  square □  Box □  sqcup ⊔  textvisiblespace ␣  ss ß
	backslash \  textbackslash \  textless <  textgreater >  textunderscore _  textdollar $  textasciitilde ~  textasciicircum ^
	textendash –  textemdash —  textsubscript _  textsuperscript ^`

// silent commands only change how their argument, or what follows them, looks.
const silent = `
	text textrm textsf texttt textbf textit textsl textsc textup textnormal emph mbox hbox fbox boxed underline ensuremath
	mathrm mathsf mathtt mathbf mathit mathcal mathbb mathnormal mathord mathbin mathrel mathop operatorname boldsymbol bm pmb
	rm sf tt bf it em sc bfseries itshape ttfamily rmfamily sffamily displaystyle textstyle scriptstyle centering noindent
	tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge shortstack makecell thead
	left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr bigm
	hline toprule midrule bottomrule endhead strut relax allowbreak nonumber notag hfill item par`

var commands = sync.OnceValue(func() map[string]command {
	all := map[string]command{}
	pairs := strings.Fields(signs)
	for i := 0; i < len(pairs); i += 2 {
		all[pairs[i]] = command{meaning: pairs[i+1]}
	}
	for name := range strings.FieldsSeq(silent) {
		all[name] = command{}
	}
	for name := range strings.FieldsSeq("quad qquad space enspace thinspace") {
		all[name] = command{meaning: " "}
	}
	for name := range strings.FieldsSeq("color textcolor colorbox cellcolor rowcolor hspace vspace phantom hphantom label cline cmidrule") {
		all[name] = command{dropped: 1}
	}
	all["multicolumn"] = command{dropped: 2}
	all["multirow"] = command{dropped: 2}
	all["newline"] = command{meaning: "\n"}
	return all
})

// Command reads the named LaTeX command that begins text. It returns what the
// command prints, which is nothing for \left or \mathtt, and its length in bytes.
// The length is 0 unless the whole name is known: \cupa is not \cup.
func Command(text string) (meaning string, length int) {
	name := commandName(text)
	c, known := commands()[name]
	if !known {
		return "", 0
	}
	length = len(`\`) + len(name)
	if c.dropped > 0 && strings.HasPrefix(text[length:], "*") {
		length++
	}
	for range c.dropped {
		_, optional := Group(text[length:], '[', ']')
		_, required := Group(text[length+optional:], '{', '}')
		length += optional + required
	}
	return c.meaning, length
}

// commandName returns the letters after the backslash that begins text.
func commandName(text string) string {
	if !strings.HasPrefix(text, `\`) {
		return ""
	}
	end := 1
	for end < len(text) && 'a' <= text[end]|0x20 && text[end]|0x20 <= 'z' {
		end++
	}
	return text[1:end]
}
