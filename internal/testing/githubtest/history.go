package githubtest

import (
	"cmp"
	"strings"
)

// listedCommit is a commit as the list and compare endpoints return it, which differs from the Git Data API.
type listedCommit struct {
	SHA     string      `json:"sha"`
	Parents []objectRef `json:"parents"`
	Commit  struct {
		Message   string    `json:"message"`
		Author    signature `json:"author"`
		Committer signature `json:"committer"`
		Tree      objectRef `json:"tree"`
	} `json:"commit"`
}

type comparison struct {
	Status       string         `json:"status"`
	AheadBy      int            `json:"ahead_by"`
	BehindBy     int            `json:"behind_by"`
	TotalCommits int            `json:"total_commits"`
	Base         listedCommit   `json:"base_commit"`
	MergeBase    listedCommit   `json:"merge_base_commit"`
	Commits      []listedCommit `json:"commits"`
	Files        []fileChange   `json:"files,omitzero"`
}

const maxUnpagedCommits = 250

// resolve turns an id or the name of a ref into a commit's id.
func (s *Server) resolve(revision string) (string, error) {
	c, err := s.git.commit(cmp.Or(s.Refs[revision], s.Refs["refs/"+revision], revision))
	return c.SHA, err
}

func (s *Server) describeCommits(shas ...string) ([]listedCommit, error) {
	listed := make([]listedCommit, len(shas))
	for i, sha := range shas {
		c, err := s.git.commit(sha)
		if err != nil {
			return nil, err
		}
		l := &listed[i]
		l.SHA, l.Parents = c.SHA, c.Parents
		l.Commit.Message, l.Commit.Author, l.Commit.Committer, l.Commit.Tree = c.Message, c.Author, c.Committer, c.Tree
	}
	return listed, nil
}

func (s *Server) listCommits(c *call) (any, error) {
	tip, err := s.resolve(cmp.Or(c.query("sha"), DefaultBranch))
	if err != nil {
		return nil, err
	}
	args := []string{tip, "--"}
	if path := c.query("path"); path != "" {
		args = append(args, path)
	}
	shas, err := s.git.revList(args...)
	if err != nil {
		return nil, err
	}
	return s.describeCommits(page(c, shas)...)
}

func (s *Server) compare(c *call) (any, error) {
	from, to, ok := strings.Cut(c.PathValue("range"), "...")
	if !ok || c.accepts(".diff") || c.accepts(".patch") {
		return nil, errUnknownEndpoint
	}
	base, err := s.resolve(from)
	if err != nil {
		return nil, err
	}
	head, err := s.resolve(to)
	if err != nil {
		return nil, err
	}
	result, ahead, err := s.compareCommits(base, head)
	if err != nil {
		return nil, err
	}
	if c.query("page") == "" && c.query("per_page") == "" {
		ahead = ahead[max(0, len(ahead)-maxUnpagedCommits):]
	} else {
		ahead = page(c, ahead)
	}
	if result.Commits, err = s.describeCommits(ahead...); err != nil || c.positiveQuery("page", 1) > 1 {
		return result, err
	}
	files, err := s.changedFiles(base, head)
	result.Files = files[:min(len(files), s.Limits.CompareFiles)]
	return result, err
}

// compareCommits returns the fields that every page of a comparison has, and the commits
// that only head has, oldest first.
func (s *Server) compareCommits(base, head string) (result comparison, ahead []string, err error) {
	mergeBase, err := s.git.mergeBase(base, head)
	if err != nil {
		return result, nil, err
	}
	if ahead, err = s.git.revList("--reverse", base+".."+head); err != nil {
		return result, nil, err
	}
	behind, err := s.git.revList(head + ".." + base)
	if err != nil {
		return result, nil, err
	}
	ends, err := s.describeCommits(base, mergeBase)
	if err != nil {
		return result, nil, err
	}
	result = comparison{AheadBy: len(ahead), BehindBy: len(behind), TotalCommits: len(ahead), Base: ends[0], MergeBase: ends[1]}
	switch {
	case base == head:
		result.Status = "identical"
	case mergeBase == base:
		result.Status = "ahead"
	case mergeBase == head:
		result.Status = "behind"
	default:
		result.Status = "diverged"
	}
	return result, ahead, nil
}
