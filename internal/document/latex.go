package document

import (
	"fmt"
	"strings"
)

// latex renders LaTeX, with TikZ and the packages and fonts of the smallest TeX Live.
type latex struct{ *output }

const latexPreamble = `\documentclass[11pt,a4paper]{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amssymb,array,booktabs,graphicx,longtable,xcolor,tikz}
\usetikzlibrary{automata}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1.2ex plus .3ex}
\setcounter{LTchunksize}{400}
\setlength{\LTpre}{2.2ex}
\setlength{\LTpost}{.4ex}
\raggedright
\renewcommand{\arraystretch}{1.2}
\renewcommand{\labelitemi}{$\bullet$}
\clubpenalty=10000
\widowpenalty=10000
% Starts a new page unless this one has room for #1 more.
\newcommand{\room}[1]{\par\vskip 0pt plus #1\penalty-100\vskip 0pt plus -#1\vskip #1\penalty9999\vskip -#1\vskip 0pt\relax}
% Centres a table or a picture, scaled down if it would not fit the page.
\newsavebox{\fitted}
\newenvironment{fit}{\begin{center}\setlength{\tabcolsep}{4pt}\renewcommand{\arraystretch}{1.55}\begin{lrbox}{\fitted}}{\end{lrbox}%
  \ifdim\wd\fitted>\linewidth\sbox{\fitted}{\resizebox{\linewidth}{!}{\usebox{\fitted}}}\fi
  \ifdim\dimexpr\ht\fitted+\dp\fitted>.8\textheight\sbox{\fitted}{\resizebox*{!}{.8\textheight}{\usebox{\fitted}}}\fi
  \usebox{\fitted}\end{center}}
\begin{document}`

// Widths are estimated in characters of typewriter type, of which 78 fill a line.
const (
	latexWidth     = 78
	latexColumnGap = 2
	latexEmPerChar = 0.525
)

func (l latex) begin(title Text) {
	l.line(latexPreamble)
	if len(title) > 0 {
		l.gap()
		l.line(`\begin{center}\LARGE `, title.LaTeX(), `\end{center}`)
	}
}

func (l latex) end() {
	l.gap()
	l.line(`\end{document}`)
}

func (l latex) heading(level int, text Text) {
	l.gap()
	l.line(`\`, strings.Repeat("sub", level), `section*{`, text.LaTeX(), `}`)
}

func (l latex) paragraph(text Text) {
	l.gap()
	l.line(text.LaTeX())
}

func (l latex) list(items []Text) {
	l.gap()
	l.line(`\begin{itemize}\setlength{\itemsep}{0pt}\setlength{\parskip}{.3ex}`)
	for _, item := range items {
		l.line(`\item\relax `, item.LaTeX())
	}
	l.line(`\end{itemize}`)
}

func (l latex) table(t Table) {
	for _, panel := range t.panels(latexWidth, latexColumnGap, latexTextWidth) {
		var columns strings.Builder
		for i, c := range panel {
			if i == t.Stub && i > 0 {
				columns.WriteString("|")
			}
			switch {
			case i == 0 && t.Markers:
				columns.WriteString(`r@{\,}`)
			case c.wrapped:
				columns.WriteString(paragraphColumn(`\raggedright`, c.width))
			default:
				columns.WriteString("l")
			}
		}
		row := func(row []Text) string {
			cells := make([]string, len(panel))
			for i, c := range panel {
				cells[i] = row[c.index].LaTeX()
			}
			return strings.Join(cells, " & ") + ` \\`
		}
		l.gap()
		// A short table stays on one page.
		l.line(fmt.Sprintf(`\room{%.1f\baselineskip}`, 1.2*float64(min(len(t.Rows), 10)+2)))
		l.line(`\begin{longtable}{`, columns.String(), `}`)
		l.line(`\specialrule{.08em}{0pt}{0pt}`)
		// With \endhead, the header would line up with the rows only on a second run.
		l.line(row(t.Header), `*`)
		l.line(`\hline`)
		for _, cells := range t.Rows {
			l.line(row(cells))
		}
		l.line(`\specialrule{.08em}{0pt}{0pt}`)
		l.line(`\end{longtable}`)
	}
}

func paragraphColumn(alignment string, width int) string {
	return fmt.Sprintf(`>{%s\arraybackslash}p{%.1fem}`, alignment, latexEmPerChar*float64(width))
}
