package driver_test

import (
	"testing"

	"github.com/dfa-lang/dfac/compiler/convert"
	"github.com/dfa-lang/dfac/compiler/driver"
)

func TestAShortTextOfNoKnownKindGetsOneMessage(t *testing.T) {
	const prose = "The exam is on Monday.\nBring a pencil.\n"
	for name, isStranger := range map[string]bool{"notes.txt": true, "draft.dfa": false} {
		in, err := driver.Load(t.Context(), name, []byte(prose), driver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := len(in.Diagnostics) == 1 && in.Diagnostics[0].Message == convert.ErrUnknownFormat.Error(); got != isStranger {
			t.Errorf("%s gives %v", name, in.Diagnostics)
		}
	}
}
