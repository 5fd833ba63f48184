package paths

import (
	"cmp"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// mapping turns a report's path into a file by exchanging one prefix for
// another. Each is empty or ends in a slash.
type mapping struct{ strip, add string }

// score ranks a mapping. Fields are compared in order, and greater is better.
type score struct {
	// files counts the findings' paths that it explains.
	files int
	// segments counts how much of all paths it keeps.
	segments int
	// hint is the rank of its root among the likely ones, or 0.
	hint int
	// asWritten is 1 if it strips nothing.
	asWritten int
}

func (s score) compare(o score) int {
	return cmp.Or(cmp.Compare(s.files, o.files), cmp.Compare(s.segments, o.segments), cmp.Compare(s.hint, o.hint), cmp.Compare(s.asWritten, o.asWritten))
}

// Finding candidate mappings costs the number of paths times the number of files with the same base name.
// So only a sample of the paths proposes them, and only the most frequent ones are scored against every path.
const (
	sampleSize    = 500
	maxCandidates = 64
)

// installedCode matches folders of installed code, whose files only look like the repository's.
var installedCode = regexp.MustCompile(`^/(?:usr/(?:local/)?(?:include|lib|lib64|share|go)|opt/hostedtoolcache|nix/store)/|` +
	`(?:^|/)(?:node_modules|vendor|(?:site|dist)-packages|pkg/mod|\.?cargo/(?:registry|git)|\.(?:m2|gradle|nuget|rustup|conan2?|pub-cache))/`)

// bestMappings returns the mapping that fits the paths best, or all of those that fit equally.
// An analyser that saw the workspace at a known path did not also see it at an unknown one.
func (l *Locator) bestMappings(unresolved []*reportedPath, roots []string, sawWorkspace bool) []mapping {
	proposers := slices.DeleteFunc(slices.Clone(unresolved), func(w *reportedPath) bool {
		return sawWorkspace && len(l.relativeForms(w.spellings[0], "")) == 0
	})
	candidates := l.completeMappings(proposers[:min(len(proposers), 1)], unresolved)
	if len(candidates) == 0 {
		candidates = l.frequentMappings(proposers, roots)
	}
	for _, root := range roots { // a path that starts with ../ proposes no mapping of its own
		if m := (mapping{add: folder(root)}); !slices.Contains(candidates, m) {
			candidates = append(candidates, m)
		}
	}

	var best []mapping
	var top score
	for _, m := range candidates {
		s := l.score(m, unresolved)
		if s.segments == 0 {
			continue
		}
		s.hint = m.hint(roots)
		if m.strip == "" {
			s.asWritten = 1
		}
		switch order := s.compare(top); {
		case order > 0:
			best = []mapping{m}
			top = s
		case order == 0:
			best = append(best, m)
		}
	}
	return best
}

// completeMappings returns the mappings that explain every path and strip the least. Any one path proposes them all.
func (l *Locator) completeMappings(proposers, unresolved []*reportedPath) (complete []mapping) {
	byStrip := func(a, b mapping) int {
		return cmp.Or(cmp.Compare(len(a.strip), len(b.strip)), cmp.Compare(a.add, b.add))
	}
	for _, m := range slices.SortedFunc(maps.Keys(l.votes(proposers)), byStrip) {
		if len(complete) > 0 && len(m.strip) > len(complete[0].strip) {
			break
		}
		if !slices.ContainsFunc(unresolved, func(w *reportedPath) bool { return len(l.apply(m, w)) == 0 }) {
			complete = append(complete, m)
		}
	}
	return complete
}

// frequentMappings returns the mappings that most paths propose.
func (l *Locator) frequentMappings(proposers []*reportedPath, roots []string) []mapping {
	votes := l.votes(proposers)
	candidates := slices.SortedFunc(maps.Keys(votes), func(a, b mapping) int {
		return cmp.Or(cmp.Compare(votes[b], votes[a]), cmp.Compare(b.hint(roots), a.hint(roots)),
			cmp.Compare(len(a.strip), len(b.strip)), cmp.Compare(a.add, b.add), cmp.Compare(a.strip, b.strip))
	})
	return candidates[:min(len(candidates), maxCandidates)]
}

// votes counts, in a sample of the paths, how many each mapping would make a file.
func (l *Locator) votes(paths []*reportedPath) map[mapping]int {
	votes := map[mapping]int{}
	for i := 0; i < len(paths); i += len(paths)/sampleSize + 1 {
		for _, name := range paths[i].spellings {
			for _, m := range l.candidateMappings(name) {
				votes[m]++
			}
		}
	}
	return votes
}

// hint returns the rank of the mapping's root among the likely ones, or 0.
func (m mapping) hint(roots []string) int {
	if i := slices.Index(roots, path.Clean(m.add)); i >= 0 {
		return len(roots) - i
	}
	return 0
}

func folder(root string) string {
	if root == "." {
		return ""
	}
	return root + "/"
}

// candidateMappings returns the mappings that would make a path a file.
func (l *Locator) candidateMappings(name string) (mappings []mapping) {
	if rest, known := l.belowWorkspace(name); known {
		name = rest
	}
	inInstalledCode := l.Root == "" && installedCode.MatchString(name)
	for _, file := range l.all.named(name) {
		strip, add, _ := sharedTail(name, file)
		if root := folder(l.Root); l.Root != "" && add != root {
			// The user's root may itself be part of the shared tail.
			extra, ok := strings.CutPrefix(root, add)
			if !ok || !strings.HasPrefix(file, root) {
				continue
			}
			strip, add = strip+extra, root
		}
		// A relative path may lack leading folders or have extra ones. If it needs both, it is about another file of that name.
		sideways := !strings.HasPrefix(name, "/") && add != "" && strings.Trim(strip, "./") != "" && l.Root == ""
		installed := inInstalledCode && !installedCode.MatchString(file)
		if !sideways && !installed {
			mappings = append(mappings, mapping{strip, add})
		}
	}
	return mappings
}

func (l *Locator) score(m mapping, unresolved []*reportedPath) (s score) {
	for _, w := range unresolved {
		files := l.apply(m, w)
		if len(files) == 0 {
			continue
		}
		if w.primary {
			s.files++
		}
		_, _, segments := sharedTail(w.spellings[0], files[0])
		s.segments += max(segments, 1)
	}
	return s
}

// apply returns the file that a mapping makes of a path, or those that differ from it only in case or Unicode form.
func (l *Locator) apply(m mapping, w *reportedPath) []string {
	for _, name := range w.spellings {
		// Folders that only some relative paths start with are real ones, such as dist/, and no prefix to strip.
		if m.stripsFolders() && !strings.HasPrefix(name, "/") && !strings.HasPrefix(name, m.strip) {
			continue
		}
		for _, rest := range l.relativeForms(name, m.strip) {
			if files := l.lookUp(path.Join(m.add, rest)); len(files) > 0 {
				return files
			}
		}
	}
	return nil
}

// stripsFolders reports whether the mapping takes named folders off relative paths.
func (m mapping) stripsFolders() bool {
	return !strings.HasPrefix(m.strip, "/") && strings.Trim(m.strip, "./") != ""
}

// relativeForms returns what a path may be from the analyser's root. Reports mix
// forms, so relative paths and well-known mounts need not have the stripped prefix.
func (l *Locator) relativeForms(name, strip string) (forms []string) {
	if rest, known := l.belowWorkspace(name); known {
		name = rest
	}
	if rest, ok := strings.CutPrefix(name, strip); ok && strip != "" {
		forms = append(forms, rest)
	}
	if !strings.HasPrefix(name, "/") {
		return append(forms, name)
	}
	if prefix := mount.FindString(name); prefix != "" {
		return append(forms, name[len(prefix):])
	}
	return forms
}

// lookUp returns the file of that name, else those that differ from it only in case or Unicode form.
func (l *Locator) lookUp(name string) (files []string) {
	if file := l.file(name); file != "" {
		return []string{file}
	}
	for _, file := range l.all.endingIn(name) {
		if strings.Count(file, "/") == strings.Count(name, "/") {
			files = append(files, cmp.Or(l.file(file), file))
		}
	}
	return files
}
