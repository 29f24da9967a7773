package lsp

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"go.lsp.dev/jsonrpc2"
)

// stream frames messages. It reads them itself because jsonrpc2's reader ends
// the connection at a message that is malformed or too large.
type stream struct {
	in         *bufio.Reader
	out        jsonrpc2.Stream
	maxMessage int
	oversized  func(outline *jsonrpc2.Notification)
	lastWrites func() // runs before a read fails, after which the connection writes nothing

	stopped, closed atomic.Bool
	ended           chan error // receives the first reason to stop serving
}

func (s *server) newStream(in io.Reader, out io.Writer) *stream {
	return &stream{
		in: bufio.NewReaderSize(in, 64<<10), out: jsonrpc2.NewHeaderStream(writeOnly{out}),
		maxMessage: s.maxMessage, oversized: s.oversized, lastWrites: s.pending.await, ended: make(chan error, 1),
	}
}

type writeOnly struct{ io.Writer }

func (writeOnly) Read([]byte) (int, error) { return 0, io.EOF }
func (writeOnly) Close() error             { return nil }

func (s *stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		length, err := s.readHeader()
		var message jsonrpc2.Message
		switch {
		case err != nil:
		case length > int64(s.maxMessage):
			err = s.skipOversized(ctx, length)
		default:
			message, err = s.readBody(ctx, length)
		}
		if err != nil {
			s.lastWrites()
			s.end(err)
			return nil, 0, err
		}
		if message != nil {
			return message, length, nil
		}
	}
}

func (s *stream) readHeader() (int64, error) {
	if s.stopped.Load() {
		return 0, io.EOF
	}
	for length := int64(-1); ; {
		raw, err := s.in.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			return 0, errors.New("expected an LSP header, but found a very long line")
		}
		if err != nil {
			return 0, err
		}
		line := strings.TrimSpace(string(raw))
		name, value, isField := strings.Cut(line, ":")
		switch {
		case line == "" && length >= 0:
			return length, nil
		case line == "": // a stray line end after a body
		case !isField || line[0] == '{':
			return 0, fmt.Errorf("expected an LSP header such as Content-Length, but found %.40q", line)
		case strings.EqualFold(name, "Content-Length"):
			length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64)
			if err != nil || length < 0 {
				return 0, fmt.Errorf("invalid LSP header %.40q", line)
			}
		}
	}
}

// readBody returns no message for one that is malformed, having answered it.
func (s *stream) readBody(ctx context.Context, length int64) (jsonrpc2.Message, error) {
	body := make([]byte, length)
	if _, err := io.ReadFull(s.in, body); err != nil {
		return nil, fmt.Errorf("reading a message: %w", err)
	}
	maskInvalidUTF8(body)
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		s.refuse(ctx, jsonrpc2.ID{}, err)
		return nil, nil
	}
	return message, nil
}

// maskInvalidUTF8 replaces each stray byte by one other. The decoder's U+FFFD is
// three bytes long, and would shift the positions of a client that counts bytes.
func maskInvalidUTF8(body []byte) {
	if utf8.Valid(body) {
		return
	}
	for len(body) > 0 {
		r, size := utf8.DecodeRune(body)
		if r == utf8.RuneError && size == 1 {
			body[0] = '\x7f'
		}
		body = body[size:]
	}
}

// refuse answers a message that the connection will never see.
func (s *stream) refuse(ctx context.Context, id jsonrpc2.ID, reason error) {
	_, _ = s.Write(ctx, jsonrpc2.NewResponse(id, nil, reason)) // a failure ends the stream
}

func (s *stream) Write(ctx context.Context, message jsonrpc2.Message) (int64, error) {
	if s.closed.Load() {
		return 0, io.ErrClosedPipe
	}
	// A cancelled request is still owed its response.
	n, err := s.out.Write(context.WithoutCancel(ctx), message)
	if err != nil {
		s.end(fmt.Errorf("writing to the client: %w", err))
	}
	return n, err
}

// stopReading makes the next Read find the end of the input.
func (s *stream) stopReading() { s.stopped.Store(true) }

func (s *stream) end(reason error) {
	select {
	case s.ended <- reason:
	default:
	}
}

// Close stops all traffic. The reader and the writer belong to the caller, and stay open.
func (s *stream) Close() error {
	s.stopReading()
	s.closed.Store(true)
	return nil
}
