package prover

import (
	"fmt"
	"slices"

	"github.com/dfa-lang/dfac/compiler/nonregular/internal/member"
	"github.com/dfa-lang/dfac/compiler/nonregular/internal/naive"
	pb "github.com/dfa-lang/dfac/compiler/nonregular/internal/presburger"
	"github.com/dfa-lang/dfac/compiler/nonregular/internal/sets"
	"github.com/dfa-lang/dfac/internal/document"
)

// judge says what becomes of the pumping lemma with a given word.
func (p *prover) judge(word *sets.Set, whyRegular []document.Text, result *Result) {
	nonlinear := slices.ContainsFunc(p.language.Sets, func(set *sets.Set) bool { return nonlinearityOf(set).any() })
	hasPrimes := slices.ContainsFunc(p.language.Sets, func(set *sets.Set) bool { return nonlinearityOf(set).primes })
	f := family{prime: nonlinearityOf(word).primes || hasPrimes && slices.Equal(word.Numbers, []string{"q"})}
	f.at = func(world *member.World, n pb.Term) member.Word {
		scope := world.Scope(member.Named)
		for _, name := range word.Numbers {
			scope.Numbers[name] = n
		}
		spelled, _ := scope.Spell(word.Pattern)
		return spelled
	}
	var found proof
	p.Within(stepsForAStage, func() { found = p.pumpByCases(f) })
	if found != nil {
		p.writeProof(result, found)
		return
	}

	j := judgement{prover: p, family: f, word: word, result: result}
	result.Method = Pumping
	result.Word = sets.PatternText(word.Pattern)
	p.Within(stepsForAGuess, func() {
		a := p.newPumping(f)
		result.Word = a.WordText(a.word)
	})
	checks := []func(){j.checkLength, j.checkMembership, j.findDefeat}
	if nonlinear || nonlinearityOf(word).any() {
		checks[1] = j.tryMembership
	}
	for _, check := range checks {
		if j.fault == nil {
			p.Within(stepsForAStage/2, check)
		}
	}
	otherWorks := whyRegular == nil && p.search(true, true) != nil
	// Trials cannot see a large constant. They count only for a language that is proved not to be regular.
	if j.fault == nil && otherWorks {
		p.Within(stepsForAStage*4, j.tryEverySplit)
	}
	j.write(whyRegular, otherWorks, hasPrimes)
}

// judgement is the search for what is wrong with a word that gave no proof.
type judgement struct {
	*prover
	family family
	word   *sets.Set
	result *Result
	// fault has the paragraphs that say what is wrong, and title says it in short.
	fault []document.Text
	title string
}

func (j *judgement) blame(title string, paragraphs ...document.Text) {
	j.title = title
	j.fault = paragraphs
}

// firstAt returns the least pumping length at which something happens.
func (a *pumping) firstAt(f pb.Formula) int64 {
	least, _ := a.Least(pb.And(a.Facts(), f), []pb.Term{a.parameter})
	return least[0]
}

// instance returns the word for one pumping length, or with the first prime from there on.
func (j *judgement) instance(length int64) (*member.World, member.Word) {
	for j.family.prime && !naive.IsPrime(length) {
		length++
	}
	world := member.NewWorld(j.Solver)
	return world, j.family.at(world, pb.Number(length))
}

func (j *judgement) checkLength() {
	a := j.newPumping(j.family)
	tooShort := pb.Less(a.word.Length(), a.parameter)
	if a.Steps != nil || !a.happens(tooShort) {
		return
	}
	j.blame("The word is too short", document.Textf("The word is too short. The lemma speaks only of words with at least %v symbols, "+
		"and nothing is known about %v. This one has %v, which is too few for %v.", mathf("%s", j.letters.length),
		mathf("%s", j.letters.length), document.Formula(a.Text(a.word.Length())), mathf("%s = %d", j.letters.length, a.firstAt(tooShort))))
}

func (j *judgement) checkMembership() {
	a := j.newPumping(j.family)
	if outside := a.isOutside(a.word); a.happens(outside) {
		j.blameMembership(a.firstAt(outside))
	}
}

// tryMembership looks for an instance outside the language, where formulas are not exact.
func (j *judgement) tryMembership() {
	a := j.newPumping(j.family)
	if !a.happens(a.isOutside(a.word)) {
		return
	}
	for length := int64(leastTried); length <= mostTried; length++ {
		if word, ok := j.spelled(length); ok && !j.tester().Contains(word) {
			j.blameMembership(length)
			return
		}
	}
}

