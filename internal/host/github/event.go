package github

// Event is what started the workflow. Only the fields of its own kind are set.
type Event struct {
	Name string `json:"-"`
	// SHA is GITHUB_SHA, whose meaning depends on the event.
	SHA string `json:"-"`

	Repository  Repository   `json:"repository"`
	PullRequest *PullRequest `json:"pull_request"`
	MergeGroup  *struct {
		HeadSHA string `json:"head_sha"`
		BaseSHA string `json:"base_sha"`
		BaseRef string `json:"base_ref"`
	} `json:"merge_group"`
	WorkflowRun *struct {
		Event          string     `json:"event"`
		HeadSHA        string     `json:"head_sha"`
		HeadBranch     string     `json:"head_branch"`
		HeadRepository Repository `json:"head_repository"`
	} `json:"workflow_run"`
	Issue *struct {
		Number      int       `json:"number"`
		PullRequest *struct{} `json:"pull_request"`
	} `json:"issue"`

	// These describe a push.
	Ref     string `json:"ref"`
	Before  string `json:"before"`
	After   string `json:"after"`
	Deleted bool   `json:"deleted"`
}

// Repository is a repository as events and the API describe it. go-github's own
// type cannot decode one that has a multi-select custom property.
type Repository struct {
	ID            int64  `json:"id"`
	FullName      string `json:"full_name"`
	DefaultBranch string `json:"default_branch"`
}

// PullRequest is a pull request as events and the API describe it.
type PullRequest struct {
	Number int    `json:"number"`
	State  string `json:"state"`
	Head   Branch `json:"head"`
	Base   Branch `json:"base"`
	// MergeSHA is the latest test merge, if GitHub has made one. It may be of an earlier head.
	MergeSHA string `json:"merge_commit_sha"`
}

// Branch is one end of a pull request.
type Branch struct {
	SHA  string     `json:"sha"`
	Ref  string     `json:"ref"`
	Repo Repository `json:"repo"`
}
