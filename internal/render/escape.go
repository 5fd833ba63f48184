// Package render draws a decision as terminal text, Markdown and JSON. All
// escaping for those destinations is here.
package render

import (
	"fmt"
	"html"
	"net/url"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// GitHub finds mentions, references, links and emoji after rendering, so a
// backslash does not stop them. A zero-width space does.
const zeroWidth = "\u200b"

var (
	markup      = regexp.MustCompile("[\\\\`*_~\\[\\]<>&|$#]|^[-+=:]")
	listNumber  = regexp.MustCompile(`^(\d+)([.)])`)
	linkable    = regexp.MustCompile(`(?i)@|#|(\b|_)gh-|www\b|:/`)
	emoji       = regexp.MustCompile(`:([\w+-]+:)`)
	backtickRun = regexp.MustCompile("`+")
	// An address is shown as code too, where it is no link and can still be copied.
	codeLike = regexp.MustCompile("`[^`]+`|https?://[^\\s`<>\"]*[\\w/=]")
	// The runner obeys such a line when Markdown is printed to a log.
	commandLine = regexp.MustCompile(`^([\s\pZ\p{Cf}]*:\p{Cf}*):`)
)

// maxBackticks is well below the longest run that GitHub's parser takes as a delimiter.
const maxBackticks = 16

// prose returns one line of Markdown that shows s as it is.
func prose(s string) string {
	s = linkable.ReplaceAllString(plain.Line(s), "${0}"+zeroWidth)
	for range 2 { // neighbours may share a colon
		s = emoji.ReplaceAllString(s, ":"+zeroWidth+"$1")
	}
	s = listNumber.ReplaceAllString(markup.ReplaceAllString(s, `\$0`), `$1\$2`)
	if rest, ok := strings.CutSuffix(s, "!"); ok {
		return rest + `\!` // a link may follow, and must not become an image
	}
	return s
}

// sentence is prose of at most size bytes of text, in which `code` stays code.
func sentence(s string, size int) string {
	s = plain.Line(plain.Cut(s, size))
	s = strings.TrimSpace(s)
	var b strings.Builder
	next := 0
	for _, span := range codeLike.FindAllStringIndex(s, -1) {
		// Two spans that touch would read as a longer delimiter.
		if span[0] > 0 && s[span[0]-1] == '`' || strings.HasPrefix(s[span[1]:], "`") {
			continue
		}
		b.WriteString(prose(s[next:span[0]]) + code(strings.Trim(s[span[0]:span[1]], "`")))
		next = span[1]
	}
	return b.String() + prose(s[next:])
}

// code returns s as a code span.
func code(s string) string {
	s = shortenBackticks(plain.Line(s))
	if !strings.Contains(s, "`") && strings.TrimSpace(s) != "" {
		return "`" + s + "`"
	}
	delimiter := strings.Repeat("`", longestBackticks(s)+1)
	return delimiter + " " + s + " " + delimiter
}

// fenced returns text, whose last line has its break, as a code block. The info string must be our own.
func fenced(info, text string) string {
	fence := strings.Repeat("`", max(longestBackticks(text)+1, 3))
	return fence + info + "\n" + text + fence + "\n"
}

func longestBackticks(s string) (longest int) {
	for _, run := range backtickRun.FindAllString(s, -1) {
		longest = max(longest, len(run))
	}
	return longest
}

func shortenBackticks(s string) string {
	return backtickRun.ReplaceAllStringFunc(s, func(run string) string { return run[:min(len(run), maxBackticks)] })
}

// paragraphs shows a tool's longer text, keeping its lines and code blocks and no other markup.
func paragraphs(s string, size int) string {
	var b, block strings.Builder
	inBlock := false
	for line := range strings.Lines(strings.TrimSpace(plain.Text(plain.Cut(s, size))) + "\n") {
		switch {
		case strings.HasPrefix(strings.TrimSpace(line), "```"):
			if inBlock = !inBlock; !inBlock {
				b.WriteString("\n" + fenced("", block.String()) + "\n")
				block.Reset()
			}
		case inBlock:
			block.WriteString(commandLine.ReplaceAllString(shortenBackticks(line), "$1 :"))
		default:
			b.WriteString(sentence(line, size) + "\n")
		}
	}
	if inBlock {
		b.WriteString("\n" + fenced("", block.String()))
	}
	return b.String()
}

// folded hides body behind a summary line, which must be our own text.
func folded(summary, body string) string {
	return "<details><summary>" + summary + "</summary>\n\n" + strings.TrimSpace(body) + "\n\n</details>\n\n"
}

const (
	maxURL = 2000
	// urlCharacters may stay as they are in an address, in Markdown too.
	urlCharacters = "-._~:/?#@!&*+,;=%"
)

// webURL returns address in a form that is safe in any output, or "" unless it is http or https.
func webURL(address string) string {
	address = strings.TrimSpace(address)
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || u.User != nil {
		return ""
	}
	if address = percentEncode(address, urlCharacters); len(address) > maxURL {
		return ""
	}
	return address
}

func percentEncode(s, keep string) string {
	var b strings.Builder
	for _, c := range []byte(s) {
		if 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || strings.IndexByte(keep, c) >= 0 {
			b.WriteByte(c)
		} else {
			fmt.Fprintf(&b, "%%%02X", c)
		}
	}
	return b.String()
}

// link returns Markdown text linked to address, or alone if that is no web address.
func link(text, address string) string {
	// Even inside a code span, "]:" can turn the line into a link definition, which is not shown.
	if address = webURL(address); address == "" || strings.Contains(text, "]:") {
		return text
	}
	return "[" + text + "](" + address + ")"
}

var conversationPath = regexp.MustCompile(`(?i)/(issues|pull|discussions)/+\d`)

// reportedLink is link for an address from a report. One to an issue is dropped, since GitHub would note the reference there.
func reportedLink(text, address string) string {
	if u, err := url.Parse(html.UnescapeString(webURL(address))); err != nil || conversationPath.MatchString(u.Path) {
		return text
	}
	return link(text, address)
}
