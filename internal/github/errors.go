package github

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	gh "github.com/google/go-github/v60/github"
)

// apiError is an answer that refuses a request.
type apiError struct {
	status  int
	message string
}

func (e *apiError) Error() string {
	return fmt.Sprintf("GitHub answered %d (%s)", e.status, e.message)
}

// throttledError is a rate limit that lasts longer than we can wait.
type throttledError struct{ wait time.Duration }

func (e *throttledError) Error() string {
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
	return &apiError{status, strings.Join(causes, ": ")}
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

// uncertain reports whether a failed write may have taken effect.
func uncertain(err error) bool {
	status := statusOf(err)
	return err != nil && !isThrottled(err) && !errors.Is(err, errRedirect) && (status == 0 || status >= http.StatusInternalServerError)
}

func isLocked(err error) bool {
	return says(err, "is locked") || says(err, "lock prevents")
}

// isInvalid reports whether GitHub objects to what a request says.
func isInvalid(err error) bool {
	return statusOf(err) == http.StatusUnprocessableEntity && !isLocked(err)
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
