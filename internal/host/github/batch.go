package github

import "slices"

const (
	// maxRejections bounds the search for invalid items, in case GitHub rejects every item.
	maxRejections = 60
	// maxRejectionsPerFile is how many of a file's items may be rejected, with none accepted,
	// before the rest are skipped.
	maxRejectionsPerFile = 3
)

// batchSplitter delivers as much of a batch as it can. GitHub rejects a whole batch for one invalid item without
// naming it, so a rejected batch is halved, between files first, until each invalid item is alone.
type batchSplitter[T any] struct {
	path func(T) string
	// request sends one batch. On failure it returns the items that were not delivered.
	request func([]T) ([]T, error)

	unsent  []T
	lastErr error

	rejections int
	// rejectionsByFile counts each file's rejected items. It is set far below zero once one of
	// the file's items is accepted, so that the file is never skipped.
	rejectionsByFile map[string]int
}

// send delivers batch, and records the items that it cannot deliver for result.
func (s *batchSplitter[T]) send(batch []T) {
	if s.rejectionsByFile == nil {
		s.rejectionsByFile = map[string]int{}
	}
	// After an error that is not about an item, smaller batches would fail too.
	givenUp := s.lastErr != nil && !isInvalid(s.lastErr) || s.rejections >= maxRejections
	batch = slices.DeleteFunc(slices.Clone(batch), func(item T) bool {
		skip := givenUp || s.rejectionsByFile[s.path(item)] >= maxRejectionsPerFile
		if skip {
			s.unsent = append(s.unsent, item)
		}
		return skip
	})
	if len(batch) == 0 {
		return
	}
	undelivered, err := s.request(batch)
	switch {
	case err == nil:
		for _, item := range batch {
			s.rejectionsByFile[s.path(item)] = -maxRejections
		}
	case isInvalid(err) && len(undelivered) > 1:
		s.lastErr = err
		s.rejections++
		first, second := s.split(undelivered)
		s.send(first)
		s.send(second)
	default:
		s.lastErr = err
		s.unsent = append(s.unsent, undelivered...)
		s.rejections++
		for _, item := range undelivered {
			s.rejectionsByFile[s.path(item)]++
		}
	}
}

// result returns the items that were not delivered, and the last error.
func (s *batchSplitter[T]) result() ([]T, error) {
	if len(s.unsent) == 0 {
		return nil, nil
	}
	return s.unsent, s.lastErr
}

func (s *batchSplitter[T]) split(batch []T) (first, second []T) {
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
