// Package render formats an outcome as terminal text, Markdown and JSON. All escaping for those destinations is here.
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
	// codeLike matches code spans and URLs. A URL is shown as code so that it can be copied but
	// does not become a link.
	codeLike = regexp.MustCompile("`[^`]+`|https?://[^\\s`<>\"]*[\\w/=]")
	// commandLine matches a line that the runner would execute as a workflow command if the
	// Markdown were printed to a log.
	commandLine = regexp.MustCompile(`^([\s\pZ\p{Cf}]*:\p{Cf}*):`)
)

// maxBackticks is well below the longest run that GitHub's parser takes as a delimiter.
const maxBackticks = 16

// escapeMarkdown returns one line of Markdown that displays s literally.
func escapeMarkdown(s string) string {
	s = linkable.ReplaceAllString(plain.Line(s), "${0}"+zeroWidth)
	for range 2 { // adjacent emoji codes may share a colon, so one pass misses every other one
		s = emoji.ReplaceAllString(s, ":"+zeroWidth+"$1")
	}
	s = listNumber.ReplaceAllString(markup.ReplaceAllString(s, `\$0`), `$1\$2`)
	if rest, ok := strings.CutSuffix(s, "!"); ok {
		return rest + `\!` // a link may follow, and must not become an image
	}
	return s
}

// escapeName cuts a name to maxName bytes and escapes it for Markdown.
func escapeName(name string) string { return escapeMarkdown(plain.Cut(name, maxName)) }

// inlineText cuts s to size bytes and escapes it as one line of Markdown, keeping `code` spans as code.
func inlineText(s string, size int) string {
	s = strings.TrimSpace(plain.Line(plain.Cut(s, size)))
	var b strings.Builder
	next := 0
	for _, span := range codeLike.FindAllStringIndex(s, -1) {
		// Two spans that touch would read as a longer delimiter.
		if span[0] > 0 && s[span[0]-1] == '`' || strings.HasPrefix(s[span[1]:], "`") {
			continue
		}
		b.WriteString(escapeMarkdown(s[next:span[0]]) + code(strings.Trim(s[span[0]:span[1]], "`")))
		next = span[1]
	}
	return b.String() + escapeMarkdown(s[next:])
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

// codeBlock returns text, which must end in a newline, as a fenced code block. info is not escaped.
func codeBlock(info, text string) string {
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

// paragraphs escapes a tool's multi-line text. It keeps line breaks and code, and no other markup.
func paragraphs(s string, size int) string {
	var b, block strings.Builder
	inBlock := false
	for line := range strings.Lines(strings.TrimSpace(plain.Text(plain.Cut(s, size))) + "\n") {
		switch {
		case strings.HasPrefix(strings.TrimSpace(line), "```"):
			inBlock = !inBlock
			if !inBlock {
				b.WriteString("\n" + codeBlock("", block.String()) + "\n")
				block.Reset()
			}
		case inBlock:
			block.WriteString(commandLine.ReplaceAllString(shortenBackticks(line), "$1 :"))
		default:
			b.WriteString(inlineText(line, size) + "\n")
		}
	}
	if inBlock {
		b.WriteString("\n" + codeBlock("", block.String()))
	}
	return b.String()
}

// collapsible wraps body in a <details> element. summary is not escaped.
func collapsible(summary, body string) string {
	return "<details><summary>" + summary + "</summary>\n\n" + strings.TrimSpace(body) + "\n\n</details>\n\n"
}

const (
	maxURL = 2000
	// urlCharacters need no percent-encoding in a URL, even inside Markdown.
	urlCharacters = "-._~:/?#@!&*+,;=%"
)

// webURL returns address in a form that is safe in any output, or "" unless it is http or https.
func webURL(address string) string {
	address = strings.TrimSpace(address)
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || u.User != nil {
		return ""
	}
	address = percentEncode(address, urlCharacters)
	if len(address) > maxURL {
		return ""
	}
	return address
}

func percentEncode(s, keep string) string {
	var b strings.Builder
	for _, c := range []byte(s) {
		isAlphanumeric := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9'
		if isAlphanumeric || strings.IndexByte(keep, c) >= 0 {
			b.WriteByte(c)
		} else {
			fmt.Fprintf(&b, "%%%02X", c)
		}
	}
	return b.String()
}

// link returns a Markdown link to address, or just text if address is not an http or https URL.
func link(text, address string) string {
	// Even inside a code span, "]:" can turn the line into a link definition, which is not shown.
	address = webURL(address)
	if address == "" || strings.Contains(text, "]:") {
		return text
	}
	return "[" + text + "](" + address + ")"
}

var conversationPath = regexp.MustCompile(`(?i)/(issues|pull|discussions)/+\d`)

// untrustedLink is like link, for a URL that came from a report. It does not link to an issue, pull
// request or discussion, because GitHub would add a cross-reference there.
func untrustedLink(text, address string) string {
	if u, err := url.Parse(html.UnescapeString(webURL(address))); err != nil || conversationPath.MatchString(u.Path) {
		return text
	}
	return link(text, address)
}
