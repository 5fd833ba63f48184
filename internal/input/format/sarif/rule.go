package sarif

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// component is the driver or an extension.
type component struct {
	Name     string             `json:"name"`
	FullName string             `json:"fullName"`
	GUID     string             `json:"guid"`
	Rules    []rule             `json:"rules"`
	Taxa     []rule             `json:"taxa"`
	Messages map[string]message `json:"globalMessageStrings"`
	// Notifications describe the tool's notifications, in the same form as rules.
	Notifications []rule `json:"notifications"`

	byName map[string]*rule // rules by id and by GUID
}

type rule struct {
	ID            decode.Word        `json:"id"`
	GUID          string             `json:"guid"`
	Name          message            `json:"name"`
	Short         message            `json:"shortDescription"`
	Full          message            `json:"fullDescription"`
	Help          message            `json:"help"`
	HelpURI       string             `json:"helpUri"`
	Messages      map[string]message `json:"messageStrings"`
	Default       configuration      `json:"defaultConfiguration"`
	Properties    properties         `json:"properties"`
	Relationships []struct {
		Target reference `json:"target"`
	} `json:"relationships"`
	// 1.0.0
	DefaultLevel decode.Word        `json:"defaultLevel"`
	MessagesV1   map[string]message `json:"messageFormats"`
}

type configuration struct {
	Level decode.Word `json:"level"`
}

// reference points to a rule or taxon by any mixture of its fields.
type reference struct {
	ID        decode.Word `json:"id"`
	Index     decode.Int  `json:"index"`
	GUID      string      `json:"guid"`
	Component struct {
		Name  string     `json:"name"`
		Index decode.Int `json:"index"`
		GUID  string     `json:"guid"`
	} `json:"toolComponent"`
}

// findRule returns the rule that ref points to, or an empty one if the run does not describe it, and its component.
func (r *run) findRule(ref reference) (*rule, *component) {
	owner := r.findComponent(ref)
	var indexed *rule
	if ref.Index.Set && int(ref.Index.N) < len(owner.Rules) {
		indexed = &owner.Rules[ref.Index.N]
		if ref.ID == "" || ref.ID == indexed.ID {
			return indexed, owner
		}
	}
	if found := owner.lookUp(strings.ToLower(ref.GUID)); found != nil {
		return found, owner
	}
	// The id takes priority over an index that disagrees with it. An id such as "Rule/Sub" falls back to "Rule".
	for id := string(ref.ID); id != ""; id = id[:max(strings.LastIndexByte(id, '/'), 0)] {
		if indexed != nil && string(indexed.ID) == id {
			return indexed, owner
		}
		if found := owner.lookUp(id); found != nil {
			return found, owner
		}
		for i := range r.extensions {
			if found := r.extensions[i].lookUp(id); found != nil {
				return found, &r.extensions[i]
			}
		}
	}
	return &rule{}, owner
}

func (r *run) findComponent(ref reference) *component {
	want := ref.Component
	if want.Index.Set && int(want.Index.N) < len(r.extensions) {
		return &r.extensions[want.Index.N]
	}
	for i := range r.extensions {
		c := &r.extensions[i]
		if want.GUID != "" && strings.EqualFold(want.GUID, c.GUID) || want.GUID == "" && want.Name != "" && want.Name == c.Name {
			return c
		}
	}
	return &r.driver
}

func (c *component) lookUp(name string) *rule {
	if c.byName == nil {
		c.byName = make(map[string]*rule, len(c.Rules))
		for i := len(c.Rules) - 1; i >= 0; i-- { // in reverse, so that the first duplicate wins
			c.byName[string(c.Rules[i].ID)] = &c.Rules[i]
			c.byName[strings.ToLower(c.Rules[i].GUID)] = &c.Rules[i]
		}
		delete(c.byName, "")
	}
	return c.byName[name]
}

func (r *run) help(rule *rule) report.Help {
	return report.Help{
		URL:      rule.HelpURI,
		Title:    cmp.Or(rule.Short.plain(), rule.Name.plain()),
		Text:     cmp.Or(string(rule.Help.Markdown), rule.Help.Text, string(rule.Full.Markdown), rule.Full.Text),
		Category: cmp.Or(r.taxon(rule), string(rule.Properties.Category)),
	}
}

// taxon names the first of the tool's own categories that a rule belongs to.
func (r *run) taxon(rule *rule) string {
	for _, relationship := range rule.Relationships {
		target := relationship.Target
		taxa := r.findComponent(target).Taxa
		for i := range taxa {
			if target.ID != "" && taxa[i].ID == target.ID || target.ID == "" && target.Index.Set && int(target.Index.N) == i {
				return cmp.Or(taxa[i].Name.plain(), string(taxa[i].ID))
			}
		}
	}
	return ""
}