func (j *judgement) blameMembership(length int64) {
	at := mathf("%s = %d", j.letters.length, length)
	world, word := j.instance(length)
	fault := document.Textf("For %v it is %v, which is not in the language.", at, document.Formula(world.WordText(word)))
	if pb.IsFalse(word.Defined()) {
		fault = document.Textf("For %v it has a negative exponent.", at)
	}
	j.blame("The word is not in the language", document.Textf("The word is not in the language for every %v, and the lemma speaks only of words that are. %v",
		mathf("%s", j.letters.length), fault))
}

// findDefeat looks for a split with a fixed y that stays in the language for all p and all i.
func (j *judgement) findDefeat() {
	lengths := []int64{1, 2, 3, 4, 5, 6}
	for _, set := range j.language.Sets {
		sets.Visitor{
			Expr:      func(e *sets.Expr) { lengths = append(lengths, e.Value) },
			Condition: func(c *sets.Condition) { lengths = append(lengths, c.Modulus) },
		}.Set(set)
	}
	slices.Sort(lengths)
	blocks := len(j.newPumping(j.family).word)
	for _, length := range slices.Compact(lengths) {
		for block := range blocks {
			for skipped := range int64(3) {
				if length > 0 && j.fault == nil {
					j.Within(stepsForAGuess, func() { j.tryDefeat(block, skipped, length) })
				}
			}
		}
	}
}

// tryDefeat tries the y of a given length that begins a few symbols into a block.
func (j *judgement) tryDefeat(block int, skipped, length int64) {
	a := j.newPumping(j.family)
	before, rest := take(a.word[block:], skipped)
	x := member.Join(a.word[:block], before)
	y, z := take(rest, length)
	isEarly := pb.AtMost(x.Length().Plus(y.Length()), a.parameter)
	if !a.excludes(pb.Not(pb.And(isEarly, z.Defined()))) {
		return
	}
	i := a.Named(j.letters.pump)
	a.Assume(pb.AtLeast(i, 0))
	pumped := member.Join(x, member.Word{repeated(member.Join(y), i)}, z)
	if !a.excludes(a.isOutside(pumped)) {
		return
	}
	from := a.settle(1)
	j.result.Split = &Split{a.WordText(x), a.WordText(y), a.WordText(z)}
	j.blame("The word can be pumped",
		document.Textf("The proof must deal with every split, and this one defeats the word whenever %v: %v.", mathf("%s ≥ %d", j.letters.length, from), j.splitText()),
		document.Textf("It has %v, as the lemma asks. But %v is in the language for every %v, so there is no contradiction.",
			j.letters.splitBounds(), mathf("%s = %s", j.letters.pumpedWord(j.letters.pump), a.WordText(pumped)), mathf("%s ≥ 0", j.letters.pump)))
}

func (j *judgement) splitText() document.Text { return j.letters.splitText(*j.result.Split) }

// take cuts n symbols off a word, taking a block with a varying exponent to be long enough.
func take(word member.Word, n int64) (taken, rest member.Word) {
	for n > 0 {
		if len(word) == 0 {
			pb.GiveUp()
		}
		block := word[0]
		size := int64(len(block.Base))
		copies := n / size
		if block.Exponent.IsConstant() {
			copies = min(copies, block.Exponent.Constant)
		}
		front := member.Word{{Base: block.Base, Exponent: pb.Number(copies)}}
		left := member.Word{{Base: block.Base, Exponent: block.Exponent.Add(-copies)}}
		if copies == 0 && n < size {
			front = member.Literal(block.Base[:n])
			left = append(member.Literal(block.Base[n:]), member.Block{Base: block.Base, Exponent: block.Exponent.Add(-1)})
		}
		if copies < 0 {
			pb.GiveUp()
		}
		taken = member.Join(taken, front)
		word = member.Join(left, word[1:])
		n -= front.Length().Constant
	}
	return taken, word
}

// repeated returns y^i for a fixed y.
func repeated(y member.Word, i pb.Term) member.Block {
	if len(y) == 1 {
		return member.Block{Base: y[0].Base, Exponent: i.Times(y[0].Exponent.Constant)}
	}
	symbols, ok := symbolsOf(y)
	if !ok {
		pb.GiveUp()
	}
	return member.Power(symbols, i)
}

