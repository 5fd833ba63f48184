package githubtest

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
)

func (s *Server) createBlob(c *call) (any, error) {
	var in struct{ Content, Encoding string }
	if err := c.decode(&in); err != nil {
		return nil, err
	}
	data := []byte(in.Content)
	switch in.Encoding {
	case "", "utf-8":
	case "base64":
		var err error
		if data, err = base64.StdEncoding.DecodeString(in.Content); err != nil {
			return nil, invalidRequest("content: %v", err)
		}
	default:
		return nil, invalidRequest("encoding must be utf-8 or base64, not %q", in.Encoding)
	}
	sha, err := s.git.write("blob", data)
	return objectRef{sha}, err
}

var kindOfMode = map[string]string{"100644": "blob", "100755": "blob", "120000": "blob", "040000": "tree"}

func (s *Server) createTree(c *call) (any, error) {
	var in struct {
		BaseTree string `json:"base_tree"`
		Tree     []struct {
			Path, Mode, Type, SHA string
			Content               *string
		}
	}
	if err := c.decode(&in); err != nil {
		return nil, err
	}
	if len(in.Tree) == 0 {
		return nil, invalidRequest("Invalid tree info")
	}
	if _, err := s.git.byID(in.BaseTree, "tree"); in.BaseTree != "" && err != nil {
		return nil, invalidRequest("base_tree is not a valid tree oid")
	}
	var edits []treeEntry
	for _, e := range in.Tree {
		kind := kindOfMode[e.Mode]
		if !fs.ValidPath(e.Path) || kind == "" || cmp.Or(e.Type, kind) != kind || e.Content != nil && e.SHA != "" {
			return nil, invalidRequest("tree entry %q needs a valid path, mode and type, and either sha or content", e.Path)
		}
		if _, err := s.git.byID(e.SHA, kind); e.SHA != "" && err != nil {
			return nil, invalidRequest("tree.sha %s is not a valid %s", e.SHA, kind)
		}
		if e.Content != nil {
			var err error
			if e.SHA, err = s.git.write("blob", []byte(*e.Content)); err != nil {
				return nil, err
			}
		}
		edits = append(edits, treeEntry{Path: e.Path, Mode: e.Mode, Type: kind, SHA: e.SHA})
	}
	sha, err := s.git.editTree(in.BaseTree, edits)
	if err != nil {
		return nil, err
	}
	entries, err := s.git.tree(sha, false)
	return tree{SHA: sha, Tree: entries}, err
}

// editTree applies edits to the tree base, which may be "", and returns the new tree's id.
// An edit without a SHA deletes its path.
func (o *objects) editTree(base string, edits []treeEntry) (string, error) {
	entries := map[string]treeEntry{}
	if base != "" {
		existing, err := o.tree(base, false)
		if err != nil {
			return "", err
		}
		for _, entry := range existing {
			entries[entry.Path] = entry
		}
	}
	for _, edit := range edits {
		if folder, rest, nested := strings.Cut(edit.Path, "/"); nested {
			edit.Path = rest
			sha, err := o.editTree(entries[folder].SHA, []treeEntry{edit})
			if err != nil {
				return "", err
			}
			edit = treeEntry{Path: folder, Mode: "040000", Type: "tree", SHA: sha}
		}
		entries[edit.Path] = edit
	}
	var listing bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		if e := entries[name]; e.SHA != "" {
			fmt.Fprintf(&listing, "%s %s %s\t%s\x00", e.Mode, e.Type, e.SHA, name)
		}
	}
	sha, err := o.cached(listing.Bytes(), "mktree", "-z")
	return strings.TrimSpace(sha), err
}

func (s *Server) createCommit(c *call) (any, error) {
	var in struct {
		Message, Tree     string
		Parents           []string
		Author, Committer *signature
	}
	if err := c.decode(&in); err != nil {
		return nil, err
	}
	if in.Message == "" {
		return nil, invalidRequest(`"message" wasn't supplied.`)
	}
	if _, err := s.git.byID(in.Tree, "tree"); err != nil {
		return nil, invalidRequest("Tree SHA does not exist")
	}
	text := fmt.Appendf(nil, "tree %s\n", in.Tree)
	for _, parent := range in.Parents {
		if _, err := s.git.byID(parent, "commit"); err != nil {
			return nil, invalidRequest("Parent SHA does not exist or is not a commit object")
		}
		text = fmt.Appendf(text, "parent %s\n", parent)
	}
	s.nextID() // a repeated request makes another commit, because time has passed
	author := cmp.Or(in.Author, &signature{Name: s.TokenKind.Login(), Email: "noreply@example.com"})
	committer := cmp.Or(in.Committer, author)
	author.Date, committer.Date = cmp.Or(author.Date, s.now()), cmp.Or(committer.Date, s.now())
	sha, err := s.git.write("commit", fmt.Appendf(text, "author %s\ncommitter %s\n\n%s", author, committer, in.Message))
	if err != nil {
		return nil, err
	}
	return s.git.commit(sha)
}
