package codegen

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dfa-lang/dfac/internal/charset"
)

// FileName returns the name of the file for a matcher. That is the Name and the
// Extension, unless the language could not use such a file: Go would skip
// x_test.go and _x.go, and build x_linux.go on Linux only; TypeScript takes x.d.ts
// for declarations; Python cannot import odd-parity.py or class.py, and token.py
// would hide a part of its library. Different names may give the same file name.
func (l Language) FileName(name string) string {
	switch l {
	case Go:
		name = goFileStem(name)
	case TypeScript:
		name = typeScriptFileStem(name)
	case Python:
		name = pythonModule(name)
	}
	return name + l.Extension()
}

// goConstraints are the file name suffixes that the go command acts on: test,
// and the systems and architectures of its internal/syslist.
const goConstraints = `test aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd
	plan9 solaris wasip1 windows zos 386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le
	mips64p32 mips64p32le ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`

func goFileStem(name string) string {
	if name == "" || name[0] < utf8.RuneSelf && !charset.IsASCIIAlphanumeric(rune(name[0])) {
		name = "dfa" + name
	}
	// A system is looked for before the first dot, and _test before the last.
	parts := strings.Split(name, ".")
	for i, part := range parts {
		cut := strings.LastIndexByte(part, '_')
		if cut >= 0 && isListed(part[cut+1:], goConstraints) {
			parts[i] += "_dfa"
		}
	}
	return strings.Join(parts, ".")
}

// typeScriptFileStem avoids ".d." anywhere in the file's name: x.d.css.ts declares x.css.
func typeScriptFileStem(name string) string {
	parts := strings.Split(name, ".")
	for i, part := range parts {
		if i > 0 && part == "d" {
			parts[i] += "_dfa"
		}
	}
	return strings.Join(parts, ".")
}

const pythonKeywords = `False None True and as assert async await break class continue def del elif else except
	finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`

// pythonLibrary holds the standard modules from Python 3.7 on, and the two that it
// imports as it starts. No name of ours begins with an underscore, so those are left out.
const pythonLibrary = `
	abc aifc annotationlib antigravity argparse array ast asynchat asyncio asyncore atexit audioop base64 bdb binascii
	binhex bisect builtins bz2 cProfile calendar cgi cgitb chunk cmath cmd code codecs codeop collections colorsys
	compileall compression concurrent configparser contextlib contextvars copy copyreg crypt csv ctypes curses dataclasses
	datetime dbm decimal difflib dis distutils doctest dummy_threading email encodings ensurepip enum errno faulthandler
	fcntl filecmp fileinput fnmatch formatter fractions ftplib functools gc genericpath getopt getpass gettext glob
	graphlib grp gzip hashlib heapq hmac html http idlelib imaplib imghdr imp importlib inspect io ipaddress itertools json
	keyword lib2to3 linecache locale logging lzma macpath mailbox mailcap marshal math mimetypes mmap modulefinder msilib
	msvcrt multiprocessing netrc nis nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev parser
	pathlib pdb pickle pickletools pipes pkgutil platform plistlib poplib posix posixpath pprint profile profiling pstats
	pty pwd py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re readline reprlib resource rlcompleter runpy
	sched secrets select selectors shelve shlex shutil signal site sitecustomize smtpd smtplib sndhdr socket socketserver
	spwd sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string stringprep struct subprocess sunau symbol
	symtable sys sysconfig syslog tabnanny tarfile telnetlib tempfile termios test textwrap this threading time timeit
	tkinter token tokenize tomllib trace traceback tracemalloc tty turtle turtledemo types typing unicodedata unittest
	urllib usercustomize uu uuid venv warnings wave weakref webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp
	zipfile zipimport zlib zoneinfo`

func pythonModule(name string) string {
	name = strings.Join(words(name, isPortableLetter), "_")
	if unicode.IsDigit(rune(name[0])) || isListed(name, pythonKeywords) || isListed(name, pythonLibrary) {
		return "dfa_" + name
	}
	return name
}

func isListed(word, list string) bool { return slices.Contains(strings.Fields(list), word) }
