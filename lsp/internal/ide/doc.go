// Package ide answers an editor's questions about a .dfa text, in byte offsets.
// It must work on a half-typed file, and must not know the protocol.
package ide
