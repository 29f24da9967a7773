package intern

import "testing"

// A long name's key is a hash, which another name may share.
func TestLongNamesWithOneKeyStayApart(t *testing.T) {
	names := []string{"a-long-name", "another-long-name", "a-long-name-too"}
	table := New("", 0)
	key := table.KeyOf(names[0])
	for range 2 {
		for want, name := range names {
			if got := table.AddKey(key, name, 0); int(got) != want {
				t.Errorf("%s has the id %d, want %d", name, got, want)
			}
		}
	}
}

// The keys of other names are not compared with the text, so they must differ.
func TestNamesThatPackAlikeStayApart(t *testing.T) {
	names := []string{"q1", "q01", "q001", "r1", "1", "a", "\x00a", "\x00\x00a", "q0", "q00", "q", "q18446744073709551617"}
	table := New("", 0)
	for want, name := range names {
		if got := table.Add(name, 0); int(got) != want {
			t.Errorf("%q has the id %d, want %d", name, got, want)
		}
	}
}
