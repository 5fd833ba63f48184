package render_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldhtml "github.com/yuin/goldmark/renderer/html"
	"pgregory.net/rapid"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/testing/property"
	"github.com/hunkgate/hunkgate/report"
)

var fragments = []string{
	" ", "  ", "    ", "\t", "\n", "\n\n", "\r", "\u2028", "\u00a0", "\u200b", "\u202e", "\x1b[2J", "\u009b", "\x00", "\xff",
	"`", "``", "```", "\n```\n", "\n```suggestion\n", "~~~suggestion", strings.Repeat("`", 90), "\\",
	"*", "**", "_", "~~", "!", "[", "]", "]: ", "(", ")", `"`, "|", "-", "---", "=", "+ ", "1. ", "> ", "# ", "$", ":", ":x:y:",
	"@", "@octocat", "#", "#1", "GH-1", "&#64;octocat", "a@b.example", "www.", "www.bad.example", "https://bad.example/", "ftp://bad.example",
	"![i](//bad.example)", "[^1]", "[^1]: ", "[ ] ", "[!NOTE]", "<", "<img src=x>", "<!--", "-->", "</details>", "<details>",
	"\n<!-- hunkgate:summary v1 00 -->", "::error::", "\n::error::", "##[error]", "##\u200b[error]", "a", "1",
}

var awkward = rapid.Custom(func(t *rapid.T) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(fragments), 0, 6).Draw(t, "fragments"), "")
})

const lastMessage = "the last finding"

// summaryWithTexts returns a summary and its first finding, with every text that an input can set taken from next.
func summaryWithTexts(next func() string, count int) (render.Summary, *report.Finding) {
	s := summarise(finding(report.Info, "last", "z.js", 1, lastMessage))
	s.Name, s.Explain, s.Tools = next(), true, nil
	s.Gating, s.Command, s.Line = count, "hunkgate run "+next(), func(string, int) string { return next() }
	var f *report.Finding
	for range count {
		f = finding(report.Major, next(), next(), 1, next())
		f.Tool, f.Group, f.SeverityWord, f.Basis = next(), next(), next(), next()
		f.Help = &report.Help{URL: "https://eslint.org/" + next(), Title: next(), Text: next(), Category: next()}
		places := slices.Repeat([]report.Place{{Location: report.Location{Path: next(), Line: 1}, Message: next()}}, count)
		f.Detail = &report.Detail{Related: places, Steps: places, Fixes: []report.Fix{{Description: next()}}}
		e := annotate.Entry{Finding: f}
		s.Reported, s.Fixed, s.LeftOut = append([]annotate.Entry{e}, s.Reported...), append(s.Fixed, e), append(s.LeftOut, e)
		s.Tools, s.Revisions, s.Jobs = append(s.Tools, next()), append(s.Revisions, next()), append(s.Jobs, "https://eslint.org/"+next())
		s.Notices, s.Warnings = append(s.Notices, next()), append(s.Warnings, next())
		s.Metrics = append(s.Metrics, report.Metric{Tool: next(), Name: next(), Unit: next(), Note: next()})
	}
	return s, f
}

// parser turns Markdown into HTML, letting raw HTML through.
type parser func(markdown string) (string, error)

func withGoldmark(markdown string) (string, error) {
	var b strings.Builder
	err := goldmark.New(goldmark.WithExtensions(extension.GFM, extension.Footnote), goldmark.WithRendererOptions(goldhtml.WithUnsafe())).
		Convert([]byte(markdown), &b)
	return b.String(), err
}

func withCmark(markdown string) (string, error) {
	cmd := exec.Command("cmark-gfm", strings.Fields("--unsafe -e table -e autolink -e strikethrough -e tasklist -e footnotes")...)
	cmd.Stdin = strings.NewReader(markdown)
	out, err := cmd.Output()
	return string(out), err
}

var (
	anyTag = regexp.MustCompile(`<[^>]*>?`)
	ownTag = regexp.MustCompile(`^<(/?(p|h3|ul|ol|li|blockquote|details|summary|sub|strong|pre|code|table|thead|tbody|tr|th|td)|t[hd] (align|style)="[^"]*"|/a|code class="language-suggestion"|` +
		`a href="https://(eslint\.org|github\.com/acme/shop)/[^"]*")>$`)
	codeElement = regexp.MustCompile(`(?s)<code.*?</code>`)
	// GitHub looks for these in the rendered text, outside code.
	liveText   = regexp.MustCompile(`(?i)@\w|#\d|\bgh-\d|://|\bwww\.|:[\w+-]+:`)
	logCommand = regexp.MustCompile(`(?m)^\s*::|##\[`)
)

