package github

import "slices"

const (
	// maxRefusals bounds the search for what GitHub objects to, in case that is everything.
	maxRefusals = 60
	// hopeless is how many of a file's items must be refused, with none accepted, for the rest not to be tried.
	hopeless = 3
)

// sieve sends batches that GitHub refuses whole for one bad item, without naming
// it. A refused batch is split, first between files, until the culprits stand alone.
type sieve[T any] struct {
	path func(T) string
	// send returns the items that have not arrived, with the reason.
	send func([]T) ([]T, error)

	lost    []T
	failure error

	refusals int
	// culprits counts each file's refused items, or is negative once one of its items was accepted.
	culprits map[string]int
}

func (s *sieve[T]) pass(batch []T) {
	if s.culprits == nil {
		s.culprits = map[string]int{}
	}
	givenUp := s.failure != nil && !isInvalid(s.failure) || s.refusals >= maxRefusals
	batch = slices.DeleteFunc(slices.Clone(batch), func(item T) bool {
		skip := givenUp || s.culprits[s.path(item)] >= hopeless
		if skip {
			s.lost = append(s.lost, item)
		}
		return skip
	})
	if len(batch) == 0 {
		return
	}
	left, err := s.send(batch)
	switch {
	case err == nil:
		for _, item := range batch {
			s.culprits[s.path(item)] = -maxRefusals
		}
	case isInvalid(err) && len(left) > 1:
		s.failure = err
		s.refusals++
		first, second := s.split(left)
		s.pass(first)
		s.pass(second)
	default:
		s.failure, s.lost = err, append(s.lost, left...)
		s.refusals++
		for _, item := range left {
			s.culprits[s.path(item)]++
		}
	}
}

// result returns the items that did not arrive, and the last reason.
func (s *sieve[T]) result() ([]T, error) {
	if len(s.lost) == 0 {
		return nil, nil
	}
	return s.lost, s.failure
}

func (s *sieve[T]) split(batch []T) (first, second []T) {
	var paths []string
	for _, item := range batch {
		if !slices.Contains(paths, s.path(item)) {
			paths = append(paths, s.path(item))
		}
	}
	if len(paths) == 1 {
		return batch[:len(batch)/2], batch[len(batch)/2:]
	}
	for _, item := range batch {
		if slices.Contains(paths[:len(paths)/2], s.path(item)) {
			first = append(first, item)
		} else {
			second = append(second, item)
		}
	}
	return first, second
}
