package render

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// Links holds what is needed to build permalinks. The zero value produces no links.
type Links struct {
	// Repository is the URL of the repository's web page.
	Repository string
	// Commit is the commit that the locations' line numbers refer to.
	Commit string
}

// GitHub renders files with these extensions as documents, without line numbers, unless the URL has ?plain=1.
var renderedTypes = []string{".md", ".markdown", ".mdx", ".rst", ".adoc", ".org", ".csv", ".tsv", ".svg", ".ipynb"}

// place returns a location as Markdown, with a permalink if one can be built.
func (k Links) place(l report.Location) string {
	if l.Path == "" {
		return ""
	}
	if k.Repository == "" || k.Commit == "" || !l.InRepository() {
		return code(pathAndLine(l))
	}
	address := k.Repository + "/blob/" + k.Commit + "/" + percentEncode(l.Path, "-._~/")
	if l.Line > 0 {
		if slices.Contains(renderedTypes, strings.ToLower(path.Ext(l.Path))) {
			address += "?plain=1"
		}
		address += fmt.Sprintf("#L%d", l.Line)
		if l.EndLine > l.Line {
			address += fmt.Sprintf("-L%d", l.EndLine)
		}
	}
	return link(code(pathAndLine(l)), address)
}

// places returns up to limit places as list items, followed by a count of the rest.
func (k Links) places(places []report.Place, bullet string, limit int) string {
	var b strings.Builder
	for _, p := range places[:min(len(places), limit)] {
		b.WriteString(bullet + joinNonEmpty(" ", k.place(p.Location), inlineText(p.Message, maxMessage/2)) + "\n")
	}
	if len(places) > limit {
		fmt.Fprintf(&b, "%sand %d more\n", bullet, len(places)-limit)
	}
	return b.String()
}

func relatedBullet(d report.Detail) string {
	if d.Copies {
		return "- also at "
	}
	return "- see "
}

func (k Links) commit() string {
	return link(code(shortCommit(k.Commit)), k.Repository+"/commit/"+k.Commit)
}

// joinNonEmpty joins the parts that are not empty.
func joinNonEmpty(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}
