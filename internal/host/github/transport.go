package github

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

const (
	// GitHub ends a request after 10 seconds, so a much longer wait means that the connection is dead.
	responseTimeout = 20 * time.Second
	// attemptTimeout leaves time to download a large file.
	attemptTimeout = time.Minute
)

// retryTransport retries reads that fail or are rate limited. It sits below go-github, which neither
// retries nor recognises every form of rate limit. Client.write retries writes.
type retryTransport struct {
	next   http.RoundTripper
	budget *retryBudget
	redact func(string) string
}

func (r *retryTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	var body []byte
	if req.Body != nil {
		raw, err := readAndClose(req.Body)
		if err != nil {
			return nil, err
		}
		body = []byte(r.redact(string(raw)))
	}
	ctx := req.Context()
	isRead := req.Method == http.MethodGet
	attempts := backoff{retryBudget: r.budget}
	for {
		start := time.Now()
		resp, respBody, err := r.attempt(req, body)
		var advisedWait time.Duration
		if err == nil {
			if limit := detectRateLimit(req, resp, respBody); limit != nil {
				if isRead && attempts.afterThrottle(ctx, limit) {
					continue
				}
				return nil, limit
			}
			// With these headers, go-github would reject later requests itself, before they could be retried here.
			for _, name := range []string{"X-RateLimit-Limit", "X-RateLimit-Remaining", "X-RateLimit-Reset"} {
				resp.Header.Del(name)
			}
			if resp.StatusCode < http.StatusInternalServerError {
				return resp, nil
			}
			advisedWait, _ = retryAfter(resp)
		}
		r.budget.remaining -= time.Since(start)
		if !isRead || isCertificateError(err) || ctx.Err() != nil || !attempts.afterFailure(ctx, advisedWait) {
			return resp, err
		}
	}
}

// attempt sends the request once and reads the whole body, so that a truncated response is
// retried like any other failure.
func (r *retryTransport) attempt(req *http.Request, body []byte) (*http.Response, []byte, error) {
	ctx, cancel := context.WithTimeout(req.Context(), attemptTimeout)
	defer cancel()
	req = req.Clone(ctx)
	if body != nil {
		req.Body = io.NopCloser(bytes.NewReader(body))
		req.GetBody = nil
		req.ContentLength = int64(len(body))
	}
	resp, err := r.next.RoundTrip(req)
	if err != nil {
		return nil, nil, err
	}
	respBody, err := readAndClose(resp.Body)
	if err != nil {
		return nil, nil, err
	}
	resp.Body = io.NopCloser(bytes.NewReader(respBody))
	return resp, respBody, nil
}

func readAndClose(body io.ReadCloser) ([]byte, error) {
	data, err := io.ReadAll(body)
	return data, errors.Join(err, body.Close())
}

var (
	throttledREST    = lazy.New(`(?i)rate[ -]limit|abuse|submitted too quickly`)
	throttledGraphQL = lazy.New(`(?i)"RATE_LIMIT|secondary rate limit|submitted too quickly`)
)

// detectRateLimit returns an error if the response is any form of rate limit, and nil otherwise.
func detectRateLimit(req *http.Request, resp *http.Response, respBody []byte) *throttledError {
	wait, waitKnown := retryAfter(resp)
	exhausted := resp.Header.Get("X-RateLimit-Remaining") == "0"
	var throttled bool
	switch resp.StatusCode {
	case http.StatusTooManyRequests:
		throttled = true
	case http.StatusForbidden:
		throttled = waitKnown || exhausted || throttledREST().Match(respBody)
	case http.StatusUnprocessableEntity:
		throttled = throttledREST().Match(respBody)
	case http.StatusOK:
		isGraphQL := strings.HasSuffix(req.URL.Path, "/graphql") && req.Method == http.MethodPost
		throttled = isGraphQL && throttledGraphQL().Match(respBody)
	}
	if !throttled {
		return nil
	}
	reset, err := strconv.ParseInt(resp.Header.Get("X-RateLimit-Reset"), 10, 64)
	if !waitKnown && exhausted && err == nil {
		wait, waitKnown = time.Until(time.Unix(reset, 0))+time.Second, true
	}
	return &throttledError{wait: wait, waitKnown: waitKnown}
}

func retryAfter(resp *http.Response) (time.Duration, bool) {
	value := resp.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second, true
	}
	at, err := http.ParseTime(value)
	return max(time.Until(at), 0), err == nil
}
