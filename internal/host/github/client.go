// Package github is hunkgate's client for GitHub's REST and GraphQL APIs.
package github

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"strings"
	"time"

	gh "github.com/google/go-github/v60/github"
	"golang.org/x/oauth2"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// Config says how to reach one repository.
type Config struct {
	APIURL, GraphQLURL string
	// Repository is "owner/name".
	Repository string
	Token      string
	// EventCommit is GITHUB_SHA, which GitHub is known to have.
	EventCommit string
	// CAFiles hold certificates to trust besides the system's.
	CAFiles []string
	// Redact is applied to the body of every request.
	Redact func(string) string
	// Sleep replaces real waiting, if set.
	Sleep func(context.Context, time.Duration) error
}

// Client talks to one repository, one request at a time.
type Client struct {
	// Workspace, if set, reads files on disk. A file that matches the wanted blob saves a request.
	Workspace repo.Reader

	api         *gh.Client
	owner, repo string
	graphQLURL  string
	eventCommit string
	budget      *retryBudget

	// login is the account that the token belongs to. It is empty until it has been looked up or guessed.
	login        string
	guessedLogin bool
	trees        map[string]tree
	listing      *commentListing
	overview     *overview
}

// New returns a client for config.
func New(config Config) (*Client, error) {
	owner, repo, ok := strings.Cut(config.Repository, "/")
	if !ok {
		return nil, fmt.Errorf("GITHUB_REPOSITORY is %q; set it to owner/name", config.Repository)
	}
	base, err := url.Parse(strings.TrimSuffix(config.APIURL, "/") + "/")
	if err != nil || base.Host == "" {
		return nil, fmt.Errorf("GITHUB_API_URL is %q; set it to the address of GitHub's REST API", config.APIURL)
	}
	network := http.DefaultTransport.(*http.Transport).Clone()
	network.ResponseHeaderTimeout = responseTimeout
	if cmp.Or(config.CAFiles...) != "" {
		network.TLSClientConfig = tlsConfigWithCAs(config.CAFiles)
	}
	c := &Client{
		owner: owner, repo: repo, graphQLURL: config.GraphQLURL, eventCommit: config.EventCommit,
		budget: newRetryBudget(config.Sleep), trees: map[string]tree{},
	}
	if c.graphQLURL == "" {
		c.graphQLURL = strings.TrimSuffix(strings.TrimSuffix(base.String(), "/"), "/v3") + "/graphql"
	}
	c.api = gh.NewClient(&http.Client{
		Transport: &oauth2.Transport{
			Source: oauth2.StaticTokenSource(&oauth2.Token{AccessToken: config.Token}),
			Base:   &retryTransport{next: network, budget: c.budget, redact: config.Redact},
		},
		CheckRedirect: checkRedirect,
	})
	// The runner gives the full API URL, so avoid WithEnterpriseURLs, which may append a path to it.
	c.api.BaseURL = base
	c.api.UserAgent = "hunkgate"
	return c, nil
}

// tlsConfigWithCAs trusts the certificates in files as well as the system's. It skips unreadable
// files, because a job may name one that exists only outside the container and is not needed for
// GitHub. If it was needed, the request fails and Remedy explains the fix.
func tlsConfigWithCAs(files []string) *tls.Config {
	pool, err := x509.SystemCertPool()
	if err != nil {
		pool = x509.NewCertPool()
	}
	for _, file := range files {
		if pem, err := os.ReadFile(file); err == nil {
			pool.AppendCertsFromPEM(pem)
		}
	}
	return &tls.Config{RootCAs: pool}
}

var errRedirect = errors.New("refused a redirect")

func checkRedirect(next *http.Request, via []*http.Request) error {
	const maxRedirects = 5
	switch first := via[0]; {
	case next.URL.Host != first.URL.Host || next.URL.Scheme != first.URL.Scheme:
		return fmt.Errorf("%w to %s, which would have been sent the token", errRedirect, next.URL.Host)
	case next.Method != first.Method:
		return fmt.Errorf("%w that turns a write into a read", errRedirect)
	case len(via) > maxRedirects:
		return fmt.Errorf("%w after %d others", errRedirect, maxRedirects)
	}
	return nil
}

// get requests a path below the repository's API URL and decodes the JSON response.
func (c *Client) get(ctx context.Context, path string, into any) error {
	return c.getAs(ctx, path, "application/vnd.github+json", into)
}

func (c *Client) getAs(ctx context.Context, path, mediaType string, into any) error {
	req, err := c.api.NewRequest(http.MethodGet, "repos/"+c.owner+"/"+c.repo+path, nil)
	if err != nil {
		return err
	}
	req.Header.Set("Accept", mediaType)
	_, err = c.api.Do(ctx, req, into)
	return convertError(err)
}

// retryNotFound repeats a read of something that should exist. Just after a push, GitHub can answer 404 for a while.
func (c *Client) retryNotFound(ctx context.Context, read func() error) error {
	attempts := backoff{retryBudget: c.budget}
	for {
		err := read()
		if !IsNotFound(err) || IsUnrelated(err) || !attempts.afterFailure(ctx, 0) {
			return err
		}
	}
}

// getExisting is like get, for something that the event or an earlier response has named.
func (c *Client) getExisting(ctx context.Context, path string, into any) error {
	return c.retryNotFound(ctx, func() error { return c.get(ctx, path, into) })
}

// escapePath escapes each segment of a file's path or a branch's name.
func escapePath(path string) string {
	return strings.ReplaceAll(url.PathEscape(path), "%2F", "/")
}

const pageSize = 100

// allPages collects a paged list.
func allPages[T any](page func(gh.ListOptions) ([]T, *gh.Response, error)) ([]T, error) {
	var all []T
	options := gh.ListOptions{PerPage: pageSize}
	for {
		items, resp, err := page(options)
		if err != nil {
			return nil, convertError(err)
		}
		all = append(all, items...)
		if resp.NextPage <= options.Page {
			return all, nil
		}
		options.Page = resp.NextPage
	}
}

// write sends a request that changes something, and retries it after a transient error. A
// failed request may still have taken effect, so write first calls wasApplied to avoid posting
// twice. wasApplied may be nil if the request is safe to repeat.
func (c *Client) write(ctx context.Context, send func() error, wasApplied func() (bool, error)) error {
	attempts := backoff{retryBudget: c.budget}
	for {
		if err := c.budget.paceWrite(ctx); err != nil {
			return err
		}
		err := convertError(send())
		if !IsTransient(err) || ctx.Err() != nil {
			return err
		}
		// Wait before calling wasApplied, since GitHub may still be processing the request.
		retry := true
		if limit, ok := errors.AsType[*throttledError](err); !ok {
			retry = attempts.afterFailure(ctx, responseOf(err).retryAfter)
		} else if !attempts.afterThrottle(ctx, limit) {
			return err
		}
		if wasApplied != nil {
			applied, readErr := wasApplied()
			if readErr != nil {
				return err
			}
			if applied {
				return nil
			}
		}
		if !retry {
			return err
		}
	}
}

// writeRepeatable is write for a request that is safe to repeat. It returns GitHub's answer.
func writeRepeatable[T any](ctx context.Context, c *Client, send func() (T, *gh.Response, error)) (answer T, err error) {
	err = c.write(ctx, func() (err error) {
		answer, _, err = send()
		return err
	}, nil)
	return answer, err
}
