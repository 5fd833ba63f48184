package githubtest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"strings"
)

// Pull is a pull request. Marshalled, it is the pull_request of an event.
type Pull struct {
	Number           int
	BaseRef, BaseSHA string
	HeadRef, HeadSHA string
	// HeadOwner differs from Owner for a fork.
	HeadOwner string
	// MergeSHA is the test merge commit, or empty if there are conflicts.
	MergeSHA       string
	Locked, Closed bool

	changedFiles int
}

// OpenPull opens a pull request from branch into the default branch.
func (s *Server) OpenPull(branch string) *Pull {
	s.t.Helper()
	p := &Pull{Number: len(s.Pulls) + 1, BaseRef: DefaultBranch, HeadRef: branch, HeadOwner: Owner}
	s.Pulls = append(s.Pulls, p)
	s.Sync(p)
	return p
}

// Sync acts as a push does: it brings a pull request up to date with both of its
// branches, makes a new test merge commit and moves the review comments.
func (s *Server) Sync(p *Pull) {
	s.t.Helper()
	s.mu.Lock()
	defer s.mu.Unlock()
	repo := s.git.repo
	p.BaseSHA, p.HeadSHA, _ = strings.Cut(repo.Git("rev-parse", "refs/heads/"+p.BaseRef, "refs/heads/"+p.HeadRef), "\n")
	p.MergeSHA = ""
	if tree, err := repo.Run(nil, "merge-tree", "--write-tree", p.BaseSHA, p.HeadSHA); err == nil {
		p.MergeSHA = repo.Git("commit-tree", strings.TrimSpace(string(tree)), "-p", p.BaseSHA, "-p", p.HeadSHA,
			"-m", fmt.Sprintf("Merge %s into %s", p.HeadSHA, p.BaseSHA))
		repo.Git("update-ref", fmt.Sprintf("refs/pull/%d/merge", p.Number), p.MergeSHA)
	}
	files, err := s.changedFiles(p.BaseSHA, p.HeadSHA)
	if err == nil {
		p.changedFiles = len(files)
		err = s.moveReviewComments(p, files)
	}
	if err != nil {
		s.t.Fatal(err)
	}
}

// Repo is a repository as the API and events show it.
type Repo struct {
	ID            int64  `json:"id"`
	Name          string `json:"name"`
	FullName      string `json:"full_name"`
	Owner         User   `json:"owner"`
	Fork          bool   `json:"fork"`
	DefaultBranch string `json:"default_branch"`
	// CustomProperties has a multi-select value, which go-github v60 cannot decode.
	CustomProperties map[string][]string `json:"custom_properties"`
}

// RepoOf describes the hosted repository, given Owner, or someone's fork of it.
func RepoOf(owner string) Repo {
	return Repo{
		ID: int64(crc32.ChecksumIEEE([]byte(owner))), Name: Name, FullName: owner + "/" + Name,
		Owner: userNamed(owner), Fork: owner != Owner, DefaultBranch: DefaultBranch,
		CustomProperties: map[string][]string{"teams": {"web", "api"}},
	}
}

func (s *Server) getRepository(*call) (any, error) { return RepoOf(Owner), nil }

func (p Pull) state() string {
	if p.Closed {
		return "closed"
	}
	return "open"
}

// MarshalJSON gives the pull request in GitHub's shape.
func (p Pull) MarshalJSON() ([]byte, error) {
	type side struct {
		Label string `json:"label"`
		Ref   string `json:"ref"`
		SHA   string `json:"sha"`
		Repo  Repo   `json:"repo"`
	}
	shown := struct {
		Number       int     `json:"number"`
		State        string  `json:"state"`
		Locked       bool    `json:"locked"`
		Base         side    `json:"base"`
		Head         side    `json:"head"`
		MergeSHA     *string `json:"merge_commit_sha"`
		ChangedFiles int     `json:"changed_files,omitempty"`
	}{
		Number: p.Number, State: p.state(), Locked: p.Locked, ChangedFiles: p.changedFiles,
		Base: side{Owner + ":" + p.BaseRef, p.BaseRef, p.BaseSHA, RepoOf(Owner)},
		Head: side{p.HeadOwner + ":" + p.HeadRef, p.HeadRef, p.HeadSHA, RepoOf(p.HeadOwner)},
	}
	// Repositories inside a pull request come without their properties.
	shown.Base.Repo.CustomProperties, shown.Head.Repo.CustomProperties = nil, nil
	if p.MergeSHA != "" {
		shown.MergeSHA = &p.MergeSHA
	}
	return json.Marshal(shown)
}

func (s *Server) pullByNumber(number int64) (*Pull, error) {
	return find(s.Pulls, func(p *Pull) bool { return int64(p.Number) == number })
}

func (s *Server) pull(c *call) (*Pull, error) { return s.pullByNumber(c.number("number")) }

func (s *Server) getPull(c *call) (any, error) {
	if c.accepts(".diff") || c.accepts(".patch") {
		return nil, errUnknownEndpoint
	}
	return s.pull(c)
}

func (s *Server) listPulls(c *call) (any, error) {
	head, base, state := c.query("head"), c.query("base"), cmp.Or(c.query("state"), "open")
	if head != "" && !strings.Contains(head, ":") {
		return nil, invalidRequest("head must be owner:branch, not %q", head)
	}
	pulls := cloneAll(filter(s.Pulls, func(p *Pull) bool {
		return (head == "" || head == p.HeadOwner+":"+p.HeadRef) &&
			(base == "" || base == p.BaseRef) && (state == "all" || state == p.state())
	}))
	for _, p := range pulls {
		p.changedFiles = 0 // lists leave the counts out
	}
	return page(c, newestFirst(pulls)), nil
}

func (s *Server) listPullFiles(c *call) (any, error) {
	p, err := s.pull(c)
	if err != nil {
		return nil, err
	}
	files, err := s.changedFiles(p.BaseSHA, p.HeadSHA)
	return page(c, files[:min(len(files), s.Limits.PullFiles)]), err
}
