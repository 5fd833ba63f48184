package github

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	gh "github.com/google/go-github/v60/github"
)

var errUnrelated = errors.New("the commits share no history")

// apiError is an error response from GitHub.
type apiError struct {
	status  int
	message string
	// retryAfter is the wait given in the Retry-After header, or zero.
	retryAfter time.Duration
}

func (e *apiError) Error() string {
	return fmt.Sprintf("GitHub answered %d (%s)", e.status, e.message)
}

// throttledError is a rate limit response. waitKnown is set if GitHub said how long to wait.
type throttledError struct {
	wait      time.Duration
	waitKnown bool
}

func (e *throttledError) Error() string {
	if e.wait < time.Second {
		return "GitHub's rate limit is reached"
	}
	return fmt.Sprintf("GitHub's rate limit is reached for another %s", e.wait.Round(time.Second))
}

// convertError turns a go-github error into an apiError or throttledError, whose message is shorter and
// includes the causes that go-github does not print. Other errors are returned unchanged.
func convertError(err error) error {
	if throttled, ok := errors.AsType[*throttledError](err); ok {
		return throttled
	}
	response, ok := errors.AsType[*gh.ErrorResponse](err)
	if !ok {
		return err
	}
	status := response.Response.StatusCode
	causes := []string{cmp.Or(response.Message, http.StatusText(status))}
	for _, e := range response.Errors {
		causes = append(causes, cmp.Or(e.Message, strings.TrimSpace(e.Field+" "+e.Code)))
	}
	advisedWait, _ := retryAfter(response.Response)
	return &apiError{status: status, message: strings.Join(causes, ": "), retryAfter: advisedWait}
}

// responseOf returns the error response that err holds. It is zero for any other error.
func responseOf(err error) apiError {
	if e, ok := errors.AsType[*apiError](err); ok {
		return *e
	}
	return apiError{}
}

func statusOf(err error) int { return responseOf(err).status }

// messageContains reports whether err is an apiError whose message contains text, which must be in lower case.
func messageContains(err error, text string) bool {
	return strings.Contains(strings.ToLower(responseOf(err).message), text)
}

func isThrottled(err error) bool { return errors.As(err, new(*throttledError)) }

func isCertificateError(err error) bool {
	return errors.As(err, new(*tls.CertificateVerificationError))
}

// mayHaveApplied reports whether err is a server or network error, after which a write may still have taken effect.
func mayHaveApplied(err error) bool {
	status := statusOf(err)
	refused := isThrottled(err) || isCertificateError(err) || errors.Is(err, errRedirect)
	return err != nil && !refused && (status == 0 || status >= http.StatusInternalServerError)
}

// IsTransient reports whether err is transient, so that the request may succeed in a later run.
func IsTransient(err error) bool {
	return mayHaveApplied(err) || isThrottled(err)
}

// IsUnrelated reports whether two commits could not be compared because they share no history.
func IsUnrelated(err error) bool {
	return errors.Is(err, errUnrelated) || messageContains(err, "no common ancestor")
}

func isLocked(err error) bool {
	return messageContains(err, "is locked") || messageContains(err, "lock prevents")
}

// isInvalid reports whether GitHub rejected the content of a request. A locked conversation and a
// pending review have the same status, but other content would not help.
func isInvalid(err error) bool {
	return statusOf(err) == http.StatusUnprocessableEntity && !isLocked(err) && !messageContains(err, "pending review")
}

// IsNotFound reports whether the resource does not exist or is hidden from this token.
func IsNotFound(err error) bool {
	return statusOf(err) == http.StatusNotFound
}

// Remedy tells the user how to fix a failed request. permission is the one that the request
// needs, such as "checks: write".
func Remedy(err error, permission string) string {
	status := statusOf(err)
	denied := status == http.StatusForbidden || status == http.StatusNotFound
	switch {
	case isThrottled(err):
		return "run the job again when the limit has reset"
	case isCertificateError(err):
		return "set SSL_CERT_FILE to your CA's PEM file; " +
			"the action's container sees only files in the workspace and in RUNNER_TEMP"
	case errors.Is(err, errRedirect):
		return "check GITHUB_API_URL and the proxy"
	case errors.Is(err, errDamaged):
		return "run the job again, and check any proxy between the runner and GitHub"
	case IsUnrelated(err):
		return "rebase the branch onto its base"
	case isLocked(err):
		return "the conversation is locked"
	case messageContains(err, "authenticate via a github app"):
		return "a personal token cannot make check runs; use the workflow's token or an App's, or set check-run to false"
	case status == http.StatusUnauthorized:
		return "check the token input"
	case denied && strings.HasSuffix(permission, "write"):
		return "give the job the permission `" + permission + "`, " +
			"unless this is a fork's pull request, whose token stays read-only"
	case denied:
		return "give the job the permission `" + permission + "`"
	}
	return "run the job again"
}
