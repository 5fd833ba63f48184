package tree

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// The folder of kept copies has one folder for each, which holds:
//
//	folders/  a copy of each folder of dependencies, under a hash of its path in the tree
//	state     the copy's size in bytes, and then a pairHash for each file; each is a 64-bit number
//	tree-*    the tree that has the folders at present, if the temporary folder is on another file system
//
// A new layout gets a new name.
const keptVersion = "dependencies-v1"

var (
	// A copy is removed once it has not been used for keptLifetime, or when later ones have used up keptBytes.
	keptLifetime       = 7 * 24 * time.Hour
	keptBytes    int64 = 10 << 30
	// settled is how old a file must be before its times can be relied on to show the next change. Some file systems count in seconds.
	settled = 2 * time.Second
)

// keptCopy is a copy of one work tree's dependencies that is kept between runs, and brought up to date by each.
// Whatever goes wrong with it only costs the time to copy again. A nil keptCopy keeps nothing.
type keptCopy struct {
	dir    string
	lock   *os.File
	opened time.Time
	// earlier holds the files that were equal to their copies after the last run.
	earlier map[pairHash]bool

	mu sync.Mutex
	// current holds those that are so now, and size counts their bytes.
	current []pairHash
	size    int64
	// inTree maps the folders that the tree has to where they are kept.
	inTree map[string]string
	root   string
}

// pairHash stands for one version of a file together with one version of its copy. A change to either gives another.
type pairHash uint64

// openKept returns the work tree's kept copy, or nil if there can be none.
func openKept(ctx context.Context, cacheDir, workTree string) *keptCopy {
	all := filepath.Join(cacheDir, keptVersion)
	if cacheDir == "" || os.MkdirAll(all, 0o700) != nil {
		return nil
	}
	all, err := filepath.EvalSymlinks(all)
	if err != nil || isWithin(workTree, all) || !isPrivate(all) {
		return nil
	}
	// A run on what is staged needs two trees at once.
	const copies = 2
	for n := range copies {
		k := &keptCopy{dir: filepath.Join(all, fmt.Sprintf("%.8x-%d", sha256.Sum256([]byte(workTree)), n)), inTree: map[string]string{}, opened: time.Now()}
		if os.MkdirAll(filepath.Join(k.dir, "folders"), 0o700) != nil {
			continue
		}
		if k.lock, err = tryLock(k.dir, true); err == nil {
			removeTrees(ctx, k.dir)
			_, k.earlier = readState(k.dir)
			return k
		}
	}
	return nil
}

// removeTrees removes what a killed run has left in a kept copy's folder, which must be locked.
func removeTrees(ctx context.Context, dir string) {
	entries, _ := os.ReadDir(dir) // without a list there is nothing to remove
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), treePrefix) {
			discard(ctx, filepath.Join(dir, entry.Name()))
		}
	}
}

func readState(dir string) (size int64, pairs map[pairHash]bool) {
	const width = 8
	data, _ := os.ReadFile(filepath.Join(dir, "state")) // without it, every file is copied again
	if len(data) < width {
		return 0, nil
	}
	size = int64(binary.LittleEndian.Uint64(data))
	pairs = make(map[pairHash]bool, len(data)/width)
	for data = data[width:]; len(data) >= width; data = data[width:] {
		pairs[pairHash(binary.LittleEndian.Uint64(data))] = true
	}
	return size, pairs
}

// moveIn puts the kept copy of a folder, if there is one, at its place in the tree at root.
func (k *keptCopy) moveIn(root, target string) {
	name, _ := filepath.Rel(root, target) // it lies inside
	folder := filepath.Join(k.dir, "folders", fmt.Sprintf("%.8x", sha256.Sum256([]byte(name))))
	_ = rename(folder, target) // it is then copied afresh
	k.mu.Lock()
	defer k.mu.Unlock()
	k.root = root
	k.inTree[name] = folder
}

// isCurrent reports whether a file and its copy are both as they were when the copy was made, and records them again if so.
func (k *keptCopy) isCurrent(it item) bool {
	if len(k.earlier) == 0 || !it.info.Mode().IsRegular() {
		return false
	}
	pair := hashPair(VersionOf(it.source), VersionOf(it.target))
	if k.earlier[pair] {
		k.add(it, pair)
	}
	return k.earlier[pair]
}

// record notes that a file has just been copied.
func (k *keptCopy) record(it item) {
	source := VersionOf(it.source)
	var pair pairHash
	// The file may have been written while it was copied, or be written again without its times showing it.
	if source.Changed().Before(k.opened.Add(-settled)) {
		pair = hashPair(source, VersionOf(it.target))
	}
	k.add(it, pair)
}

func (k *keptCopy) add(it item, pair pairHash) {
	const block = 4096
	k.mu.Lock()
	defer k.mu.Unlock()
	k.size += (it.info.Size() + block - 1) / block * block
	if pair != 0 {
		k.current = append(k.current, pair)
	}
}

func hashPair(source, copied Version) pairHash {
	var data []byte
	for _, v := range []Version{source, copied} {
		for _, n := range []uint64{v.id, v.size, uint64(v.modified), uint64(v.changed)} {
			data = binary.LittleEndian.AppendUint64(data, n)
		}
	}
	sum := sha256.Sum256(data)
	return pairHash(binary.LittleEndian.Uint64(sum[:]))
}

// moveOut takes the folders back from the tree, in place of all that were kept before.
func (k *keptCopy) moveOut() {
	if k == nil {
		return
	}
	folders := filepath.Join(k.dir, "folders")
	// What is left there is no longer in the work tree. It goes with the trees.
	if rename(folders, Scratch(k.dir).NewName(treePrefix)) != nil || makeFolders(folders, 0o700) != nil {
		return
	}
	for name, folder := range k.inTree {
		// The analysis may have put a link in its place, or in that of a folder around it.
		if info, err := os.Lstat(filepath.Join(k.root, name)); err == nil && info.IsDir() && !isBehindLink(k.root, name) {
			_ = rename(filepath.Join(k.root, name), folder)
		}
	}
	state := binary.LittleEndian.AppendUint64(nil, uint64(k.size))
	for _, pair := range k.current {
		state = binary.LittleEndian.AppendUint64(state, uint64(pair))
	}
	_ = step(func() error { return os.WriteFile(filepath.Join(k.dir, "state"), state, 0o600) }) // any part of it is true
}
