package git

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"sync"

	"github.com/dfa-lang/dfac/internal/files"
)

// objectReader is one git cat-file for all files, since a process for each would
// take longer than comparing them. It is started by the first Read.
type objectReader struct {
	sync.Mutex
	process *exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
}

// Read returns a file's content. Past limit bytes it fails with files.ErrTooLarge.
// It is safe for concurrent use.
func (r *Revision) Read(file File, limit int) ([]byte, error) {
	r.objects.Lock()
	defer r.objects.Unlock()
	if r.objects.process == nil {
		if err := r.objects.start(command(r.ctx, "cat-file", "--batch", "--follow-symlinks")); err != nil {
			return nil, err
		}
	}
	return r.objects.read(file.object, limit)
}

// Close ends the process that Read has started.
func (r *Revision) Close() {
	if r.objects.process != nil {
		r.objects.in.Close()
		_ = r.objects.process.Wait() // a failure has shown in Read
	}
}

func (o *objectReader) start(process *exec.Cmd) error {
	in, err := process.StdinPipe()
	if err != nil {
		return err
	}
	out, err := process.StdoutPipe()
	if err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	o.process = process
	o.in = in
	o.out = bufio.NewReader(out)
	return nil
}

// read asks for an object. The answer is a line that ends in its type and size, and
// then that many bytes and a line end. For a bad link the type says what is wrong.
func (o *objectReader) read(object string, limit int) ([]byte, error) {
	if _, err := fmt.Fprintln(o.in, object); err != nil {
		return nil, err
	}
	header, err := o.out.ReadString('\n')
	if err != nil {
		return nil, err
	}
	fields := strings.Fields(header)
	if len(fields) < 2 {
		return nil, fmt.Errorf("git answers %q", header)
	}
	size, err := strconv.Atoi(fields[len(fields)-1])
	if err != nil {
		return nil, errors.New("the repository lacks its content")
	}
	var refusal error
	if fields[len(fields)-2] != "blob" {
		refusal = errors.New("it is a link to no file in the repository")
	} else if size > limit {
		refusal = files.ErrTooLarge
	}
	if refusal != nil {
		_, err := o.out.Discard(size + 1)
		return nil, errors.Join(refusal, err)
	}
	data := make([]byte, size+1)
	_, err = io.ReadFull(o.out, data)
	return data[:size], err
}
