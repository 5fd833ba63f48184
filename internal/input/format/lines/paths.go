package lines

import (
	"path"
	"strings"
)

// sourceExtensions tell a file from other dotted words, such as a host, a package or a method, where little else does.
var sourceExtensions = setOf(`adoc astro bash bat bazel bicep bzl c cc cfg cjs clj cmake conf cpp cs cshtml csproj css cts cu cue cxx dart
	dockerfile el elm env erb erl ex exs f90 feature fs fsproj gd go gql gradle graphql groovy h haml hbs hcl hh hpp hs htm html hxx ini ipynb
	j2 java jl js json json5 jsonc jsonnet jsx kt kts less lua m markdown md mdx mjs mk ml mm mts nim nix php pl pm pp properties props proto ps1
	psm1 pug py pyi pyx r rake razor rb rego rs rst sass scala scss sh slim sln sol sql sv svelte swift targets tex tf tfvars toml ts tsx twig
	txt v vb vbproj vcxproj vim vue xaml xml yaml yml zig zsh`)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// isFileName reports whether a name ends in any extension, or like Makefile.
func isFileName(name string) bool {
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 && isWord(name[dot+1:], "+-") && isLetter(name[dot+1]) {
		return true
	}
	stem, ok := strings.CutSuffix(name, "file")
	return ok && stem != "" && isLetter(stem[len(stem)-1])
}

// isSourceFile reports whether a name is that of a well-known kind of source file.
func isSourceFile(name string) bool {
	base := name[strings.LastIndexAny(name, `/\`)+1:]
	if extension := path.Ext(base); extension != "" {
		return sourceExtensions[strings.ToLower(extension[1:])]
	}
	return isFileName(base) && isUpper(base[0])
}

// isPath reports whether text could be a path and nothing more. With spaces in it, it must start like one.
func isPath(text string) bool {
	if text == "" || pathEnd(text) < len(text) || strings.ContainsAny(text, "<>`=;") {
		return false
	}
	first, _, hasSpace := strings.Cut(text, " ")
	return !hasSpace || strings.ContainsAny(first, `/\`) && isFileName(text) && !strings.Contains(text, " /")
}

// pathEnd returns the length of the longest start of a line that a path could fill. Only a scheme and a drive have colons.
func pathEnd(line string) int {
	rest := strings.TrimPrefix(line, "file://")
	drive := strings.TrimPrefix(rest, "/")
	hasDrive := len(drive) > 3 && isLetter(drive[0]) && drive[1] == ':' && (drive[2] == '/' || drive[2] == '\\')
	if hasDrive {
		rest = drive[3:]
	}
	for i := range len(rest) {
		if endsPath[rest[i]] {
			return len(line) - len(rest) + i
		}
	}
	return len(line)
}

// endsPath holds the bytes that no path in a log has.
var endsPath = func() (set [256]bool) {
	for c := range set {
		set[c] = c < ' ' || strings.IndexByte(`:"|*?`, byte(c)) >= 0
	}
	return set
}()

func isUpper(c byte) bool  { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool  { return 'a' <= c && c <= 'z' }
func isLetter(c byte) bool { return isUpper(c) || isLower(c) }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// span returns the number of bytes at the start of text that are in a class.
func span(text string, class func(byte) bool) int {
	n := 0
	for n < len(text) && class(text[n]) {
		n++
	}
	return n
}

// isWord reports whether text is not empty and has only letters, digits, underscores and the given punctuation.
func isWord(text, punctuation string) bool {
	inWord := func(c byte) bool {
		return isLetter(c) || isDigit(c) || c == '_' || strings.IndexByte(punctuation, c) >= 0
	}
	return text != "" && span(text, inWord) == len(text)
}

// trimIndent removes the spaces and tabs at the start of a line.
func trimIndent(line string) string {
	return line[span(line, func(c byte) bool { return c == ' ' || c == '\t' }):]
}

func isIndented(line string) bool {
	return line != "" && (line[0] == ' ' || line[0] == '\t')
}
