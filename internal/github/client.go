// Package github is all that hunkgate asks of GitHub's API and tells it.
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
	// CAFiles hold certificates to trust besides the system's.
	CAFiles []string
	// Redact is applied to the body of every request.
	Redact func(string) string
	// Sleep replaces real waiting, if set.
	Sleep func(context.Context, time.Duration) error
}

// Client talks to one repository, one request at a time.
type Client struct {
	// Workspace, if set, reads files on disk, which spare a request when they are the ones wanted.
	Workspace repo.Reader

	api         *gh.Client
	owner, repo string
	graphQLURL  string
	patience    *patience

	// login is whom the token stands for, once that is known or guessed.
	login        string
	guessedLogin bool
	trees        map[string]tree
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
	network.ResponseHeaderTimeout = answerTimeout
	if cmp.Or(config.CAFiles...) != "" {
		network.TLSClientConfig = trusting(config.CAFiles)
	}
	c := &Client{owner: owner, repo: repo, graphQLURL: config.GraphQLURL, patience: newPatience(config.Sleep), trees: map[string]tree{}}
	if c.graphQLURL == "" {
		c.graphQLURL = strings.TrimSuffix(strings.TrimSuffix(base.String(), "/"), "/v3") + "/graphql"
	}
	c.api = gh.NewClient(&http.Client{
		Transport: &oauth2.Transport{
			Source: oauth2.StaticTokenSource(&oauth2.Token{AccessToken: config.Token}),
			Base:   &retrier{next: network, patience: c.patience, redact: config.Redact},
		},
		CheckRedirect: checkRedirect,
	})
	// WithEnterpriseURLs would guess at a path that the runner has already given.
	c.api.BaseURL, c.api.UserAgent = base, "hunkgate"
	return c, nil
}

// trusting passes over a file that it cannot read: the job may name one that only its host
// has, and that GitHub's certificate does not need. If it is needed, Remedy says so.
func trusting(files []string) *tls.Config {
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

// get decodes the answer to a path below the repository into a type of our own.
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
	return explain(err)
}

// escapePath escapes each segment of a file's path or a branch's name.
func escapePath(path string) string {
	return strings.ReplaceAll(url.PathEscape(path), "%2F", "/")
}

const pageSize = 100

// allPages collects a paged list.
func allPages[T any](page func(gh.ListOptions) ([]T, *gh.Response, error)) ([]T, error) {
	var all []T
	for options := (gh.ListOptions{PerPage: pageSize}); ; {
		items, resp, err := page(options)
		if err != nil {
			return nil, explain(err)
		}
		if all = append(all, items...); resp.NextPage <= options.Page {
			return all, nil
		}
		options.Page = resp.NextPage
	}
}

// write sends a request that changes something. Before each repeat, landed reads back whether
// it took effect after all, so that nothing is posted twice. A write that is harmless to repeat needs none.
func (c *Client) write(ctx context.Context, send func() error, landed func() (bool, error)) error {
	for tries := (retries{patience: c.patience}); ; {
		if err := c.patience.pace(ctx); err != nil {
			return err
		}
		err := explain(send())
		if !IsPassing(err) || ctx.Err() != nil {
			return err
		}
		// Wait before looking, since GitHub may still be at work on it.
		again := true
		if limit, ok := errors.AsType[*throttledError](err); ok {
			if !tries.afterThrottle(ctx, limit) {
				return err
			}
		} else if refusal, ok := errors.AsType[*apiError](err); ok {
			again = tries.afterFault(ctx, refusal.retryAfter)
		} else {
			again = tries.afterFault(ctx, 0)
		}
		if landed != nil {
			if done, readErr := landed(); readErr != nil {
				return err
			} else if done {
				return nil
			}
		}
		if !again {
			return err
		}
	}
}
