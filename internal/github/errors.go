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

// apiError is an answer that refuses a request.
type apiError struct {
	status  int
	message string
	// retryAfter is how long GitHub asks us to stay away, if it does.
	retryAfter time.Duration
}

func (e *apiError) Error() string {
	return fmt.Sprintf("GitHub answered %d (%s)", e.status, e.message)
}

// throttledError is a rate limit. If GitHub has told how long it lasts, that is wait.
type throttledError struct {
	wait time.Duration
	told bool
}

func (e *throttledError) Error() string {
	if e.wait < time.Second {
		return "GitHub's rate limit is reached"
	}
	return fmt.Sprintf("GitHub's rate limit is reached for another %s", e.wait.Round(time.Second))
}

// explain turns go-github's errors into short ones, with the causes that it does not print.
func explain(err error) error {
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
	advised, _ := retryAfter(response.Response)
	return &apiError{status: status, message: strings.Join(causes, ": "), retryAfter: advised}
}

func statusOf(err error) int {
	if e, ok := errors.AsType[*apiError](err); ok {
		return e.status
	}
	return 0
}

func says(err error, words string) bool {
	e, ok := errors.AsType[*apiError](err)
	return ok && strings.Contains(strings.ToLower(e.message), words)
}

func isThrottled(err error) bool {
	_, ok := errors.AsType[*throttledError](err)
	return ok
}

func isUntrusted(err error) bool {
	_, ok := errors.AsType[*tls.CertificateVerificationError](err)
	return ok
}

// uncertain reports whether a failed write may have taken effect.
func uncertain(err error) bool {
	status := statusOf(err)
	refused := isThrottled(err) || isUntrusted(err) || errors.Is(err, errRedirect)
	return err != nil && !refused && (status == 0 || status >= http.StatusInternalServerError)
}

// IsPassing reports whether a request that failed may well succeed in a later run.
func IsPassing(err error) bool {
	return uncertain(err) || isThrottled(err)
}

// IsUnrelated reports whether two commits could not be compared because they share no history.
func IsUnrelated(err error) bool {
	return errors.Is(err, errUnrelated) || says(err, "no common ancestor")
}

func isLocked(err error) bool {
	return says(err, "is locked") || says(err, "lock prevents")
}

// isInvalid reports whether GitHub objects to what a request says.
func isInvalid(err error) bool {
	return statusOf(err) == http.StatusUnprocessableEntity && !isLocked(err) && !says(err, "pending review")
}

// IsNotFound reports whether GitHub has no such thing, or hides it from this token.
func IsNotFound(err error) bool {
	return statusOf(err) == http.StatusNotFound
}

// Remedy says what to do about a failed request that needs a permission, such as "checks: write".
func Remedy(err error, permission string) string {
	switch status := statusOf(err); {
	case isThrottled(err):
		return "run the job again when the limit has reset"
	case isUntrusted(err):
		return "set SSL_CERT_FILE to your CA's PEM file; the action's container sees only files in the workspace and in RUNNER_TEMP"
	case errors.Is(err, errRedirect):
		return "check GITHUB_API_URL and the proxy"
	case IsUnrelated(err):
		return "rebase the branch onto its base"
	case isLocked(err):
		return "the conversation is locked"
	case says(err, "authenticate via a github app"):
		return "a personal token cannot make check runs; use the workflow's token or an App's, or set check-run to false"
	case status == http.StatusUnauthorized:
		return "check the token input"
	case (status == http.StatusForbidden || status == http.StatusNotFound) && strings.HasSuffix(permission, "write"):
		return "give the job the permission `" + permission + "`, unless this is a fork's pull request, whose token stays read-only"
	case status == http.StatusForbidden || status == http.StatusNotFound:
		return "give the job the permission `" + permission + "`"
	}
	return "run the job again"
}
