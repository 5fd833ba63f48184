package githubtest

import (
	"cmp"
	"encoding/base64"
	"path"
)

// maxInlineContent is the largest file that the contents endpoint puts into JSON.
const maxInlineContent = 1 << 20

const linkMode = "120000"

type blob struct {
	Type     string `json:"type,omitempty"`
	Name     string `json:"name,omitempty"`
	Path     string `json:"path,omitempty"`
	SHA      string `json:"sha"`
	Size     int    `json:"size"`
	Encoding string `json:"encoding"`
	Content  string `json:"content"`
	Target   string `json:"target,omitempty"`
	Entries  []blob `json:"entries,omitempty"`
}

type tree struct {
	SHA       string      `json:"sha"`
	Tree      []treeEntry `json:"tree"`
	Truncated bool        `json:"truncated"`
}

func encodeBlob(obj object) blob {
	return blob{SHA: obj.sha, Size: len(obj.data), Encoding: "base64", Content: base64.StdEncoding.EncodeToString(obj.data) + "\n"}
}

func (s *Server) getCommit(c *call) (any, error) {
	obj, err := s.git.byID(c.PathValue("sha"), "commit")
	if err != nil {
		return nil, err
	}
	return s.git.commit(obj.sha)
}

func (s *Server) getTree(c *call) (any, error) {
	name := c.PathValue("sha")
	obj, err := s.git.lookup(cmp.Or(s.Refs[name], s.Refs["refs/"+name], name), "^{tree}")
	if err != nil {
		return nil, err
	}
	recursive := c.URL.Query().Has("recursive") // even recursive=0
	entries, err := s.git.tree(obj.sha, recursive)
	if err == nil && len(entries) == 0 {
		return nil, errNotFound // GitHub does not list the empty tree
	}
	if recursive && len(entries) > s.Limits.TreeEntries {
		return tree{SHA: obj.sha, Tree: entries[:s.Limits.TreeEntries], Truncated: true}, err
	}
	return tree{SHA: obj.sha, Tree: entries}, err
}

func (s *Server) getBlob(c *call) (any, error) {
	obj, err := s.git.byID(c.PathValue("sha"), "blob")
	if c.accepts(".raw") {
		return rawBytes(obj.data), err
	}
	return encodeBlob(obj), err
}

func (s *Server) getContents(c *call) (any, error) {
	sha, err := s.resolve(cmp.Or(c.query("ref"), DefaultBranch))
	if err != nil {
		return nil, err
	}
	name := c.PathValue("path")
	entry, err := s.git.entry(sha, name)
	switch {
	case err != nil:
		return nil, err
	case entry.Type == "commit":
		return blob{Type: "submodule", Name: path.Base(name), Path: name, SHA: entry.SHA}, nil
	case entry.Type == "tree":
		listed, err := s.listFolder(entry.SHA, name)
		if c.accepts(".object") {
			return blob{Type: "dir", Name: path.Base(name), Path: name, SHA: entry.SHA, Entries: listed}, err
		}
		return listed, err
	}
	obj, err := s.git.byID(entry.SHA, "blob")
	if err == nil && entry.Mode == linkMode {
		// GitHub answers with the target if that is an ordinary file, and otherwise describes the link.
		targetName := path.Join(path.Dir(name), string(obj.data))
		target, _ := s.git.entry(sha, targetName)
		if target.Type != "blob" || target.Mode == linkMode {
			return blob{Type: "symlink", Name: path.Base(name), Path: name, SHA: obj.sha, Target: string(obj.data)}, nil
		}
		name = targetName
		obj, err = s.git.byID(target.SHA, "blob")
	}
	if err != nil || c.accepts(".raw") {
		return rawBytes(obj.data), err
	}
	file := encodeBlob(obj)
	file.Type, file.Name, file.Path = "file", path.Base(name), name
	if file.Size > maxInlineContent {
		file.Encoding, file.Content = "none", ""
	}
	return file, nil
}

// listFolder answers with JSON even if the raw media type was asked for.
func (s *Server) listFolder(sha, folder string) ([]blob, error) {
	entries, err := s.git.tree(sha, false)
	var listed []blob
	for _, entry := range entries[:min(len(entries), 1000)] {
		item := blob{Type: "dir", Name: entry.Path, Path: path.Join(folder, entry.Path), SHA: entry.SHA}
		if entry.Size != nil {
			item.Type, item.Size = "file", *entry.Size
		}
		listed = append(listed, item)
	}
	return listed, err
}
