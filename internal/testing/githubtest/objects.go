package githubtest

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

var fullSHA = regexp.MustCompile(`^[0-9a-f]{40}$`)

// objects reads and writes git objects. Objects are immutable, so every lookup by id is cached.
type objects struct {
	repo    *gittest.Repo
	outputs sync.Map // command → string
	found   sync.Map // name → object
	diffs   sync.Map // "from to" → []fileChange
}

// cached runs a git command whose output depends on its input alone.
func (o *objects) cached(stdin []byte, args ...string) (string, error) {
	key := strings.Join(args, "\x00") + "\x01" + string(stdin)
	if out, ok := o.outputs.Load(key); ok {
		return out.(string), nil
	}
	out, err := o.repo.Run(stdin, args...)
	if err == nil {
		o.outputs.Store(key, string(out))
	}
	return string(out), err
}

type object struct {
	sha, kind string
	data      []byte
}

// lookup reads the object that git knows as revision+suffix.
func (o *objects) lookup(revision, suffix string) (object, error) {
	// Reading the branch's ref file is far quicker than running git, and gives an id, so the result can be cached.
	if tip, err := os.ReadFile(filepath.Join(o.repo.Dir, ".git", "refs", "heads", filepath.Base(revision))); err == nil && !strings.Contains(revision, "/") {
		revision = strings.TrimSpace(string(tip))
	}
	name := revision + suffix
	if obj, ok := o.found.Load(name); ok {
		return obj.(object), nil
	}
	// GitHub does not accept git's revision syntax, such as "main:path" or "main@{1}".
	if revision == "" || strings.ContainsAny(revision, ":{\x00") || strings.Contains(suffix, "\x00") {
		return object{}, errNotFound
	}
	out, err := o.repo.Run([]byte(name+"\x00"), "cat-file", "--batch", "-z")
	if err != nil {
		return object{}, err
	}
	if bytes.HasPrefix(out, []byte(name+" missing")) {
		return object{}, errNotFound
	}
	header, data, _ := bytes.Cut(out, []byte("\n"))
	fields := strings.Fields(string(header))
	if len(fields) != 3 {
		return object{}, errNotFound
	}
	obj := object{sha: fields[0], kind: fields[1], data: bytes.TrimSuffix(data, []byte("\n"))}
	if fullSHA.MatchString(revision) {
		o.found.Store(name, obj)
	}
	return obj, nil
}

// byID finds an object of one kind by its full id.
func (o *objects) byID(sha, kind string) (object, error) {
	if !fullSHA.MatchString(sha) {
		return object{}, errNotFound
	}
	obj, err := o.lookup(sha, "")
	if err == nil && obj.kind != kind {
		err = errNotFound
	}
	return obj, err
}

func (o *objects) write(kind string, data []byte) (string, error) {
	sha, err := o.cached(data, "hash-object", "-w", "--stdin", "-t", kind)
	return strings.TrimSpace(sha), err
}

type objectRef struct {
	SHA string `json:"sha"`
}

type signature struct {
	Name  string    `json:"name"`
	Email string    `json:"email"`
	Date  time.Time `json:"date"`
}

type commit struct {
	SHA       string      `json:"sha"`
	Message   string      `json:"message"`
	Author    signature   `json:"author"`
	Committer signature   `json:"committer"`
	Tree      objectRef   `json:"tree"`
	Parents   []objectRef `json:"parents"`
}

func (o *objects) commit(revision string) (commit, error) {
	obj, err := o.lookup(revision, "^{commit}")
	if err != nil {
		return commit{}, err
	}
	header, message, _ := strings.Cut(string(obj.data), "\n\n")
	c := commit{SHA: obj.sha, Message: strings.TrimSuffix(message, "\n"), Parents: []objectRef{}}
	for line := range strings.SplitSeq(header, "\n") {
		switch key, value, _ := strings.Cut(line, " "); key {
		case "tree":
			c.Tree.SHA = value
		case "parent":
			c.Parents = append(c.Parents, objectRef{value})
		case "author":
			c.Author = parseSignature(value)
		case "committer":
			c.Committer = parseSignature(value)
		}
	}
	return c, nil
}

func parseSignature(text string) signature {
	name, rest, _ := strings.Cut(text, " <")
	email, rest, _ := strings.Cut(rest, "> ")
	seconds, _, _ := strings.Cut(rest, " ")
	unix, _ := strconv.ParseInt(seconds, 10, 64)
	return signature{Name: name, Email: email, Date: time.Unix(unix, 0).UTC()}
}

func (s signature) String() string {
	return fmt.Sprintf("%s <%s> %d +0000", s.Name, s.Email, s.Date.Unix())
}

func (o *objects) revList(args ...string) ([]string, error) {
	out, err := o.cached(nil, append([]string{"--literal-pathspecs", "rev-list"}, args...)...)
	return strings.Fields(out), err
}

func (o *objects) mergeBase(a, b string) (string, error) {
	out, err := o.cached(nil, "merge-base", a, b)
	if err != nil {
		return "", &errorResponse{status: errNotFound.status, Message: fmt.Sprintf("No common ancestor between %s and %s.", a, b)}
	}
	return strings.TrimSpace(out), nil
}

type treeEntry struct {
	Path string `json:"path"`
	Mode string `json:"mode"`
	Type string `json:"type"`
	SHA  string `json:"sha"`
	// Size is given for blobs only.
	Size *int `json:"size,omitempty"`
}

func (o *objects) tree(sha string, recursive bool) ([]treeEntry, error) {
	if recursive {
		return o.listTree("-r", "-t", sha)
	}
	return o.listTree(sha)
}

// entry returns what a commit has at a path.
func (o *objects) entry(commit, path string) (treeEntry, error) {
	if path == "" {
		root, err := o.lookup(commit, "^{tree}")
		return treeEntry{Type: "tree", SHA: root.sha}, err
	}
	entries, err := o.listTree(commit, "--", path)
	if err != nil || len(entries) != 1 || entries[0].Path != path {
		return treeEntry{}, errNotFound
	}
	return entries[0], nil
}

func (o *objects) listTree(args ...string) ([]treeEntry, error) {
	out, err := o.cached(nil, append([]string{"--literal-pathspecs", "ls-tree", "-z", "--long"}, args...)...)
	entries := []treeEntry{}
	for _, record := range splitNUL(out) {
		info, path, _ := strings.Cut(record, "\t")
		fields := strings.Fields(info)
		entry := treeEntry{Path: path, Mode: fields[0], Type: fields[1], SHA: fields[2]}
		if size, err := strconv.Atoi(fields[3]); err == nil {
			entry.Size = &size
		}
		entries = append(entries, entry)
	}
	return entries, err
}

func splitNUL(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == 0 })
}