// The bounds on trials with real words.
const (
	leastTried   = 3 // pumping length
	mostTried    = 8
	mostPumped   = 60
	longestTried = 1000
)

func symbolsOf(word member.Word) (symbols []rune, ok bool) {
	if pb.IsFalse(word.Defined()) || word.Length().Constant > longestTried {
		return nil, false
	}
	for _, block := range word {
		symbols = append(symbols, slices.Repeat(block.Base, int(block.Exponent.Constant))...)
	}
	return symbols, true
}

func (j *judgement) spelled(length int64) ([]rune, bool) {
	_, word := j.instance(length)
	return symbolsOf(word)
}

func (j *judgement) tester() naive.Tester { return naive.Tester{Language: j.language, Spend: j.Spend} }

// tryEverySplit plays the lemma for small pumping lengths, and notes in the result's Bound how far it came.
func (j *judgement) tryEverySplit() {
	for length := int64(leastTried); length <= mostTried; length++ {
		word, ok := j.spelled(length)
		if !ok {
			return
		}
		if int64(len(word)) < length || !j.tester().Contains(word) {
			j.result.Bound = 0
			return
		}
		for end := 1; end <= int(length); end++ {
			for start := range end {
				if !j.escapes(word[:start], word[start:end], word[end:]) {
					j.blameTriedSplit(length, word, start, end)
					return
				}
			}
		}
		j.result.Bound = length
	}
}

func (j *judgement) escapes(x, y, z []rune) bool {
	for i := range mostPumped + 1 {
		if i != 1 && !j.tester().Contains(slices.Concat(x, slices.Repeat(y, i), z)) {
			return true
		}
	}
	return false
}

func (j *judgement) blameTriedSplit(length int64, word []rune, start, end int) {
	text := func(symbols []rune) string { return member.NewWorld(j.Solver).WordText(member.Literal(symbols)) }
	j.result.Bound = 0
	j.result.Split = &Split{text(word[:start]), text(word[start:end]), text(word[end:])}
	j.blame("The word seems to pump", document.Textf("For %v, this split defeats the word as far as it was tried: %v. The word %v is in the language for every %v from 0 to %v.",
		mathf("%s = %d", j.letters.length, length), j.splitText(), document.Formula(j.letters.pumpedWord(j.letters.pump)), mathf("%s", j.letters.pump), mostPumped))
}

func (j *judgement) write(whyRegular []document.Text, otherWorks, hasPrimes bool) {
	r := j.result
	l := j.letters
	chosen := mathf("%s = %s", l.word, r.Word)
	switch {
	case j.fault != nil:
		j.open(r, j.title)
		r.Summary = j.title + "."
		r.Document.Paragraph("The word chosen for the pumping length %v is %v. %v", mathf("%s", l.length), chosen, document.Strong("It gives no proof."))
		for _, paragraph := range j.fault {
			r.Document.Paragraph("%v", paragraph)
		}
	case r.Bound > leastTried:
		j.open(r, "Evidence for this word, but no proof")
		r.Verdict = Evidence
		r.From = leastTried
		r.Summary = fmt.Sprintf("The word works for each pumping length from %d to %d. That is no proof.", leastTried, r.Bound)
		r.Document.Paragraph("The word %v was tried for each pumping length %v from %v to %v. Each time it is in the language, and for every split with %v, some word %v is not.",
			chosen, mathf("%s", l.length), leastTried, r.Bound, l.splitBounds(), document.Formula(l.pumpedWord(l.pump)))
		r.Document.Paragraph("%v It is left to show the same for every larger %v: that %v is in the language, and that each split has such an exponent %v.",
			document.Strong("This is no proof."), mathf("%s", l.length), mathf("%s", l.word), mathf("%s", l.pump))
	default:
		j.open(r, "No proof was found with this word")
		r.Bound = 0
		r.Summary = "No proof was found with this word, and no split that defeats it."
		r.Document.Paragraph("No proof was found with the word %v, and no split that defeats it. The word may still work.", chosen)
	}
	if hasPrimes && !j.family.prime {
		r.Document.Paragraph("To use a prime that is at least the pumping length, call it q in the word.")
	}
	if whyRegular != nil {
		j.writeRegular(r, whyRegular)
	} else if otherWorks {
		r.Document.Paragraph("The language itself is not regular. To see a proof of that, leave the word out.")
	}
}
