package render

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// Links says where permalinks lead. The zero value makes none.
type Links struct {
	// Repository is the repository's page.
	Repository string
	// Commit is the one whose line numbers the locations carry.
	Commit string
}

// renderedTypes are shown as documents, without line numbers, unless asked for plain.
var renderedTypes = []string{".md", ".markdown", ".mdx", ".rst", ".adoc", ".org", ".csv", ".tsv", ".svg", ".ipynb"}

// place returns a location as Markdown, linked if it can be.
func (k Links) place(l report.Location) string {
	if l.Path == "" {
		return ""
	}
	if k.Repository == "" || k.Commit == "" || !l.InRepository() {
		return code(where(l))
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
	return link(code(where(l)), address)
}

// places returns the first few of a finding's other places, one list item each.
func (k Links) places(places []report.Place, bullet string, most int) string {
	var b strings.Builder
	for _, p := range places[:min(len(places), most)] {
		b.WriteString(bullet + joinSet(" ", k.place(p.Location), sentence(p.Message, maxMessage/2)) + "\n")
	}
	if len(places) > most {
		fmt.Fprintf(&b, "%sand %d more\n", bullet, len(places)-most)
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

// joinSet joins the parts that are not empty.
func joinSet(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}