// wantInert fails if Markdown does more than show text, and returns its HTML.
func wantInert(t *rapid.T, parse parser, markdown string, suggestions int) string {
	page, err := parse(markdown)
	if err != nil {
		t.Fatal(err)
	}
	for _, tag := range anyTag.FindAllString(page, -1) {
		if !ownTag.MatchString(tag) {
			t.Fatalf("%s comes from:\n%s", tag, markdown)
		}
	}
	text := html.UnescapeString(anyTag.ReplaceAllString(codeElement.ReplaceAllString(page, " "), " "))
	if live := liveText.FindString(text); live != "" {
		t.Fatalf("%q is live in:\n%s", live, markdown)
	}
	if strings.Count(page, `<code class=`) != suggestions || strings.Count(page, "<details>") != strings.Count(page, "</details>") {
		t.Fatalf("want %d suggestions and every fold closed:\n%s", suggestions, markdown)
	}
	return page
}

func wantSafeInLog(t *rapid.T, text string) {
	acts := func(r rune) bool {
		return r != '\n' && r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control)
	}
	if strings.ContainsFunc(text, acts) || logCommand.MatchString(strings.ReplaceAll(text, "\u200b", "")) {
		t.Fatalf("a terminal or runner would act on %q", text)
	}
}

func textStaysText(parse parser) func(*rapid.T) {
	return func(t *rapid.T) {
		next := func() string { return awkward.Draw(t, "text") }
		s, f := summaryWithTexts(next, 1)
		s.Long = rapid.Bool().Draw(t, "long")
		markdown := s.Markdown(github.MaxBody)
		wantSafeInLog(t, markdown)
		page := wantInert(t, parse, markdown, 0)
		before, _, found := strings.Cut(codeElement.ReplaceAllString(page, ""), lastMessage)
		if !found || strings.Count(before, "<details>") != strings.Count(before, "</details>") || strings.Count(before, " – ") != 1+min(len(f.Path), 1) {
			t.Fatalf("a finding is hidden in:\n%s", markdown)
		}
		wantInert(t, parse, s.Failure(errors.New(next())), 0)
		wantInert(t, parse, render.ReviewBody(next(), links), 0)

		suggestion, suggestions := &render.Suggestion{Description: next(), Lines: strings.Split(next(), "\n")}, 1
		if !suggestion.CanBeShown() {
			suggestion, suggestions = nil, 0
		}
		comment := render.ReviewComment(f, suggestion, links)
		page = wantInert(t, parse, comment, suggestions)
		if suggestion != nil && !strings.Contains(html.UnescapeString(page), `suggestion">`+strings.Join(suggestion.Lines, "\n")+"\n</code>") {
			t.Fatalf("the suggestion is not %q in:\n%s", suggestion.Lines, comment)
		}
		if page = wantInert(t, parse, render.FixedComment(comment, links), 0); !strings.HasSuffix(page, "</details>\n") {
			t.Fatalf("the fixed comment is left open:\n%s", page)
		}
	}
}

func TestTextStaysTextInMarkdown(t *testing.T) { property.Check(t, textStaysText(withGoldmark)) }

func TestTextStaysTextForGitHubsOwnParser(t *testing.T) {
	if _, err := exec.LookPath("cmark-gfm"); err != nil {
		t.Skip("cmark-gfm is not installed")
	}
	property.Check(t, textStaysText(withCmark))
}

func TestTextStaysTextOnATerminal(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s, f := summaryWithTexts(func() string { return awkward.Draw(t, "text") }, 1)
		var text, data bytes.Buffer
		terminal := render.Terminal{Explain: true, Line: func(string, int) string { return awkward.Draw(t, "source") }}
		var back struct{ Findings []struct{ Message string } }
		if err := errors.Join(terminal.Write(&text, s.Outcome), render.JSON(&data, s.Outcome, true), json.Unmarshal(data.Bytes(), &back)); err != nil {
			t.Fatal(err)
		}
		wantSafeInLog(t, text.String()+data.String())
		if got := back.Findings[0].Message; got != string([]rune(f.Message)) {
			t.Fatalf("JSON gives %q for %q", got, f.Message)
		}
	})
}

