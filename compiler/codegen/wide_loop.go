package codegen

import "slices"

// wideLoop skips the characters of one and two bytes that leave a state as it is.
// It has no branch on a character's length, which in Cyrillic or Greek text would
// be guessed wrongly at every space.
//
// It reads program.Loops[Row + b] for each byte b. The low four bits are the roles
// that b can play: bit 0 is to begin a character, and each other bit is to end one
// after certain first bytes. The high four bits are the role that the next byte
// must play. In a JSON string, 'a' has 0x11, 0xD0 has 0x21, and 0xB0 has 0x12.
type wideLoop struct{ Row int }

const (
	roleBits  = 4
	beginRole = 1
)

// newWideLoop returns nil if no character of two bytes leads from the state to itself.
func (p *program) newWideLoop(d *byteDFA, state int32, targets []int32) *wideLoop {
	// The states between the two bytes. Those that get no role are left to the jumps.
	between := slices.DeleteFunc(slices.Clone(targets), func(target int32) bool {
		return !d.isInside(target) || !slices.Contains(d.rows[target][:], state)
	})
	if len(between) == 0 {
		return nil
	}
	row := make([]int32, 256)
	// A byte in the given role leads from one state to another, where the next role is needed.
	allow := func(from, role, to, nextRole int32) {
		for b, target := range d.rows[from] {
			if target == to {
				row[b] |= nextRole<<roleBits | role
			}
		}
	}
	allow(state, beginRole, state, beginRole)
	for i, middle := range between[:min(len(between), roleBits-1)] {
		endRole := int32(beginRole << (i + 1))
		allow(state, beginRole, middle, endRole)
		allow(middle, endRole, state, beginRole)
	}
	p.Loops = append(p.Loops, row...)
	return &wideLoop{Row: len(p.Loops) - len(row)}
}
