package github

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// hosted is a repository of two commits on the fake.
type hosted struct {
	*githubtest.Server
	git        *gittest.Repo
	base, head string
}

var largeText = strings.Repeat("a long file\n", 100_000)

func host(t *testing.T) hosted {
	t.Helper()
	git := gittest.New(t)
	commit := func(version, submodule string) string {
		git.Write(map[string]string{"a.txt": version + "\n", "dir/" + version: "target\n", "empty": "", "large": largeText})
		git.Git("add", ".")
		for link, target := range map[string]string{"link": "dir/" + version, "dangling": "nowhere"} {
			id, err := git.Run([]byte(target), "hash-object", "-w", "--stdin")
			if err != nil {
				t.Fatal(err)
			}
			git.Git("update-index", "--add", "--cacheinfo", "120000", strings.TrimSpace(string(id)), link)
		}
		git.Git("update-index", "--add", "--cacheinfo", "160000", strings.Repeat(submodule, 40), "module")
		git.Git("commit", "-m", version)
		return strings.TrimSpace(git.Git("rev-parse", "HEAD"))
	}
	base := commit("old", "1")
	head := commit("new", "2")
	return hosted{githubtest.New(t, git), git, base, head}
}

// connect returns a new client of a copy of the fake that has had no requests.
func (h hosted) connect(t *testing.T) (*Client, hosted) {
	t.Helper()
	h.Server = h.Clone(t)
	client, err := New(Config{
		APIURL: h.APIURL(), Repository: githubtest.Repository, Token: h.Token,
		Redact: func(body string) string { return body },
		Sleep:  func(context.Context, time.Duration) error { return nil },
	})
	if err != nil {
		t.Fatal(err)
	}
	return client, h
}

// readers are all the ways to get a file. Each returns the old or the new version.
var readers = map[string]struct {
	version string
	read    func(context.Context, *Client, hosted, string) (string, error)
}{
	"by path": {"new", func(ctx context.Context, c *Client, h hosted, path string) (string, error) {
		data, err := c.ReadFile(ctx, h.head, path)
		return string(data), err
	}},
	"from a tree": {"new", func(ctx context.Context, c *Client, h hosted, path string) (string, error) {
		files, err := c.Files(ctx, h.head)
		if err != nil {
			return "", err
		}
		data, err := files.Read(ctx, path)
		return string(data), err
	}},
	"old side": {"old", func(ctx context.Context, c *Client, h hosted, path string) (string, error) {
		change, _, err := c.Compare(ctx, CompareOptions{Base: h.base, Head: h.head})
		if err != nil {
			return "", err
		}
		lines, err := change.OldLines(ctx, path)
		return strings.Join(lines, ""), err
	}},
	"new side": {"new", func(ctx context.Context, c *Client, h hosted, path string) (string, error) {
		change, _, err := c.Compare(ctx, CompareOptions{Base: h.base, Head: h.head})
		if err != nil {
			return "", err
		}
		lines, err := change.NewLines(ctx, path)
		return strings.Join(lines, ""), err
	}},
}

func TestEveryKindOfFileIsRead(t *testing.T) {
	h := host(t)
	for name, r := range readers {
		for path, want := range map[string]string{
			"a.txt": r.version + "\n", "empty": "", "large": largeText, "link": "dir/" + r.version, "dangling": "nowhere",
		} {
			if name == "by path" && path == "link" {
				want = "target\n" // the user named this file, and means what it leads to
			}
			client, h := h.connect(t)
			if got, err := r.read(t.Context(), client, h, path); got != want || err != nil {
				t.Errorf("%s, %s: %.40q (%v), want %.40q", name, path, got, err, want)
			}
		}
		for _, path := range []string{"dir", "module"} {
			client, h := h.connect(t)
			if got, err := r.read(t.Context(), client, h, path); got != "" || err != nil && !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("%s, %s: %q (%v), want no file", name, path, got, err)
			}
		}
	}
}

func TestCheckingAFileCostsNoRequest(t *testing.T) {
	client, h := host(t).connect(t)
	if _, err := client.ReadFile(t.Context(), h.head, "a.txt"); err != nil || len(h.Requests()) != 1 {
		t.Errorf("requests: %v (%v)", h.Requests(), err)
	}
}

func TestListedFileIsAwaitedWhenGitHubLags(t *testing.T) {
	h := host(t)
	for _, name := range []string{"from a tree", "old side", "new side"} {
		client, h := h.connect(t)
		h.Inject(githubtest.Fault{Match: "/contents/|/git/blobs/", Times: 2, Status: http.StatusNotFound})
		if got, err := readers[name].read(t.Context(), client, h, "a.txt"); got != readers[name].version+"\n" {
			t.Errorf("%s: %q (%v)", name, got, err)
		}
	}
}

func TestDamagedAnswerIsNeverTakenForTheFile(t *testing.T) {
	h := host(t)
	for name, r := range readers {
		id := strings.TrimSpace(h.git.Git("rev-parse", map[string]string{"old": h.base, "new": h.head}[r.version]+":a.txt"))
		swapped := base64.StdEncoding.EncodeToString([]byte("what a pointer stands for"))
		for damage, body := range map[string]string{
			"empty":         "",
			"cut off":       r.version,
			"cut-off JSON":  `{"type":"file","path":"a.txt","sha":"` + id,
			"proxy's page":  "<html>Please sign in</html>",
			"proxy's JSON":  `{"message":"Please sign in"}`,
			"other content": fmt.Sprintf(`{"type":"file","path":"a.txt","sha":%q,"content":%q}`, id, swapped),
		} {
			fault := githubtest.Fault{Match: "/contents/|/git/blobs/", Status: http.StatusOK, Body: body}
			client, once := h.connect(t)
			once.Inject(fault)
			if got, err := r.read(t.Context(), client, once, "a.txt"); got != r.version+"\n" || err != nil {
				t.Errorf("%s, %s once: %q (%v)", name, damage, got, err)
			}
			fault.Times = githubtest.Forever
			client, always := h.connect(t)
			always.Inject(fault)
			if got, err := r.read(t.Context(), client, always, "a.txt"); got != "" || !errors.Is(err, errDamaged) {
				t.Errorf("%s, %s always: %q (%v)", name, damage, got, err)
			}
		}
	}
}

func TestBlobThatArrivedDamagedIsNotStored(t *testing.T) {
	const ref = "refs/hunkgate/test"
	h := host(t)
	h.Permissions[githubtest.Contents] = githubtest.Write
	other := fmt.Sprintf(`{"sha":%q}`, strings.TrimSpace(h.git.Git("rev-parse", "HEAD:a.txt")))
	fault := githubtest.Fault{Match: "POST .*/git/blobs", Status: http.StatusCreated, Body: other}

	client, once := h.connect(t)
	once.Inject(fault)
	if err := client.CreateRefWithFile(t.Context(), ref, "Store", "f", []byte("baseline")); err != nil {
		t.Fatal(err)
	}
	if got, err := client.ReadFile(t.Context(), once.Refs[ref], "f"); string(got) != "baseline" {
		t.Errorf("stored %q (%v)", got, err)
	}

	fault.Times = githubtest.Forever
	client, always := h.connect(t)
	always.Inject(fault)
	err := client.CreateRefWithFile(t.Context(), ref, "Store", "f", []byte("baseline"))
	if !errors.Is(err, errDamaged) || len(always.Refs) > 0 {
		t.Errorf("refs %v (%v)", always.Refs, err)
	}
}