func TestAPathCannotHideItsRow(t *testing.T) {
	page, err := withGoldmark(summarise(finding(report.Major, "r", `a]: b "c`, 1, `still here"`)).Markdown(github.MaxBody))
	if err != nil || !strings.Contains(page, "still here") {
		t.Errorf("%v:\n%s", err, page)
	}
}

func TestHelpLinks(t *testing.T) {
	for address, linked := range map[string]bool{
		"https://lint.example/rules/a_(b)#c": true, "http://lint.example": true,
		"javascript:alert(1)": false, "data:text/html,x": false, "//lint.example": false, "https://github.com@lint.example/": false,
		"https://github.com/acme/shop/issues/1": false, "https://github.com/acme/shop/pul&#108;/%31": false,
	} {
		f := finding(report.Major, "r", "a.js", 1, "m")
		f.Help.URL = address
		if comment := render.ReviewComment(f, nil, links); strings.Contains(comment, "](") != linked {
			t.Errorf("%s: want a link %v:\n%s", address, linked, comment)
		}
	}
}

func TestOrdinaryMessagesReadAsWritten(t *testing.T) {
	for message, want := range map[string]string{
		"Use List<T> or Map<K, V[]> in C#, not a@b & co.": "",
		`C:\src\my_app\__init__.py:12 costs $5 * 2!`:      "",
		"1. 'x' is unused - remove it (see #3)":           "",
		"`a_b` shadows `*p`":                              "<code>a_b</code> shadows <code>*p</code>",
		"See (https://lint.example/a_b?c=d#e).":           "See (<code>https://lint.example/a_b?c=d#e</code>).",
	} {
		page, err := withGoldmark(render.ReviewComment(finding(report.Major, "r", "a.js", 1, message), nil, links))
		if want == "" {
			page, want = html.UnescapeString(strings.ReplaceAll(page, "\u200b", "")), message
		}
		if err != nil || !strings.Contains(page, "<p>"+want+"</p>") {
			t.Errorf("want %q, got %v:\n%s", want, err, page)
		}
	}
}

func TestBudgetsHoldForTextThatGrowsWhenEscaped(t *testing.T) {
	for _, unit := range []string{"#", "@", "\xff", "##[", "é", "`#`#", "```\n"} {
		// The lengths are those at which an address is still linked, and beyond every limit.
		for _, length := range []int{600, 1900, 5000} {
			s, f := summaryWithTexts(func() string { return strings.Repeat(unit, length/len(unit)) }, 21)
			f.Message, f.Help.Text = strings.Repeat(unit, 5000), strings.Repeat(unit, 5000)
			suggestion := &render.Suggestion{Description: f.Help.Title, Lines: []string{strings.Repeat("x", 19_999)}}
			within := func(what, text string, most int) {
				if len(text) > most {
					t.Errorf("%q × %d: the %s has %d bytes, want at most %d", unit, length, what, len(text), most)
				}
			}
			within("summary", s.Markdown(github.MaxBody), github.MaxBody)
			within("failure", s.Failure(errors.New(f.Message)), github.MaxBody)
			within("review comment", render.FixedComment(render.ReviewComment(f, suggestion, links), links), github.MaxBody)
			within("annotation's title", render.AnnotationTitle(f), 255)
			within("annotation", render.AnnotationMessage(f), 64_000)
			within("annotation's details", render.AnnotationDetails(f), 64_000)
		}
	}
}

func TestRedactor(t *testing.T) {
	const secret = "ghs_made_up_www.gh-0123456789abcdefghij"
	redact := render.Redactor(secret)
	for padding := 440; padding < 483; padding++ { // the message is cut ever earlier in the secret
		markdown := summarise(finding(report.Major, "r", "a.js", 1, strings.Repeat("x", padding-2)+" "+secret+" and so on")).Markdown(github.MaxBody)
		request, err := json.Marshal(markdown)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{redact(markdown), redact(string(request))} {
			if strings.Contains(text, "made") || strings.Contains(text, "ghij") || !strings.Contains(text, "x ***") {
				t.Fatalf("the secret shows in:\n%s", text)
			}
		}
	}
	if text := fmt.Sprintf("a ghs_ token, %.10s", secret); redact(text) != text {
		t.Errorf("got %q for %q", redact(text), text)
	}
}
