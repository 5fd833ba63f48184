package githubtest

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// selection is one object in a GraphQL response. It is a map because the query decides its shape.
type selection map[string]any

// operation is a GraphQL request. The fake recognises the few that it supports by their
// text, and returns all the fields that it has, whichever were requested.
type operation struct {
	Query         string
	OperationName string
	Variables     map[string]json.RawMessage
}

// argument returns the value of a field's argument, be it a literal or a variable.
func (op operation) argument(field, name string) string {
	match := regexp.MustCompile(`\b` + field + `\s*\([^)]*?\b` + name + `\s*:\s*(\$\w+|"[^"]*"|\w+)`).FindStringSubmatch(op.Query)
	if match == nil {
		return ""
	}
	value := match[1]
	if variable, ok := strings.CutPrefix(value, "$"); ok {
		value = string(op.Variables[variable])
	}
	if value == "null" {
		return ""
	}
	return strings.Trim(value, `"`)
}

// graphQLError is sent with status 200.
func graphQLError(field, kind, message string) selection {
	return selection{"data": selection{field: nil}, "errors": []selection{{"type": kind, "message": message}}}
}

func (s *Server) graphQL(c *call) (any, error) {
	var op operation
	if err := c.decode(&op); err != nil {
		return nil, err
	}
	if field := regexp.MustCompile(`\b(un)?minimizeComment\b`).FindString(op.Query); field != "" {
		return s.minimize(c, op, field), nil
	}
	if strings.Contains(op.Query, "mutation") {
		return s.resolveThread(c, op), nil
	}
	data := selection{}
	if regexp.MustCompile(`\bviewer\s*\{`).MatchString(op.Query) {
		data["viewer"] = selection{"login": s.TokenKind.Login()}
	}
	if strings.Contains(op.Query, "reviewThreads") {
		threads, failure := s.reviewThreads(c, op)
		if failure != nil {
			return failure, nil
		}
		number, _ := strconv.ParseInt(op.argument("pullRequest", "number"), 10, 64)
		p, _ := s.pullByNumber(number) // reviewThreads has found it
		data["repository"] = selection{"pullRequest": selection{"headRefOid": p.HeadSHA, "comments": s.firstComments(p), "reviewThreads": threads}}
	}
	if len(data) == 0 {
		return s.badOperation(c, "unknown query"), nil
	}
	return selection{"data": data}, nil
}

func (s *Server) badOperation(c *call, cause string) selection {
	s.noteProblem(c.Request, cause)
	return selection{"errors": []selection{{"message": cause}}}
}

func (rc *ReviewComment) threadID() string { return fmt.Sprintf("PRRT_%x", rc.ID) }

func (s *Server) canResolve() bool {
	return s.Permissions[Contents] == Write && s.Permissions[PullRequests] == Write
}

func (s *Server) reviewThreads(c *call, op operation) (threads, failure selection) {
	if s.Permissions[PullRequests] < Read {
		return nil, graphQLError("repository", "FORBIDDEN", s.notAccessible().Message)
	}
	number, _ := strconv.ParseInt(op.argument("pullRequest", "number"), 10, 64)
	p, err := s.pullByNumber(number)
	if err != nil || op.argument("repository", "owner") != Owner || op.argument("repository", "name") != Name {
		return nil, s.badOperation(c, "Could not resolve to a PullRequest")
	}
	first, _ := strconv.Atoi(op.argument("reviewThreads", "first"))
	if first < 1 || first > 100 {
		return nil, s.badOperation(c, "`first` on the `reviewThreads` connection must be from 1 to 100")
	}
	roots := filter(s.submittedComments(p), func(rc *ReviewComment) bool { return rc.InReplyTo == 0 })
	if after := op.argument("reviewThreads", "after"); after != "" {
		i := slices.IndexFunc(roots, func(rc *ReviewComment) bool { return rc.threadID() == after })
		if i < 0 {
			return nil, s.badOperation(c, "`after` is not a valid cursor")
		}
		roots = roots[i+1:]
	}
	nodes, pageInfo := []selection{}, selection{"hasNextPage": len(roots) > first, "endCursor": nil}
	for _, rc := range roots[:min(first, len(roots))] {
		pageInfo["endCursor"] = rc.threadID()
		nodes = append(nodes, selection{
			"id": rc.threadID(), "isResolved": rc.Resolved, "isOutdated": rc.Line == nil,
			"viewerCanResolve": s.canResolve() && !rc.Resolved,
			"comments":         selection{"nodes": []selection{{"id": rc.NodeID, "body": rc.Body, "fullDatabaseId": strconv.FormatInt(rc.ID, 10)}}},
		})
	}
	return selection{"nodes": nodes, "pageInfo": pageInfo}, nil
}

func (s *Server) firstComments(p *Pull) selection {
	const pageSize = 100
	all, nodes := filter(s.Comments, func(comment *Comment) bool { return comment.Pull == p.Number }), []selection{}
	for _, comment := range all[:min(len(all), pageSize)] {
		nodes = append(nodes, selection{"body": comment.Body})
	}
	return selection{"nodes": nodes, "pageInfo": selection{"hasNextPage": len(all) > pageSize}}
}

// minimize serves field, which is minimizeComment or unminimizeComment.
func (s *Server) minimize(c *call, op operation, field string) selection {
	id, hide := op.argument(field, "subjectId"), field == "minimizeComment"
	comment, err := find(s.Comments, func(comment *Comment) bool { return comment.NodeID == id })
	switch {
	case err != nil:
		return s.badOperation(c, fmt.Sprintf("no comment with the id %q", id))
	case hide && !slices.Contains([]string{"OUTDATED", "RESOLVED"}, op.argument(field, "classifier")):
		return s.badOperation(c, "`classifier` must be OUTDATED or RESOLVED")
	case s.Permissions[PullRequests] < Write || s.RefusesMinimizing:
		return graphQLError(field, "FORBIDDEN", s.notAccessible().Message)
	}
	s.noteIfNotOwn(c, comment)
	comment.Minimized = hide
	return selection{"data": selection{field: selection{"clientMutationId": nil}}}
}

func (s *Server) resolveThread(c *call, op operation) selection {
	const field = "resolveReviewThread"
	id := op.argument(field, "threadId")
	thread, err := find(s.ReviewComments, func(rc *ReviewComment) bool { return rc.InReplyTo == 0 && rc.threadID() == id })
	if err != nil {
		return s.badOperation(c, fmt.Sprintf("unknown mutation, or no thread with the id %q", id))
	}
	if !s.canResolve() {
		return graphQLError(field, "FORBIDDEN", s.notAccessible().Message)
	}
	s.noteIfNotOwn(c, &thread.Comment)
	thread.Resolved = true
	return selection{"data": selection{field: selection{"thread": selection{"id": id, "isResolved": true}}}}
}
