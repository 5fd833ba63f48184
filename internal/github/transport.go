package github

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	// GitHub gives up on a request after 10 seconds, so a longer silence is a dead connection.
	answerTimeout = 20 * time.Second
	// attemptTimeout leaves time to download a large file.
	attemptTimeout = time.Minute
)

// retrier repeats reads that fail or are throttled. It sits below go-github, which neither
// retries nor recognises every form of throttling. Writes are repeated by Client.write.
type retrier struct {
	next     http.RoundTripper
	patience *patience
	redact   func(string) string
}

func (r *retrier) RoundTrip(req *http.Request) (*http.Response, error) {
	var body []byte
	if req.Body != nil {
		var err error
		body, err = io.ReadAll(req.Body)
		if err = errors.Join(err, req.Body.Close()); err != nil {
			return nil, err
		}
		body = []byte(r.redact(string(body)))
	}
	ctx, isRead := req.Context(), req.Method == http.MethodGet
	for tries := (retries{patience: r.patience}); ; {
		start := time.Now()
		resp, answer, err := r.attempt(req, body)
		var advised time.Duration
		if err == nil {
			if limit := throttling(req, resp, answer); limit != nil {
				if isRead && tries.afterThrottle(ctx, limit) {
					continue
				}
				return nil, limit
			}
			// go-github would fail later requests by itself on seeing these.
			for _, name := range []string{"X-RateLimit-Limit", "X-RateLimit-Remaining", "X-RateLimit-Reset"} {
				resp.Header.Del(name)
			}
			if resp.StatusCode < http.StatusInternalServerError {
				return resp, nil
			}
			advised, _ = retryAfter(resp)
		}
		r.patience.left -= time.Since(start)
		if !isRead || isUntrusted(err) || ctx.Err() != nil || !tries.afterFault(ctx, advised) {
			return resp, err
		}
	}
}

// attempt reads the whole answer, so that one which breaks off is a fault like any other.
func (r *retrier) attempt(req *http.Request, body []byte) (*http.Response, []byte, error) {
	ctx, cancel := context.WithTimeout(req.Context(), attemptTimeout)
	defer cancel()
	req = req.Clone(ctx)
	if body != nil {
		req.Body, req.GetBody, req.ContentLength = io.NopCloser(bytes.NewReader(body)), nil, int64(len(body))
	}
	resp, err := r.next.RoundTrip(req)
	if err != nil {
		return nil, nil, err
	}
	answer, err := io.ReadAll(resp.Body)
	if err = errors.Join(err, resp.Body.Close()); err != nil {
		return nil, nil, err
	}
	resp.Body = io.NopCloser(bytes.NewReader(answer))
	return resp, answer, nil
}

var (
	throttledREST    = regexp.MustCompile(`(?i)rate[ -]limit|abuse|submitted too quickly`)
	throttledGraphQL = regexp.MustCompile(`(?i)"RATE_LIMIT|secondary rate limit|submitted too quickly`)
)

// throttling recognises every form of rate limit. It returns nil for any other answer.
func throttling(req *http.Request, resp *http.Response, answer []byte) *throttledError {
	wait, told := retryAfter(resp)
	exhausted := resp.Header.Get("X-RateLimit-Remaining") == "0"
	var throttled bool
	switch resp.StatusCode {
	case http.StatusTooManyRequests:
		throttled = true
	case http.StatusForbidden:
		throttled = told || exhausted || throttledREST.Match(answer)
	case http.StatusUnprocessableEntity:
		throttled = throttledREST.Match(answer)
	case http.StatusOK:
		throttled = strings.HasSuffix(req.URL.Path, "/graphql") && req.Method == http.MethodPost && throttledGraphQL.Match(answer)
	}
	if !throttled {
		return nil
	}
	if reset, err := strconv.ParseInt(resp.Header.Get("X-RateLimit-Reset"), 10, 64); !told && exhausted && err == nil {
		wait, told = time.Until(time.Unix(reset, 0))+time.Second, true
	}
	return &throttledError{wait: wait, told: told}
}

func retryAfter(resp *http.Response) (time.Duration, bool) {
	value := resp.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second, true
	}
	at, err := http.ParseTime(value)
	return max(time.Until(at), 0), err == nil
}
