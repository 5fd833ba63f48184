package githubtest

import (
	"fmt"
	"testing"
)

func TestChangedFiles(t *testing.T) {
	s, repo, pull := withPull(t)
	repo.Git("switch", "main")
	repo.Commit(map[string]string{"only-on-main.txt": "x\n"})
	s.Sync(pull)
	s.Limits.PatchChanges = 3

	var got []string
	for _, f := range fetch[[]fileChange](t, s, "GET R/pulls/1/files", "") {
		got = append(got, fmt.Sprintf("%s %s>%s %d %s", f.Status, f.PreviousFilename, f.Filename, f.Changes, f.Patch))
	}
	equal(t, "files", got, []string{
		"modified >a.txt 4 ",
		"added >dir/é [x].txt 1 @@ -0,0 +1 @@\n+no newline\n\\ No newline at end of file",
		"added >logo.png 0 ",
		"renamed old.txt>renamed.txt 0 ",
	})
	equal(t, "parents of the test merge", fetch[commit](t, s, "GET R/git/commits/"+pull.MergeSHA, "").Parents, []objectRef{{pull.BaseSHA}, {pull.HeadSHA}})

	s.Limits.PullFiles, s.Limits.CompareFiles = 3, 2
	equal(t, "capped files", len(fetch[[]fileChange](t, s, "GET R/pulls/1/files", "")), 3)
	expect(t, s, "GET R/pulls/1", "", 200, `"changed_files":4`)
	compared := fetch[comparison](t, s, "GET R/compare/main...topic?per_page=1", "")
	equal(t, "comparison", []any{compared.Status, compared.MergeBase.SHA, len(compared.Files)}, []any{"diverged", repo.Git("rev-parse", "main^"), 2})
	equal(t, "files of page 2", len(fetch[comparison](t, s, "GET R/compare/main...topic?page=2", "").Files), 0)
}

func TestReadingObjects(t *testing.T) {
	s, repo, pull := withPull(t)
	expect(t, s, "GET R/git/blobs/"+repo.Git("rev-parse", "topic:a.txt"), "", 200, edited)
	expect(t, s, "GET R/contents/renamed.txt", "", 404, "")
	expect(t, s, "GET R/pulls?head=acme:topic", "", 200, pull.HeadSHA)
	expect(t, s, "GET R/pulls?head=other:topic", "", 200, "[]")
	equal(t, "commits of a file", len(fetch[[]listedCommit](t, s, "GET R/commits?sha=topic&path=logo.png", "")), 1)
	expect(t, s, "GET R/git/trees/"+pull.HeadSHA+"?recursive=1", "", 200, `"size":10}`)
	s.Limits.TreeEntries = 2
	expect(t, s, "GET R/git/trees/"+pull.HeadSHA+"?recursive=0", "", 200, `"truncated":true`)
	expect(t, s, "GET R/git/trees/"+pull.HeadSHA, "", 200, `"truncated":false`)
}

func TestWritingObjectsAndRefs(t *testing.T) {
	s, repo, _ := withPull(t)
	expect(t, s, "POST R/git/blobs", `{"content":"x"}`, 403, "")
	s.Permissions[Contents] = Write
	blob := fetch[objectRef](t, s, "POST R/git/blobs", `{"content":"aGk=","encoding":"base64"}`)
	root := fetch[objectRef](t, s, "POST R/git/trees", fmt.Sprintf(`{"tree":[
		{"path":"d/a","mode":"100644","type":"blob","sha":%q},{"path":"d/b","mode":"100644","content":"ho"}]}`, blob.SHA))
	made := fetch[objectRef](t, s, "POST R/git/commits", fmt.Sprintf(`{"message":"m","tree":%q}`, root.SHA))
	equal(t, "files", repo.Git("show", made.SHA+":d/a", made.SHA+":d/b"), "hiho")

	ref := func(name string) string { return fmt.Sprintf(`{"ref":%q,"sha":%q}`, name, made.SHA) }
	expect(t, s, "POST R/git/refs", ref("refs/store/one"), 201, made.SHA)
	expect(t, s, "POST R/git/refs", ref("refs/store/one"), 422, "already exists")
	expect(t, s, "POST R/git/refs", ref("refs/store/one/two"), 422, "")
	expect(t, s, "POST R/git/refs", ref("refs/store/a b"), 422, "")
	expect(t, s, "GET R/git/matching-refs/store/o", "", 200, "refs/store/one")
	expect(t, s, "GET R/git/ref/store/one", "", 200, made.SHA)
	expect(t, s, "DELETE R/git/refs/store/one", "", 204, "")
	expect(t, s, "DELETE R/git/refs/store/one", "", 422, "does not exist")
	expect(t, s, "GET R/git/ref/store/one", "", 404, "")
	equal(t, "problems", len(s.Problems()), 2)
}
