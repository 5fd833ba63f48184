package githubtest

import (
	"maps"
	"slices"
	"strings"
)

type reference struct {
	Ref    string `json:"ref"`
	Object struct {
		Type string `json:"type"`
		SHA  string `json:"sha"`
	} `json:"object"`
}

func (s *Server) describeRef(name, sha string) (reference, error) {
	obj, err := s.git.lookup(sha, "")
	ref := reference{Ref: name}
	ref.Object.Type, ref.Object.SHA = obj.kind, sha
	return ref, err
}

// allRefs joins the repository's own refs with those made through the API.
func (s *Server) allRefs() (map[string]string, error) {
	out, err := s.git.repo.Run(nil, "for-each-ref", "--format=%(refname) %(objectname)")
	refs := maps.Clone(s.Refs)
	for line := range strings.Lines(string(out)) {
		name, sha, _ := strings.Cut(strings.TrimSpace(line), " ")
		refs[name] = sha
	}
	return refs, err
}

func (s *Server) getRef(c *call) (any, error) {
	refs, err := s.allRefs()
	if err != nil {
		return nil, err
	}
	name := "refs/" + c.PathValue("ref")
	return s.describeRef(name, refs[name])
}

// listRefs matches by prefix, not by whole segments, and does not page.
func (s *Server) listRefs(c *call) (any, error) {
	refs, err := s.allRefs()
	if err != nil {
		return nil, err
	}
	matches := []reference{}
	for _, name := range slices.Sorted(maps.Keys(refs)) {
		if strings.HasPrefix(name, "refs/"+c.PathValue("ref")) {
			ref, err := s.describeRef(name, refs[name])
			if err != nil {
				return nil, err
			}
			matches = append(matches, ref)
		}
	}
	return matches, nil
}

func (s *Server) createRef(c *call) (any, error) {
	var in struct{ Ref, SHA string }
	if err := c.decode(&in); err != nil {
		return nil, err
	}
	if !strings.HasPrefix(in.Ref, "refs/") || strings.Count(in.Ref, "/") < 2 {
		return nil, invalidRequest("Reference name must start with refs/ and contain at least two slashes")
	}
	if _, err := s.git.cached(nil, "check-ref-format", in.Ref); err != nil {
		return nil, invalidRequest("%s is not a valid ref name.", in.Ref)
	}
	if _, err := s.git.byID(in.SHA, "commit"); err != nil {
		return nil, invalidRequest("Object does not exist")
	}
	refs, err := s.allRefs()
	if err != nil {
		return nil, err
	}
	for name := range refs {
		if name == in.Ref {
			return nil, unprocessable("Reference already exists")
		}
		if strings.HasPrefix(name, in.Ref+"/") || strings.HasPrefix(in.Ref, name+"/") {
			return nil, invalidRequest("%s cannot exist beside %s", in.Ref, name)
		}
	}
	s.Refs[in.Ref] = in.SHA
	return s.describeRef(in.Ref, in.SHA)
}

func (s *Server) deleteRef(c *call) (any, error) {
	name := "refs/" + c.PathValue("ref")
	if s.Refs[name] != "" {
		delete(s.Refs, name)
		return nil, nil
	}
	if _, err := s.git.lookup(name, ""); err == nil {
		return nil, invalidRequest("%s was not made through the API", name)
	}
	return nil, unprocessable("Reference does not exist")
}
